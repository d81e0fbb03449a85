package dev.hopstream.kafka.edges;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ringbuffer.names.Dictionary;
import org.jspecify.annotations.Nullable;

/** The engine's ids for what records call vertices. Without a dictionary, those are ids already. */
public record Vertices(@Nullable Dictionary dictionary) {
    public boolean areNames() {
        return dictionary != null;
    }

    boolean knows(String vertex) {
        return dictionary == null || dictionary.id(vertex).isPresent();
    }

    int id(String vertex, boolean isAdd) {
        return dictionary != null ? dictionary.idFor(isAdd, Dictionary.spell(vertex)) : (int) Ids.parse(vertex);
    }
}

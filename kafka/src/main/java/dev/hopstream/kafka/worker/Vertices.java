package dev.hopstream.kafka.worker;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ringbuffer.names.Dictionary;
import org.jspecify.annotations.Nullable;

/** A worker's ids for what its records call vertices. Without a dictionary, those are ids already. */
record Vertices(@Nullable Dictionary dictionary) {
    boolean areNames() {
        return dictionary != null;
    }

    boolean knows(String vertex) {
        return dictionary == null || dictionary.id(vertex).isPresent();
    }

    int id(String vertex, boolean isAdd) {
        return dictionary != null ? dictionary.idFor(isAdd, Dictionary.spell(vertex)) : (int) Ids.parse(vertex);
    }
}

package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.Ids;
import dev.hopstream.ingest.text.TextLines;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.VertexNames;
import java.util.List;
import java.util.OptionalInt;

/** A file's names. Where its two ends are different kinds of vertex, a name starts with its kind, as in {@code Person:7}. */
final class NamedVertices implements VertexNames {
    private final Dictionary dictionary = new Dictionary();
    private final List<String> spaces;
    private final boolean asWritten;

    /** Unless they are kept as written, {@code 12.0} is the name {@code 12}. */
    NamedVertices(List<String> spaces, boolean asWritten) {
        this.spaces = spaces;
        this.asWritten = asWritten;
    }

    /** The end is 0 for a source, and 1 for a target. */
    int admit(String name, int end) {
        return dictionary.admit((spaces.isEmpty() ? "" : spaces.get(end) + ":") + key(name));
    }

    @Override
    public String name(int id) {
        return dictionary.name(id);
    }

    @Override
    public OptionalInt id(String name) {
        OptionalInt exact = dictionary.id(key(name));
        return exact.isPresent() ? exact : dictionary.id(shownName(name));
    }

    @Override
    public String shownName(String name) {
        String trimmed = TextLines.tidy(name).strip();
        return trimmed.isEmpty() ? name : key(trimmed);
    }

    @Override
    public VertexNames spellingOnly() {
        return new NamedVertices(spaces, asWritten);
    }

    @Override
    public boolean areNumbers() {
        return false;
    }

    private String key(String name) {
        return asWritten ? name : Ids.plain(name);
    }
}

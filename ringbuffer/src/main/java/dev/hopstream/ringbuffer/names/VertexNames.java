package dev.hopstream.ringbuffer.names;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What the user calls each vertex. */
public interface VertexNames {
    /** Each vertex is called by its id. */
    VertexNames NUMBERS = new VertexNames() {
        @Override
        public String name(int id) {
            return Integer.toUnsignedString(id);
        }

        @Override
        public OptionalInt id(String name) {
            try {
                return OptionalInt.of(Integer.parseUnsignedInt(name));
            } catch (NumberFormatException notAnId) {
                return OptionalInt.empty();
            }
        }

        @Override
        public boolean areNumbers() {
            return true;
        }
    };

    /** With no dictionary, vertices are called by their ids. */
    static VertexNames of(@Nullable Dictionary dictionary) {
        return dictionary == null ? NUMBERS : dictionary;
    }

    String name(int id);

    OptionalInt id(String name);

    boolean areNumbers();

    /** The name under which this vertex is shown, or would be if it came. A file's vertex may have other spellings, such as an id beside its label. */
    default String shownName(String name) {
        OptionalInt id = id(name);
        return id.isPresent() ? name(id.getAsInt()) : name;
    }

    /** Enough of it for {@link #shownName} and {@link #ambiguity}, which an engine keeps for as long as it runs. */
    default VertexNames spellingOnly() {
        return this;
    }

    /** Why this name finds no vertex, if that is because it fits several. */
    default Optional<String> ambiguity(String name) {
        return Optional.empty();
    }

    /** As {@link #name}, for a report that is written after the id's batch is over. */
    default String lastingName(int id) {
        return name(id);
    }
}

package dev.hopstream.ringbuffer.names;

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

    /** As {@link #name}, for a report that is written after the id's batch is over. */
    default String lastingName(int id) {
        return name(id);
    }
}

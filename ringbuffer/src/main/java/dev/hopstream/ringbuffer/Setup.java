package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.ringbuffer.pipeline.JournalFile;
import dev.hopstream.solver.edges.EdgeList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a builder has been told. */
final class Setup {
    static final int DEFAULT_CAPACITY = 4096;

    final EdgeList edges = new EdgeList();

    @Nullable
    Dictionary dictionary;

    int threads = Runtime.getRuntime().availableProcessors();

    @Nullable
    Path log;

    boolean resume;
    boolean sync;
    boolean warmUp;
    int capacity = DEFAULT_CAPACITY;

    @Nullable
    Consumer<BatchMetrics> listener;

    void edge(Request request) {
        if (request instanceof Request.ByIds ids) {
            edges.edge(ids.from(), ids.to());
        } else if (request instanceof Request.ByNames names) {
            NameTable knownNames = Objects.requireNonNull(dictionary).knownNames();
            edges.edge(knownNames.findOrAdd(names.from()), knownNames.findOrAdd(names.to()));
        }
    }

    void useNames() {
        if (dictionary == null) {
            Dictionary names = new Dictionary();
            edges.replaceEnds(id -> names.admit(Integer.toUnsignedString(id)));
            dictionary = names;
        }
    }

    @Nullable
    JournalFile openLog() throws IOException {
        if (log == null) {
            return null;
        }
        return resume
                ? JournalFile.provider().resumeOrCreate(log, sync)
                : JournalFile.provider().create(log, sync);
    }
}

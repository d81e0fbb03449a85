package dev.hopstream.cli.options;

import dev.hopstream.cli.console.Console;
import dev.hopstream.replay.source.GraphRequest;
import dev.hopstream.replay.source.LoadedGraph;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read the SOURCE that a question is about. */
public final class SourceOptions {
    public static final String SOURCE = "A graph file, a log, or a text file in the protocol.";

    @Option(
            names = "--at",
            paramLabel = "VERSION",
            converter = RangeConverters.FromZero.class,
            description = "The recording's graph after this operation. Default: the last.")
    private @Nullable Long version;

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            description = "The graph at this time, by a file's times or by when a log's batches arrived.")
    private @Nullable String asOf;

    @Mixin
    private GraphFileOptions file = new GraphFileOptions();

    public boolean isUsed() {
        return version != null || asOf != null || file.needsFile() || file.usesTimes() || file.hasNames();
    }

    public boolean hasNames() {
        return file.hasNames();
    }

    public LoadedGraph load(Path path, Console console) throws IOException {
        return request(path).load(console.feedback());
    }

    public GraphRequest request(Path path) throws RequestException {
        return requestWithWholeWeights(path).withDecimals();
    }

    /** For a graph that a running engine will hold, which has no unit to answer in. */
    public GraphRequest requestWithWholeWeights(Path path) throws RequestException {
        if (version != null && asOf != null) {
            throw new RequestException("give either --at or --as-of");
        }
        return file.request(path, version, asOf);
    }
}

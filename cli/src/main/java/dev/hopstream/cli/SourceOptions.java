package dev.hopstream.cli;

import dev.hopstream.replay.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the SOURCE that a question is about. */
final class SourceOptions {
    static final String SOURCE = "A graph file, a log, or a text file in the protocol.";

    @Option(
            names = "--at",
            paramLabel = "VERSION",
            converter = Bounded.FromZero.class,
            description = "The recording's graph after this operation. Default: the last.")
    private @Nullable Long version;

    @Option(names = "--undirected", description = "Read each edge both ways.")
    private boolean undirected;

    boolean isUsed() {
        return version != null || undirected;
    }

    Source load(Path path, Console console) throws IOException {
        return Source.load(
                path,
                version == null ? OptionalLong.empty() : OptionalLong.of(version),
                undirected,
                console.feedback());
    }
}

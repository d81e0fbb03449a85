package dev.hopstream.cli;

import dev.hopstream.replay.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which graph a question is about. */
final class SourceOptions {
    @Parameters(
            index = "0",
            paramLabel = "SOURCE",
            description = "A graph file, a log, or a text file in the protocol.")
    private Path path;

    @Option(
            names = "--at",
            paramLabel = "VERSION",
            converter = Bounded.FromZero.class,
            description = "The recording's graph after this operation. Default: the last.")
    private @Nullable Long version;

    @Option(names = "--undirected", description = "Read each edge both ways.")
    private boolean undirected;

    Source load(Console console) throws IOException {
        return Source.load(
                path,
                version == null ? OptionalLong.empty() : OptionalLong.of(version),
                undirected,
                console.feedback());
    }
}

package dev.hopstream.cli;

import picocli.CommandLine.Option;

final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Bounded.Threads.class,
            description = "Working threads, the one that reads included. Default: one for each core.")
    int count = Runtime.getRuntime().availableProcessors();
}

package dev.hopstream.server.commands;

import java.util.List;

/**
 * What INFO says of the engine, as it was between two commands.
 *
 * @param latencies the lines about the batches' latency
 */
record Figures(
        boolean isLoading,
        long vertices,
        long edges,
        long watches,
        boolean hasNames,
        boolean isWeighted,
        long commands,
        long operations,
        long batches,
        List<String> latencies) {
    static final Figures WHILE_LOADING = new Figures(true, 0, 0, 0, false, false, 0, 0, 0, List.of());
}

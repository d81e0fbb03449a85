package dev.hopstream.replay.judge;

import dev.hopstream.replay.judge.HeldWorkload.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/** Delta debugging: cuts a failing case down until no single line can go, and no edge can be contracted. */
final class Shrinker {

    private final ShrinkTrials trials;
    private HeldWorkload smallest;

    Shrinker(HeldWorkload failing, ShrinkTrials trials) {
        smallest = failing;
        this.trials = trials;
    }

    HeldWorkload shrink(Verdict.Failed failure) throws IOException {
        accept(smallest.with(smallest.edges(), linesUpTo(failure)));
        if (failure.query() > 0 && !smallest.lines().isEmpty()) {
            // Often the one query is enough, and then every later run is as quick as it can be.
            accept(smallest.with(
                    smallest.edges(),
                    smallest.lines()
                            .subList(
                                    smallest.lines().size() - 1,
                                    smallest.lines().size())));
        }
        int sizeBefore = Integer.MAX_VALUE;
        while (smallest.size() < sizeBefore && !trials.isOutOfTime()) {
            sizeBefore = smallest.size();
            dropChunks(workload -> workload.lines().size(), this::withoutLines);
            dropChunks(workload -> workload.edges().size(), this::withoutEdges);
            if (smallest.size() == sizeBefore) {
                contractEdges();
            }
        }
        return smallest;
    }

    private List<Line> linesUpTo(Verdict.Failed failure) {
        long batches = 0;
        long queries = 0;
        int end = 0;
        for (Line line : smallest.lines()) {
            batches += line.operation() == null ? 1 : 0;
            if (batches >= failure.batch() || (failure.query() > 0 && queries == failure.query())) {
                break;
            }
            queries += line.operation() != null && line.operation().isQuery() ? 1 : 0;
            end++;
        }
        return smallest.lines().subList(0, end);
    }

    /** Tries to drop everything, then halves, then quarters, down to single lines. */
    private void dropChunks(ToIntFunction<HeldWorkload> size, BiFunction<Integer, Integer, HeldWorkload> without)
            throws IOException {
        for (int chunk = size.applyAsInt(smallest); chunk > 0; chunk = chunk == 1 ? 0 : (chunk + 1) / 2) {
            int start = 0;
            while (start < size.applyAsInt(smallest) && !trials.isOutOfTime()) {
                if (!accept(without.apply(start, Math.min(start + chunk, size.applyAsInt(smallest))))) {
                    start += chunk;
                }
            }
        }
    }

    private HeldWorkload withoutLines(int start, int end) {
        List<Line> lines = new ArrayList<>(smallest.lines());
        lines.subList(start, end).clear();
        return smallest.with(smallest.edges(), lines);
    }

    private HeldWorkload withoutEdges(int start, int end) {
        LongList edges = new LongArrayList(smallest.edges());
        edges.removeElements(start, end);
        return smallest.with(edges, smallest.lines());
    }

    /** No line of a path can go, but the path can be made shorter by merging the two ends of an edge. */
    private void contractEdges() throws IOException {
        for (int i = smallest.edges().size() - 1; i >= 0; i--) {
            long edge = smallest.edges().getLong(i);
            merge(withoutEdges(i, i + 1), IdPairs.from(edge), IdPairs.to(edge));
        }
        for (int i = smallest.lines().size() - 1; i >= 0; i--) {
            Line line = smallest.lines().get(i);
            if (line.operation() == Operation.ADD) {
                merge(withoutLines(i, i + 1), line.from(), line.to());
            }
        }
    }

    private void merge(HeldWorkload rest, int one, int other) throws IOException {
        if (!accept(renamed(rest, id -> id == one ? other : id))) {
            accept(renamed(rest, id -> id == other ? one : id));
        }
    }

    private static HeldWorkload renamed(HeldWorkload workload, IntUnaryOperator name) {
        LongList edges = new LongArrayList(workload.edges());
        edges.replaceAll(
                (long edge) -> IdPairs.of(name.applyAsInt(IdPairs.from(edge)), name.applyAsInt(IdPairs.to(edge))));
        List<Line> lines = new ArrayList<>(workload.lines());
        lines.replaceAll(line -> line.renamed(name));
        return workload.with(edges, lines);
    }

    private boolean accept(HeldWorkload candidate) throws IOException {
        boolean better = candidate.size() < smallest.size() && !trials.isOutOfTime() && trials.stillFails(candidate);
        if (better) {
            smallest = candidate;
        }
        return better;
    }
}

package dev.hopstream.replay.judge;

import dev.hopstream.replay.judge.HeldWorkload.Step;
import dev.hopstream.ringbuffer.events.Effect;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.IdPairs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Delta debugging: cuts a failing case down until no single line can go, and no edge can be contracted. */
final class Shrinker {

    private final ShrinkTrials trials;
    private HeldWorkload smallest;

    Shrinker(HeldWorkload failing, ShrinkTrials trials) {
        smallest = failing;
        this.trials = trials;
    }

    HeldWorkload shrink(Verdict.Failed failure) throws IOException {
        cutAround(failure);
        dropAll(Step.END_OF_BATCH::equals);
        dropAll(step -> step.is(operation -> operation.effect() == Effect.ADD));
        int sizeBefore = Integer.MAX_VALUE;
        while (smallest.size() < sizeBefore && !trials.isOutOfTime()) {
            sizeBefore = smallest.size();
            dropChunks();
            if (smallest.size() == sizeBefore) {
                contractEdges();
            }
        }
        return smallest;
    }

    /** Takes the boldest cut that still fails. Queries are what make a run slow, and a fault seldom needs the earlier ones. */
    private void cutAround(Verdict.Failed failure) throws IOException {
        List<Step> lines = smallest.lines();
        int batchEnd = endOf(failure.batch(), Step.END_OF_BATCH::equals);
        if (batchEnd > 0 && lines.get(batchEnd - 1).line() == null) {
            batchEnd--;
        }
        // The suspects are the query that was answered wrongly, or else the whole batch.
        int end = failure.query() > 0 ? endOf(failure.query(), Shrinker::isQuery) : batchEnd;
        int start = failure.query() > 0
                ? Math.max(0, end - 1)
                : Math.min(end, endOf(failure.batch() - 1, Step.END_OF_BATCH::equals));
        Set<Step> suspects = new HashSet<>(lines.subList(start, end));
        IntPredicate isNeeded = i -> !isQuery(lines.get(i)) || (i >= start && i < end);
        List<List<Step>> cuts = List.of(
                lines.subList(start, end),
                linesBefore(end, isNeeded),
                linesBefore(batchEnd, isNeeded),
                linesBefore(end, i -> isNeeded.test(i) || suspects.contains(lines.get(i))),
                lines.subList(0, end),
                lines.subList(0, batchEnd));
        for (List<Step> cut : cuts.stream().distinct().toList()) {
            if (accept(smallest.with(smallest.edges(), cut))) {
                return;
            }
        }
    }

    /** How many lines it takes to hold this many of a kind. That is all of them if there are too few. */
    private int endOf(long count, Predicate<Step> kind) {
        int end = 0;
        for (long seen = 0; seen < count && end < smallest.lines().size(); end++) {
            seen += kind.test(smallest.lines().get(end)) ? 1 : 0;
        }
        return end;
    }

    private List<Step> linesBefore(int end, IntPredicate isKept) {
        return IntStream.range(0, end)
                .filter(isKept)
                .mapToObj(smallest.lines()::get)
                .toList();
    }

    private static boolean isQuery(Step step) {
        return step.is(Operation::isQuery);
    }

    private void dropAll(Predicate<Step> kind) throws IOException {
        accept(smallest.with(
                smallest.edges(),
                smallest.lines().stream().filter(kind.negate()).toList()));
    }

    /** Tries to drop everything, then halves, then quarters. Operations and edges take turns, so the larger cut comes first. */
    private void dropChunks() throws IOException {
        int lines = smallest.lines().size();
        int edges = smallest.edges().size();
        while (lines > 0 || edges > 0) {
            if (lines >= edges) {
                dropEach(lines, workload -> workload.lines().size(), this::withoutLines);
                lines = half(lines, smallest.lines().size());
            } else {
                dropEach(edges, workload -> workload.edges().size(), this::withoutEdges);
                edges = half(edges, smallest.edges().size());
            }
        }
    }

    private static int half(int chunk, int left) {
        return chunk == 1 ? 0 : (Math.min(chunk, left) + 1) / 2;
    }

    private void dropEach(
            int chunk, ToIntFunction<HeldWorkload> size, BiFunction<Integer, Integer, HeldWorkload> without)
            throws IOException {
        int start = 0;
        while (start < size.applyAsInt(smallest) && !trials.isOutOfTime()) {
            if (!accept(without.apply(start, Math.min(start + chunk, size.applyAsInt(smallest))))) {
                start += chunk;
            }
        }
    }

    private HeldWorkload withoutLines(int start, int end) {
        List<Step> lines = new ArrayList<>(smallest.lines());
        lines.subList(start, end).clear();
        return smallest.with(smallest.edges(), lines);
    }

    private HeldWorkload withoutEdges(int start, int end) {
        return smallest.with(smallest.edges().without(start, end), smallest.lines());
    }

    /** No line of a path can go, but the path can be made shorter by merging the two ends of an edge. */
    private void contractEdges() throws IOException {
        for (int i = smallest.edges().size() - 1; i >= 0; i--) {
            long edge = smallest.edges().pairs().getLong(i);
            merge(withoutEdges(i, i + 1), IdPairs.from(edge), IdPairs.to(edge));
        }
        for (int i = smallest.lines().size() - 1; i >= 0; i--) {
            Line line = smallest.lines().get(i).line();
            if (line != null && line.operation().effect() == Effect.ADD) {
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
        List<Step> lines = new ArrayList<>(workload.lines());
        lines.replaceAll(line -> line.renamed(name));
        return workload.with(workload.edges().renamed(name), lines);
    }

    private boolean accept(HeldWorkload candidate) throws IOException {
        boolean better = candidate.size() < smallest.size() && !trials.isOutOfTime() && trials.stillFails(candidate);
        if (better) {
            smallest = candidate;
        }
        return better;
    }
}

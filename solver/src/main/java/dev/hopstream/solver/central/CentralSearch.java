package dev.hopstream.solver.central;

import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.BidirectionalSearch;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Pruner;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * The best path through a centre is usually the answer, so the bidirectional search need only prove that nothing is shorter.
 * It stops a level early, and drops each vertex whose depth and lower bound leave no room for a shorter path, or from which
 * the labels show that there is no path at all.
 */
final class CentralSearch implements PointSearch, Pruner {
    private static final int SETUP_COST = 64;
    private static final int TEST_COST = 3;

    private final Labels labels;
    private final BidirectionalSearch search;

    /** By side, the end that the half is making for. */
    private final int[] goals = new int[2];

    /** A vertex is dropped if a label that grows on its way is below its floor, or one that shrinks is at its ceiling or above. */
    private final long[] floors = new long[Labels.WORDS];

    private final long[] ceilings = new long[Labels.WORDS];
    private int upperBound;
    private int bestCentre;
    private boolean foundShorter;
    private long tested;

    CentralSearch(Layout layout, Labels labels, Deadline deadline) {
        this.labels = labels;
        search = new BidirectionalSearch(layout, this, deadline);
    }

    @Override
    public int distance(int source, int target, int version) {
        goals[0] = target;
        goals[1] = source;
        tested = 0;
        upperBound = throughBestCentre(source, target);
        int shorter = search.distance(source, target, version, upperBound - 1, Long.MAX_VALUE);
        foundShorter = shorter != UNREACHABLE;
        return !foundShorter && upperBound != ANY_LENGTH ? upperBound : shorter;
    }

    @Override
    public void appendPath(int version, IntArrayList path) {
        if (foundShorter) {
            search.appendPath(version, path);
            return;
        }
        path.add(goals[1]);
        labels.appendWayToCentre(goals[1], 1, bestCentre, path);
        // Both ways end at the centre. The other end replaces the first copy of the centre, and the second way is then
        // reversed.
        int centre = path.size() - 1;
        path.set(centre, goals[0]);
        labels.appendWayToCentre(goals[0], 0, bestCentre, path);
        IntArrays.reverse(path.elements(), centre, path.size());
    }

    @Override
    public long scanned() {
        return SETUP_COST + search.scanned() + TEST_COST * tested;
    }

    @Override
    public int prune(int side, int depth, int[] queue, int from, int to) {
        setLimits(side, upperBound - depth);
        tested += to - from;
        int first = from;
        for (int i = from; i < to; i++) {
            int vertex = queue[i];
            long outside = 0;
            for (int word = 0; word < Labels.WORDS; word++) {
                outside |= Bytes.TOPS ^ Bytes.atLeast(labels.get(vertex, side, word), floors[word]);
                outside |= Bytes.atLeast(labels.get(vertex, 1 - side, word), ceilings[word]);
            }
            queue[i] = queue[first];
            int isDropped = (int) ((outside | -outside) >>> 63);
            queue[i + (-isDropped & (first - i))] = vertex;
            first += isDropped;
        }
        return first;
    }

    private int throughBestCentre(int source, int target) {
        int best = ANY_LENGTH;
        for (int word = 0; word < Labels.WORDS; word++) {
            long there = labels.get(source, 1, word);
            long onward = labels.get(target, 0, word);
            long unusable =
                    there | onward | Bytes.atLeast(there, Labels.ALL_FAR) | Bytes.atLeast(onward, Labels.ALL_FAR);
            long sums = (there & Labels.ALL_FAR) + (onward & Labels.ALL_FAR);
            for (long rest = Labels.passed(labels.sound[0] & labels.sound[1], word) & ~unusable;
                    rest != 0;
                    rest &= rest - 1) {
                int lane = Long.numberOfTrailingZeros(rest) / Byte.SIZE;
                int sum = (int) (sums >>> (Byte.SIZE * lane)) & 0xFF;
                bestCentre = sum < best ? Long.BYTES * word + lane : bestCentre;
                best = Math.min(best, sum);
            }
        }
        return best;
    }

    /** A vertex is at least {@code hops} from the goal if a label must grow, or shrink, by that much on the way. */
    private void setLimits(int side, int hops) {
        long most = Math.min(hops, Labels.FAR + 1) * Bytes.ONES;
        for (int word = 0; word < Labels.WORDS; word++) {
            long growing = labels.get(goals[side], side, word);
            long outOfReach = Bytes.atLeast(growing, Labels.ALL_FAR) & ~Labels.passed(labels.saturated[side], word);
            long floor = (growing | Bytes.TOPS) - (most - Bytes.ONES);
            floor = (floor & Bytes.lowBits(floor & Bytes.TOPS)) | Bytes.lowBits(outOfReach);
            floors[word] = floor & Bytes.lowBits(Labels.passed(labels.sound[side], word));

            long shrinking = labels.get(goals[side], 1 - side, word);
            long inReach = ~Bytes.atLeast(shrinking, Labels.ALL_FAR) & Labels.passed(~labels.saturated[1 - side], word);
            long ceiling = (shrinking & Labels.ALL_FAR) + most;
            long beyond = ceiling & Bytes.TOPS;
            long never = (beyond & ~inReach) | Labels.passed(~labels.sound[1 - side], word);
            ceilings[word] = ((ceiling | Bytes.lowBits(beyond)) & Labels.ALL_FAR & ~Bytes.lowBits(never)) | never;
        }
    }
}

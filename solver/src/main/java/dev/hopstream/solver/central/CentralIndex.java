package dev.hopstream.solver.central;

import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.DistanceIndex;
import dev.hopstream.solver.index.RecentMean;
import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.solver.search.PointSearch;

/**
 * Each vertex's distance to and from 32 central vertices, in 64 bytes. It is close to highway cover labelling (Farhan, Wang and
 * others, 2019), joined with the lower bounds of ALT.
 *
 * <p><b>Invariant</b>, in every sound lane of the {@link Labels}. Along any edge of any version of the epoch, a label grows by at
 * most one, so differences of labels are lower bounds. A label that is proven, and neither far nor a centre's own, is one more than a
 * proven neighbour's, along an edge that lasts the whole epoch. So it is the length of a path at every version.
 *
 * <p>An add lowers labels and marks them unproven. A delete marks those that it leaves without such a neighbour. When the epoch
 * ends, the unproven labels are worked out again. A repair that is too large, or that the budget cannot pay, is abandoned with
 * its unfinished lanes, and the others serve until those can be worked out afresh.
 */
public final class CentralIndex implements DistanceIndex {

    /**
     * This many lanes of a side may stay unsound, since working them out afresh would cost more than searches lose
     * without them.
     */
    private static final int LANES_TO_SPARE = 8;

    private static final int ONE_LANE_SHARE = 32;
    private static final int MEMORY = 16 * Delta.EPOCH;
    private static final int CHANGE_COST = 32;
    private static final int USUAL_COST = 8 * CHANGE_COST;

    private final Layout layout;
    private final Labels labels;
    private final Budget budget;
    private final LabelRepair fromCentres;
    private final LabelRepair toCentres;
    private final RecentMean repairs = new RecentMean(MEMORY);

    /** About what working out one lane afresh costs. A repair is worth a few times that, since it serves many lanes. */
    private final long laneCost;

    private long chargedInEpoch;
    private int changesInEpoch;

    public CentralIndex(Layout layout, int[] centres, Budget budget) {
        this.layout = layout;
        this.budget = budget;
        labels = new Labels(layout, centres);
        laneCost = layout.initialEdges() + 12L * layout.ids().size();
        fromCentres = new LabelRepair(labels, 0, laneCost / ONE_LANE_SHARE);
        toCentres = new LabelRepair(labels, 1, laneCost / ONE_LANE_SHARE);
        labels.restore(0, Labels.CENTRES);
        labels.restore(1, Labels.CENTRES);
        // Seeds the mean cost of a repair with a usual value, so that the first few repairs, large or small, do not
        // decide it.
        repairs.add((long) USUAL_COST * MEMORY / 2, MEMORY / 2);
    }

    @Override
    public int touch(int[] sources, int[] targets, int count) {
        long touched = 0;
        for (int i = 0; i < count; i++) {
            if (labels.covers(Math.max(sources[i], targets[i]))) {
                touched += labels.get(sources[i], 0, 0) + labels.get(sources[i], 1, Labels.WORDS - 1);
                touched += labels.get(targets[i], 0, 0) + labels.get(targets[i], 1, Labels.WORDS - 1);
            }
        }
        return (int) touched;
    }

    @Override
    public boolean edgeAdded(int source, int target, int version) {
        if (!makeRoom()) {
            return false;
        }
        charge(fromCentres.edgeAdded(source, target, limit()));
        charge(toCentres.edgeAdded(target, source, limit()));
        countChange();
        return true;
    }

    @Override
    public boolean edgeDeleted(int source, int target, int version) {
        if (!makeRoom()) {
            return false;
        }
        charge(fromCentres.edgeDeleted(source, target, version == EARLIER, limit()));
        charge(toCentres.edgeDeleted(target, source, version == EARLIER, limit()));
        countChange();
        return true;
    }

    @Override
    public boolean endEpoch() {
        if (!makeRoom()) {
            return false;
        }
        charge(fromCentres.prove(limit()));
        charge(toCentres.prove(limit()));
        int side = labels.unsound(0) >= labels.unsound(1) ? 0 : 1;
        if (labels.unsound(side) > LANES_TO_SPARE && budget.spare() > laneCost) {
            charge(labels.restore(side, 1));
        }
        repairs.add(chargedInEpoch, changesInEpoch);
        chargedInEpoch = 0;
        changesInEpoch = 0;
        return true;
    }

    @Override
    public double costPerChange() {
        return repairs.get();
    }

    @Override
    public PointSearch newSearch(Deadline deadline) {
        return new CentralSearch(layout, labels, deadline);
    }

    private void countChange() {
        changesInEpoch++;
        charge(CHANGE_COST);
    }

    private boolean makeRoom() {
        boolean fits = layout.ids().size() <= Labels.MOST_VERTICES;
        if (fits && !labels.covers(layout.ids().size() - 1)) {
            charge(labels.makeRoom());
        }
        return fits;
    }

    private long limit() {
        return Math.min(budget.left(), 2 * laneCost);
    }

    private void charge(long entries) {
        chargedInEpoch += entries;
        budget.charge(entries);
    }
}

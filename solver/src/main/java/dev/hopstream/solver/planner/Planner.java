package dev.hopstream.solver.planner;

import dev.hopstream.solver.index.RecentMean;
import dev.hopstream.solver.layout.Layout;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;

/**
 * Decides when an index is built, kept up and asked, by one rule: rent, or buy.
 *
 * <p>It keeps an <em>account</em>, in <em>entries</em>: an entry is what the plain search spends on one neighbour in a list.
 * While queries go without an index, a quarter of what one would have saved them is paid in. Once the account holds the price
 * of an up-to-date index, one is built or caught up. From then on all that it saves is paid in, up to the price of a build, and its upkeep is
 * taken out. When the account is empty, or has fallen by an epoch's usual upkeep, queries go without again. So a stream costs at most 1.25 times what it would with no
 * index, plus one overdraft, as far as the savings are estimated fairly. Each purchase halves the share that is paid in, until an
 * index has repaid its price, so a stream that no index helps loses much less than that.
 *
 * <p>It measures no time, and no count depends on the threads. The writer owns it. Searches only read it, and enlist.
 */
public final class Planner {
    // What an operation costs with no index, beside the entries that a search reads.
    private static final int QUERY_COST = 64;
    private static final int UPDATE_COST = 96;

    private static final int FIRST_DIVISOR = 4;
    private static final int LARGEST_DIVISOR = 256;

    /** Samples, and searches that are given up for the index, may each add one part in this many to the work. */
    private static final int OVERHEAD_SHARE = 64;

    /** A shared search reads fewer entries but spends longer on each, so it pays only for queries that cost this much apart. */
    private static final int LEAST_SHARED_COST = 500;

    /** Taking a group of queries costs little beside this many entries, and waiting for one costs little beside a batch. */
    private static final int GROUP_COST = 16_384;

    /** The share of queries that are taken to gain by an index, before any has come. */
    private static final double FIRST_GAINER_SHARE = 0.4;

    private static final double NEARLY_ALL = 0.95;

    /** About how many queries the recent means remember. */
    private static final int MEMORY = 512;

    private final IndexKind wanted;
    private final Plan plan = new Plan();
    private final ObjectArrayList<PlannedSearch> searches = new ObjectArrayList<>();
    private final Tally epoch = new Tally();
    private final RecentPairs farPairs = new RecentPairs();
    private final RecentMean queryCost = new RecentMean(MEMORY);
    private final RecentMean gainerShare = new RecentMean(MEMORY);
    private final RecentMean changesPerQuery = new RecentMean(MEMORY);
    private final RecentMean indexCost = new RecentMean(MEMORY);
    private Layout layout;
    private MaintainedIndex index;

    private long account = IndexOrder.LEAST_PRICE;

    /** While the index serves, the account may fall to this. While it is paused, only what is above this counts towards catching up. */
    private long mark;

    private int divisor = FIRST_DIVISOR;
    private long repaidAt;
    private long workUntilSample;
    private boolean wantsBuild;

    private long work;
    private long sharedQueries;

    /** Any kind but {@link IndexKind#AUTO} is for tests and warm-ups: that index is used whatever it costs. */
    public Planner(IndexKind wanted, Layout layout, MaintainedIndex index) {
        this.wanted = wanted;
        this.layout = layout;
        this.index = index;
        adoptIndex();
    }

    public Plan plan() {
        return plan;
    }

    /** All the work that it has counted, in entries: operations, searches, and the upkeep and building of indexes. */
    public long work() {
        return work;
    }

    /** What a query has lately cost, in entries. */
    public double queryCost() {
        return queryCost.get();
    }

    public long sharedQueries() {
        return sharedQueries;
    }

    /** Takes the counts of an epoch that had this many updates and changes, and plans the next. Returns what its searches cost. */
    public long endEpoch(int updates, long changes, int edges) {
        epoch.clear();
        for (int i = 0; i < searches.size(); i++) {
            searches.get(i).endEpoch(changes > 0, index.exists());
            epoch.take(searches.get(i).tally);
        }
        work += epoch.work + QUERY_COST * epoch.queries + (long) UPDATE_COST * updates;
        sharedQueries += epoch.sharedQueries;
        changesPerQuery.add(changes, epoch.queries);
        queryCost.add(epoch.work, epoch.queries);
        plan.groupSize = groupSize();

        plan.sharesShortRuns |= epoch.unsharedWork > LEAST_SHARED_COST * epoch.unsharedQueries;

        wantsBuild = false;
        if (plan.usesIndex || !epoch.pairs.isEmpty()) {
            learn();
            if (wanted == IndexKind.AUTO) {
                rentOrBuy(IndexOrder.price(layout.ids().size(), edges));
                writePlan();
            }
        }
        return epoch.work;
    }

    /** Call after each epoch, since the graph may have been widened or laid out again. */
    @SuppressWarnings("ReferenceEquality") // Both are known by their identity.
    public void follow(Layout current, MaintainedIndex itsIndex) {
        if (layout != current) {
            layout = current;
            searches.forEach(PlannedSearch::release);
            searches.clear();
        }
        if (index != itsIndex) {
            index = itsIndex;
            adoptIndex();
        }
    }

    /** Whether the queries call for a new index, and have paid for it. */
    public boolean wantsRebuild() {
        return wantsBuild;
    }

    /** The order for the index of a layout that is about to be built, which is none unless it is paid for. */
    public IndexOrder order(int edges) {
        long price = IndexOrder.price(layout.ids().size(), edges);
        if (wanted != IndexKind.AUTO || account < price) {
            return IndexOrder.of(wanted == IndexKind.AUTO ? IndexKind.NONE : wanted);
        }

        account -= price;
        mark = 0;
        work += price;
        notePurchase(price);
        double costPerChange = index.kind() == IndexKind.HIERARCHY ? index.costPerChange() : 0;
        return new IndexOrder(
                IndexKind.AUTO, farPairs.shuffled(), changesPerQuery.get(), costPerChange, Long.MAX_VALUE);
    }

    Layout layout() {
        return layout;
    }

    MaintainedIndex index() {
        return index;
    }

    synchronized void enlist(PlannedSearch search) {
        searches.add(search);
    }

    private int groupSize() {
        return (int) Math.max(1, GROUP_COST / (2 * QUERY_COST + queryCost.get()));
    }

    private void learn() {
        farPairs.addAll(epoch.pairs);
        gainerShare.add(epoch.gainers, epoch.queries);
        indexCost.add(epoch.indexedWork, epoch.indexedQueries);
        if (epoch.plainQueries > 0) {
            plan.plainCosts.fade();
            plan.plainCosts.take(epoch.plainCosts);
        }
        workUntilSample =
                plan.samples && epoch.queries > 0 ? OVERHEAD_SHARE * epoch.plainWork : workUntilSample - epoch.work;
    }

    private void rentOrBuy(long price) {
        long upkeep = index.budget().takeSpent();
        long forgone = Math.max(0, epoch.plainWork - (index.exists() ? plan.indexCost * epoch.plainQueries : 0));
        long income = forgone / divisor + epoch.saved - upkeep;
        work += upkeep;
        account = Math.min(price, account + income);
        double catchUp = index.exists() ? index.catchUpCost() : price;

        if (plan.usesIndex && index.exists()) {
            divisor = account >= Math.min(price, repaidAt) ? FIRST_DIVISOR : divisor;
            mark = Math.max(mark, account - index.overdraft());
            plan.usesIndex = account >= mark;
            mark = plan.usesIndex ? mark : Math.max(0, account);
        } else {
            plan.usesIndex = index.exists() && account >= Math.min(price, mark + (long) catchUp) && catchUp < price;
            if (plan.usesIndex) {
                notePurchase(account + (long) catchUp + IndexOrder.LEAST_PRICE);
                mark = Math.max(0, account - (long) catchUp - index.overdraft());
            }
        }
        wantsBuild = account == price && forgone + epoch.saved > 0 && (!plan.usesIndex || index.isNearlyFull());
    }

    private void notePurchase(long accountOnceRepaid) {
        repaidAt = accountOnceRepaid;
        divisor = Math.min(LARGEST_DIVISOR, 2 * divisor);
    }

    /**
     * Sets how much the plain search may spend on a query before the index is asked. While few queries gain by the
     * index, that is nearly the cost of an indexed search. While most do, it is a small share of that cost.
     */
    private void writePlan() {
        double share = Math.max(1.0 / OVERHEAD_SHARE, Math.pow(1 - gainerShare.get(), 4));
        plan.nearCost = index.exists() ? (long) (share * indexCost.get()) : IndexOrder.COSTLY;
        plan.nearDistance = index.exists() ? PointSearch.UNREACHABLE : IndexOrder.LONG_DISTANCE;
        plan.triesPlainFirst = gainerShare.get() < NEARLY_ALL;
        plan.samples = workUntilSample < 0;
        plan.indexCost = (long) indexCost.get();
        plan.shortestSharedRun = (long) (layout.entries() / (1 + indexCost.get()));
        index.setFollowing(plan.usesIndex, account);
    }

    private void adoptIndex() {
        plan.usesIndex = index.exists() && wanted != IndexKind.NONE;
        if (wanted != IndexKind.AUTO) {
            plan.nearCost = plan.usesIndex ? 0 : IndexOrder.COSTLY;
            plan.nearDistance = IndexOrder.LONG_DISTANCE / 2;
            plan.shortestSharedRun = Queries.CAPACITY / 8;
            return;
        }

        // So that a burst before the first query does not pause an index that could meet it at a known price.
        mark = index.afreshCost() > 0 ? -index.afreshCost() : mark;
        index.budget().takeSpent();
        plan.plainCosts.take(index.plainTrial().costs());
        queryCost.restartAt(
                index.exists() ? index.searchCost() : index.plainTrial().meanCost());
        plan.sharesShortRuns = index.plainTrial().meanCost() > LEAST_SHARED_COST;
        indexCost.restartAt(index.searchCost());
        // The trial has just shown what the plain search costs, and a whole group of such searches is dear.
        workUntilSample = (long) (OVERHEAD_SHARE * index.plainTrial().meanCost() * groupSize());
        gainerShare.restartAt(FIRST_GAINER_SHARE);
        writePlan();
    }
}

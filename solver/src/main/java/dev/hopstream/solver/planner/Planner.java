package dev.hopstream.solver.planner;

import dev.hopstream.solver.index.Budget;
import dev.hopstream.solver.index.RecentMean;
import dev.hopstream.solver.layout.Layout;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;

/**
 * Decides when an index is built, kept up and asked, from counts alone.
 *
 * <p><b>The unit</b> is the <em>entry</em>: what the plain search spends on one neighbour in a list. Every technique counts
 * all its work in that unit, upkeep included.
 *
 * <p><b>Each query</b> is first given to the plain search, with a limit, and goes to the index only past that. While no near queries come, the limit is nothing. Some
 * are picked to run in full without the index, and tell what the plain search costs at each distance. So each answer tells
 * what the index saved, and the recent ones tell which limit is cheapest.
 *
 * <p><b>The bound.</b> Let P be what a stream would cost with no index. The <em>credit</em> is P / 4, plus what the index has
 * saved, less all that indexes have cost: searches in vain, upkeep and builds. Nothing is spent on an index but out of that
 * credit, and a repair that outruns it is put off, or else abandoned with its index. So a stream costs at most <b>1.25 P</b>, plus a
 * sum that depends on the graph and not on the stream: the first allowance and the writer's overdraft, of two entries an edge each,
 * and one step of a search or repair on each thread. The writer's grant, of up to eight entries an edge, comes out of the credit.
 * Savings are estimated from the sample, so the bound holds as far as that is fair. A sample is taken at least as often as
 * 64 plain searches' worth of work is done, which limits how long a change in the queries can go unseen.
 *
 * <p>The writer owns it. Searches only read it, and enlist.
 */
public final class Planner {
    static final long LEAST_ALLOWANCE = 1 << 16;

    // What an operation costs with no index, beside the entries that a search reads.
    static final int QUERY_COST = 64;
    static final int UPDATE_COST = 96;

    private static final int CREDIT_SHARE = 4;

    /** Between two plans an index that pays may lose half of P, and one that does not only a little. */
    private static final int PAYING_SHARE = 2;

    private static final int IDLE_SHARE = 32;

    /** What the writer may spend on an index that has stopped paying, until it is paused. */
    private static final int WRITER_SHARE = 16;

    private static final int QUERIES_PER_PLAN = 256;

    /** With no index at work there is little to decide, and a plan moves the samples between cores. */
    private static final int QUERIES_PER_IDLE_PLAN = 8192;

    private static final int UPDATES_PER_PLAN = 8192;
    private static final int LEAST_PROBE = 64;
    private static final int MOST_PATIENCE = 64;

    private final IndexKind wanted;
    private final ObjectArrayList<PlannedSearch> searches = new ObjectArrayList<>();
    private final QuerySample sample = new QuerySample();
    private RecentMean indexCost = new RecentMean(QUERIES_PER_PLAN);

    private Layout layout;
    private MaintainedIndex index;
    private long probeLimit;
    private long credit;
    private long work;
    private long sharedQueries;
    private long chargedToWriter;

    /** The recent work that called for another index. A build waits until that would have paid for it. */
    private long unserved;

    private boolean isNearlyFull;

    /** Whether the queries would gain by an index, as of the last plan. */
    private boolean suitsIndex;

    private double changesPerQuery;

    /** How many builds' worth of credit the next must wait for. It doubles with each that has not repaid its price. */
    private int patience = 1;

    private long savedSinceBuild;

    // Since the last plan.
    private long queries;
    private long updates;
    private long changes;
    private long searchWork;
    private long saved;

    public Planner(IndexKind wanted, Layout layout, MaintainedIndex index) {
        this.wanted = wanted;
        this.layout = layout;
        this.index = index;
        restart();
    }

    /** What an index may cost before it has saved anything. */
    static long allowance(Layout layout) {
        return LEAST_ALLOWANCE + 2L * layout.initialEdges();
    }

    /** Forgets the queries so far, which were not the user's. Call it at the start of an epoch. */
    public void restart() {
        endEpoch(0, 0);
        sample.clear();
        startPeriod();
        suitsIndex = false;
        credit = allowance(layout);
        adoptIndex();
    }

    /** All the work that it has counted, in entries: operations, searches, and the upkeep and building of indexes. */
    public long work() {
        return work;
    }

    public long sharedQueries() {
        return sharedQueries;
    }

    /** Takes the counts of an epoch that had this many updates and changes. Returns what its searches cost. */
    public long endEpoch(int updateCount, long changeCount) {
        long spentByWriter = index.budget().spentByWriter() - chargedToWriter;
        chargedToWriter += spentByWriter;
        credit -= spentByWriter;
        updates += updateCount;
        changes += changeCount;
        long searched = 0;
        for (int i = 0; i < searches.size(); i++) {
            searches.get(i).endEpoch(changeCount > 0);
            searched += takeCounts(searches.get(i));
        }
        searchWork += searched;
        work += searched + spentByWriter + (long) UPDATE_COST * updateCount;
        int queriesPerPlan = index.isFollowing() ? QUERIES_PER_PLAN : QUERIES_PER_IDLE_PLAN;
        if (queries >= queriesPerPlan || updates >= UPDATES_PER_PLAN || searchWork >= 4 * allowance(layout)) {
            plan();
        }
        index.resume();
        return searched;
    }

    /** Call after each epoch, since the graph may have been widened or laid out again. */
    @SuppressWarnings("ReferenceEquality") // Both are known by their identity.
    public void follow(Layout current, MaintainedIndex itsIndex) {
        if (index != itsIndex) {
            layout = current;
            index = itsIndex;
            adoptIndex();
        } else if (layout != current) {
            layout = current;
            releaseSearches();
        }
    }

    /** Whether the queries call for an index that the layout lacks, and have earned its price. */
    public boolean wantsRebuild(int edges) {
        return (isNearlyFull || unserved >= price(edges)) && suitsIndex && credit >= patience * price(edges);
    }

    /** The order for the index of a layout that is about to be built, which is none unless it is needed and paid for. */
    public IndexOrder order(int edges) {
        if (wanted != IndexKind.AUTO) {
            return IndexOrder.of(wanted);
        }
        long price = price(edges);
        if (!suitsIndex || credit < patience * price) {
            return IndexOrder.of(IndexKind.NONE);
        }
        credit -= price;
        work += price;
        patience = Math.min(MOST_PATIENCE, 2 * patience);
        savedSinceBuild = 0;
        double costPerChange = index.kind() == IndexKind.HIERARCHY ? index.costPerChange() : 0;
        return new IndexOrder(IndexKind.AUTO, sample.costlyPairs(), changesPerQuery, costPerChange);
    }

    Layout layout() {
        return layout;
    }

    MaintainedIndex index() {
        return index;
    }

    /** How many entries the plain search may read before the index is asked. */
    long probeLimit() {
        return probeLimit;
    }

    /** What a query has lately cost the index, with its share of the upkeep. */
    double indexCost() {
        return indexCost.get() + changesPerQuery * index.costPerChange();
    }

    /** Tests have every query go to an index, whatever it costs. */
    boolean isForced() {
        return wanted != IndexKind.AUTO;
    }

    synchronized void enlist(PlannedSearch search) {
        searches.add(search);
    }

    private long takeCounts(PlannedSearch search) {
        if (!index.exists()) {
            search.releaseIndex();
        }
        long searched = search.work;
        if (search.queries > 0) {
            queries += search.queries;
            work += QUERY_COST * search.queries;
            saved += search.saved;
            sharedQueries += search.sharedQueries;
            search.sharedQueries = 0;
            indexCost.add(search.indexedWork, search.indexedQueries);
            search.queries = 0;
            search.work = 0;
            search.saved = 0;
            search.indexedQueries = 0;
            search.indexedWork = 0;
        }
        return searched;
    }

    private void plan() {
        for (int i = 0; i < searches.size(); i++) {
            sample.takeFrom(searches.get(i).sample);
        }
        long plainWork = Math.max(0, searchWork + saved) + QUERY_COST * queries + UPDATE_COST * updates;
        long price = price(layout.initialEdges());
        savedSinceBuild += saved;
        patience = savedSinceBuild >= price ? 1 : patience;
        credit = Math.min(2L * patience * price, credit + plainWork / CREDIT_SHARE + saved);
        if (!isForced()) {
            boolean pays = index.exists() && reviewIndex(plainWork);
            boolean isCalledFor = 2 * sample.meanCostOfLongPaths() * queries > plainWork;
            suitsIndex = isCalledFor || pays;

            changesPerQuery = (double) changes / Math.max(1, queries);

            isNearlyFull = pays && index.isNearlyFull();
            boolean isServed = pays && changesPerQuery >= index.reconsiderBelow;
            unserved = isServed || !suitsIndex ? unserved / 2 : unserved + plainWork;
        }
        startPeriod();
    }

    /** Sets the index's limit, pause and budget until the next plan. Returns whether it pays. */
    private boolean reviewIndex(long plainWork) {
        probeLimit = cheapestLimit();
        double saving = sample.meanSaving(probeLimit, indexCost.get()) * queries;
        double upkeep = index.costPerChange() * changes;
        index.pauseRule.review(saving, upkeep, index.costPerChange() * index.deferredChanges());
        boolean pays = !index.pauseRule.isPaused() && saving > upkeep;
        grant(pays, plainWork);
        return pays;
    }

    /** Debts are carried over. But where the index pays, the writer may draw on the credit for a large repair. */
    private void grant(boolean pays, long plainWork) {
        Budget budget = index.budget();
        long forSearches = Math.min(0, budget.left()) + plainWork / (pays ? PAYING_SHARE : IDLE_SHARE);
        long forWriter = pays ? 4 * allowance(layout) : Math.min(0, budget.writersBalance()) + plainWork / WRITER_SHARE;
        long most = credit > 0 ? credit / 2 : credit;
        budget.set(Math.min(most, forSearches), Math.min(most, forWriter));
    }

    /** Up to four times what the index costs. With a limit of 1, queries go straight to the index. */
    private long cheapestLimit() {
        double cost = indexCost.get();
        long cheapest = 1;
        for (long limit = LEAST_PROBE; limit <= 4 * cost; limit *= 2) {
            cheapest = sample.meanSaving(limit, cost) >= sample.meanSaving(cheapest, cost) ? limit : cheapest;
        }
        return cheapest;
    }

    private void adoptIndex() {
        releaseSearches();
        unserved = 0;
        changesPerQuery = 0;
        index.pauseRule.restart((double) allowance(layout), price(layout.initialEdges()) / 4.0);
        isNearlyFull = false;
        chargedToWriter = index.budget().spentByWriter();
        indexCost = new RecentMean(QUERIES_PER_PLAN);
        indexCost.add((long) index.searchCost(), 1);
        if (!isForced()) {
            probeLimit = 1;
            index.budget().set(Math.min(credit, allowance(layout)), 0);
        }
    }

    private void releaseSearches() {
        searches.forEach(PlannedSearch::release);
        searches.clear();
    }

    private void startPeriod() {
        queries = 0;
        updates = 0;
        changes = 0;
        searchWork = 0;
        saved = 0;
    }

    private long price(int edges) {
        return IndexOrder.price(layout.ids().size(), edges);
    }
}

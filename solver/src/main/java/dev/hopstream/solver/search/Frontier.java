package dev.hopstream.solver.search;

import dev.hopstream.solver.layout.Delta;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.GiantComponent;
import dev.hopstream.solver.layout.Header;
import dev.hopstream.solver.layout.ListPool;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * One half of a bidirectional search: the vertices reached from one end, level by level. A subclass scans the lists,
 * and keeps the marks, which both halves share and which are all clear between searches.
 */
public abstract sealed class Frontier permits ByteFrontier, PackedFrontier {
    private static final int COST_SAMPLES = 16;
    private static final long GUESSED_LIST = 8;
    private static final int INITIAL_QUEUE = 1 << 18;

    final Direction direction;
    final int side;
    final ListPool lists;

    /** Which part of each list it reads: the whole, or the front once it is confined. */
    int part = Header.WHOLE;

    /** Every vertex reached, level by level. Those of the last level that lead on are from {@code head} to {@code tail}. */
    public int[] queue;

    public int tail;

    /** Whether the queue may hold a vertex twice, as it may when only the distance is wanted. */
    boolean mayRepeat;

    /** List entries read since {@link #start}. */
    long scanned;

    private final Deadline deadline;

    /** It looks at the deadline once it has read more entries than this. */
    private long nextLook;

    /** Only written: it keeps alive the loads that fetch lists ahead of their use. */
    int prefetched;

    private final IntArrayList changed = new IntArrayList(Delta.EPOCH);

    /** The set of the {@link GiantComponent} that this half cannot leave once it is in: downstream for the forward half. */
    final long[] trap;

    // The search chooses between these two sets at each use. Keeping the choice in a field would store a reference,
    // and so write to the collector's card table, which threads share.
    private final long[] onward;
    private final long[] leading;

    /** All ones if the other end lies outside the trap, so that no path enters it. */
    private long trapBarred;

    /** The other half's vertex at which the last level met it. */
    int meeting;

    /** How many levels it has expanded, and where each one's vertices that lead on start and end in the queue. */
    int depth;

    private int[] expanded = new int[64];
    private int head;
    private long cost;

    boolean isWeighed;

    Frontier(Direction direction, Direction opposite, Deadline deadline) {
        this.deadline = deadline;
        this.direction = direction;
        side = direction.side();
        lists = direction.lists();
        trap = opposite.leading().words();
        onward = direction.onward().words();
        leading = direction.leading().words();
        queue = new int[Math.min(INITIAL_QUEUE, lists.headers.length) + lists.longestAtFirst];
    }

    abstract void mark(int vertex);

    /** Marks a vertex as this half's and not the other's, without queueing it. So the next level neither enters it nor meets there. */
    public abstract void avoid(int vertex);

    /** Undoes {@link #avoid}. */
    public abstract void unmark(int vertex);

    /** Clears the marks, at a cost in proportion to what this half reached. Call it on the forward half first. */
    public abstract void unmarkAll();

    /** Marks and queues the new ones among these vertices. Returns true at the first that is the other half's. */
    abstract boolean visit(int[] vertices, int from, int to);

    /** Does as {@link #visit} with the neighbours of this stretch of the queue, which fits a {@link Block}. */
    abstract boolean scan(int from, int to, int version);

    public final void start(int vertex) {
        mark(vertex);
        queue[0] = vertex;
        head = 0;
        depth = 0;
        tail = 1;
        scanned = 0;
        nextLook = deadline.entriesPerLook();
        part = Header.WHOLE;

        trapBarred = 0;
        cost = lists.length(vertex);
    }

    /** About how many list entries the next level would read. */
    public final long cost() {
        return cost;
    }

    public final long scanned() {
        return scanned;
    }

    public boolean isExhausted() {
        return head == tail;
    }

    /**
     * Adds a level, and returns true as soon as it meets the other half or finds the deadline passed. Call {@link #weigh} before the next.
     * Each level is probed, marked and queued in one pass: neither separate passes nor a last level that only probes are quicker.
     */
    public final boolean grow(int version) {
        unpack();
        if (2 * depth == expanded.length) {
            expanded = Arrays.copyOf(expanded, 4 * depth);
        }
        expanded[2 * depth] = head;
        expanded[2 * depth++ + 1] = tail;
        int from = head;
        head = tail;
        for (int size = Block.FIRST_SIZE; from < head; size = Math.min(Block.LARGEST_SIZE, 2 * size)) {
            int to = Math.min(head, from + size);
            if (scan(from, to, version) || (scanned > nextLook && isOutOfTime())) {
                return true;
            }
            from = to;
        }
        return false;
    }

    private boolean isOutOfTime() {
        nextLook = scanned + deadline.entriesPerLook();
        return deadline.look();
    }

    /** Puts the last level into the queue, if it is kept in another form. */
    public void unpack() {}

    final void prune(Pruner pruner) {
        unpack();
        head = pruner.prune(side, depth, queue, head, tail);
    }

    /** Appends a way from a vertex that its last expanded level leads to back to its root, without that vertex. */
    final void appendWayBack(int vertex, int version, IntArrayList path) {
        int later = vertex;
        for (int level = depth - 1; level >= 0; level--) {
            int place = expanded[2 * level];
            while (place + 1 < expanded[2 * level + 1] && !direction.hasNeighbour(queue[place], later, version)) {
                place++;
            }
            later = queue[place];
            path.add(later);
        }
    }

    public final void weigh() {
        cost = estimateCost(head, tail);
        isWeighed = true;
    }

    /**
     * Estimates the next level's cost from the number of vertices in the last level, until {@link #weigh} gives a
     * better figure.
     */
    public final void guessCost() {
        cost = GUESSED_LIST * lastLevelSize();
        isWeighed = false;
    }

    public final boolean isWeighed() {
        return isWeighed;
    }

    int lastLevelSize() {
        return tail - head;
    }

    /** Tells this half where the other starts. */
    final void aimAt(int goal) {
        trapBarred = ((trap[goal >>> 6] >>> goal) & 1) - 1;
    }

    /** Weighs the first level, and keeps to the fronts of lists from the start if the other half's root is trapped. */
    final void weighRoot(Frontier other) {
        if ((leading[other.queue[0] >>> 6] & (1L << other.queue[0])) != 0) {
            confine();
        }
        cost = lists.length(lists.headers[queue[0]], part) + 1L;
        isWeighed = true;
    }

    final boolean isConfined() {
        return part == Header.FRONT;
    }

    /** From now on reads only the fronts of lists. The other half must be trapped. */
    final void confine() {
        part = Header.FRONT;
    }

    /** Passes over the last level's vertices from which no path goes on, and returns whether all the rest are trapped. */
    boolean sift() {
        int[] queue = this.queue;
        int head = this.head;
        long free = 0;
        for (int i = head; i < tail; i++) {
            int vertex = queue[i];
            long kept = (passable(vertex >>> 6) >>> vertex) & 1;
            free |= kept & ~(trap[vertex >>> 6] >>> vertex);
            queue[i] = queue[head];
            queue[head] = vertex;
            head += 1 - (int) kept;
        }
        this.head = head;
        return free == 0;
    }

    /** A bit for each of the vertices {@code 64 * word} and up from which a path may go on. */
    final long passable(int word) {
        return (isConfined() ? leading : onward)[word] & ~(trap[word] & trapBarred);
    }

    /** Does as {@link #visit} with the vertex's neighbours in the delta. */
    final boolean visitChanged(int vertex, int version) {
        changed.clear();
        direction.appendChangedNeighbours(vertex, version, changed);
        return visit(changed.elements(), 0, changed.size());
    }

    final void makeRoom(int vertices) {
        if (tail + vertices >= queue.length) {
            queue = IntArrays.grow(queue, tail + vertices + 1);
        }
    }

    long estimateCost(int from, int to) {
        int stride = 1 + (to - from) / COST_SAMPLES;
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            sum += lists.length(lists.headers[queue[i]], part) + 1;
        }
        return sum * stride;
    }
}

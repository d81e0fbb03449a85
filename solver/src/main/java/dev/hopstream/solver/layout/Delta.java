package dev.hopstream.solver.layout;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * The edges that change within the current epoch. Each stretch of versions in which such an edge exists is one
 * <em>life</em>. Lives are chained three ways, newest first: by source, by target and by both.
 */
public final class Delta {
    /** The most updates that an epoch may hold. */
    public static final int EPOCH = 2048;

    public static final int NONE = -1;

    private static final int NEVER = Integer.MAX_VALUE;
    private static final int BY_EDGE = 2;
    private static final int CHAINS = 3;
    private static final int BUCKETS = 2 * EPOCH;

    private final int[] ends;
    private final int[] born;
    private final int[] died;
    private final int[] weights;
    private final int[] heads = new int[CHAINS * BUCKETS];
    private final int[] links;
    private final int[] changedAt = new int[EPOCH + 1];
    private int size;

    public Delta() {
        this(false);
    }

    /** A life has one weight. So a change of weight ends one life and begins another, and may have to make both. */
    public Delta(boolean isWeighted) {
        int lives = isWeighted ? 2 * EPOCH : EPOCH;
        ends = new int[2 * lives];
        born = new int[lives];
        died = new int[lives];
        links = new int[CHAINS * lives];
        weights = new int[isWeighted ? lives : 0];
        Arrays.fill(heads, NONE);
    }

    public int size() {
        return size;
    }

    /** The edge's source for side 0, and its target for side 1. */
    public int end(int life, int side) {
        return ends[2 * life + side];
    }

    boolean existsAt(int life, int version) {
        return born[life] <= version && version < died[life];
    }

    public int weight(int life) {
        return weights[life];
    }

    public void setWeight(int life, int weight) {
        weights[life] = weight;
    }

    public boolean isOpen(int life) {
        return died[life] == NEVER;
    }

    public int latest(int source, int target) {
        int life = heads[edgeBucket(source, target)];
        while (life != NONE && (end(life, 0) != source || end(life, 1) != target)) {
            life = links[CHAINS * life + BY_EDGE];
        }
        return life;
    }

    /** The life that began or ended at this version, from 1, or {@link #NONE} if that update changed nothing. */
    public int changedAt(int version) {
        int life = changedAt[version];
        return life < size && (born[life] == version || died[life] == version) ? life : NONE;
    }

    /** The first of a chain that holds every life with this vertex at that end, and maybe others. */
    int first(int side, int vertex) {
        return heads[bucket(side, vertex)];
    }

    int next(int side, int life) {
        return links[CHAINS * life + side];
    }

    public int open(int source, int target, int version) {
        int life = size++;
        ends[2 * life] = source;
        ends[2 * life + 1] = target;
        born[life] = version;
        changedAt[version] = life;
        died[life] = NEVER;
        link(life, 0, bucket(0, source));
        link(life, 1, bucket(1, target));
        link(life, BY_EDGE, edgeBucket(source, target));
        return life;
    }

    public void close(int life, int version) {
        died[life] = version;
        changedAt[version] = life;
    }

    public void clear() {
        for (int life = 0; life < size; life++) {
            heads[bucket(0, end(life, 0))] = NONE;
            heads[bucket(1, end(life, 1))] = NONE;
            heads[edgeBucket(end(life, 0), end(life, 1))] = NONE;
        }
        size = 0;
    }

    private void link(int life, int chain, int bucket) {
        links[CHAINS * life + chain] = heads[bucket];
        heads[bucket] = life;
    }

    private static int edgeBucket(int source, int target) {
        return bucket(BY_EDGE, HashCommon.mix(source) + target);
    }

    private static int bucket(int chain, int key) {
        return chain * BUCKETS + (HashCommon.mix(key) & (BUCKETS - 1));
    }
}

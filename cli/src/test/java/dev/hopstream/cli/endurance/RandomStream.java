package dev.hopstream.cli.endurance;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.solver.edges.IdPairs;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A seeded graph of one shape, and operations on it that come in phases. */
final class RandomStream {
    enum Shape {
        SCATTERED,
        HUBS,
        CITATIONS,
        MAP,
        CLIQUES,
        /** Large enough for the planner to choose landmarks. */
        GRID,
        /** Loops through four hubs, enough for the planner to choose central vertices. */
        WEB
    }

    enum Phase {
        CHURN,
        SHORTCUTS,
        GROWTH,
        DECAY,
        NO_QUERIES,
        MANY_QUERIES,
        RUNS,
        /** So many that an index runs out of room. It only ever comes last. */
        NEW_VERTICES
    }

    private static final int MAP_WIDTH = 10;
    private static final int GRID_WIDTH = 70;
    private static final int MOST_WATCHES = 20;
    private static final int LOOP = 8;

    final Shape shape;

    private final SplittableRandom random;
    private final boolean isExtended;
    private final @Nullable RandomWeights weights;
    private final LongArrayList present = new LongArrayList();
    private final LongArrayList watched = new LongArrayList();
    private final int[] runEnds = new int[2];
    private int vertices;
    private int varyingEnd;

    RandomStream(SplittableRandom random) {
        this.random = random;
        // The two large shapes are slow to check.
        int draw = random.nextInt(120);
        shape = draw == 0 ? Shape.WEB : draw < 4 ? Shape.GRID : Shape.values()[random.nextInt(Shape.GRID.ordinal())];
        vertices = switch (shape) {
            case GRID -> GRID_WIDTH * GRID_WIDTH;
            case WEB -> 2000 * LOOP;
            default -> 20 + random.nextInt(random.nextInt(8) == 0 ? 3000 : 500);
        };
        isExtended = random.nextBoolean();
        // A web is there for an index that weights rule out, and a map for the one that takes them.
        weights = shape != Shape.WEB && random.nextInt(shape == Shape.MAP ? 2 : 4) == 0
                ? new RandomWeights(random)
                : null;
    }

    boolean isWeighted() {
        return weights != null;
    }

    boolean isLarge() {
        return shape == Shape.GRID || shape == Shape.WEB;
    }

    List<Line> initialEdges() {
        for (int i = (isLarge() ? 12 : random.nextInt(5)) * vertices; i > 0; i--) {
            present.add(nativeEdge());
        }
        return present.longStream().mapToObj(this::adding).toList();
    }

    Line next(Phase phase) {
        int queryPercent =
                switch (phase) {
                    case NO_QUERIES -> 0;
                    case RUNS -> 90;
                    case MANY_QUERIES -> 40;
                    default -> 5;
                };
        int addPercent =
                switch (phase) {
                    case DECAY -> 20;
                    case GROWTH -> 70;
                    case NEW_VERTICES -> 100;
                    default -> 50;
                };
        if (random.nextInt(100) < queryPercent) {
            return phase == Phase.RUNS ? queryInRun() : query(anyPair());
        }
        // A web whose loops are mostly broken would have no use for an index.
        boolean adds = present.isEmpty() || random.nextInt(100) < (shape == Shape.WEB ? 97 : addPercent);
        return adds ? add(phase) : delete();
    }

    private Line queryInRun() {
        varyingEnd = random.nextInt(40) == 0 ? 1 - varyingEnd : varyingEnd;
        runEnds[varyingEnd] = random.nextInt(vertices + 1);
        long pair = IdPairs.of(runEnds[0], runEnds[1]);
        return random.nextInt(10) == 0 ? query(pair) : basic(Operation.QUERY, pair);
    }

    private Line query(long pair) {
        int from = IdPairs.from(pair);
        int edges = random.nextInt(1 << random.nextInt(8));
        int hops = limitFor(edges);
        int draw = isExtended ? random.nextInt(16) : -1;
        // With weights, one path is asked for in place of several.
        return switch (isWeighted() && (draw == 9 || draw == 10) ? draw - 8 : draw) {
            case 0 -> new Line(Operation.QUERY, from, IdPairs.to(pair), hops);
            case 1 -> new Line(Operation.PATH, from, IdPairs.to(pair), hops);
            case 2, 3, 4 -> basic(Operation.PATH, pair);
            case 5 -> new Line(Operation.NEIGHBOURS_OUT, from, from, limitFor(edges % 8));
            case 6 -> new Line(Operation.NEIGHBOURS_IN, from, from, limitFor(edges % 8));
            case 7 -> basic(Operation.QUERY, pair).avoiding(avoided());
            case 8 -> basic(Operation.PATH, pair).within(hops).avoiding(avoided());
            case 9 -> basic(Operation.PATHS, pair).counting(random.nextInt(20));
            case 10 ->
                basic(Operation.PATHS, pair)
                        .counting(random.nextInt(20))
                        .within(hops)
                        .avoiding(avoided());
            case 11 -> watchLine(pair, hops);
            default -> basic(Operation.QUERY, pair);
        };
    }

    private Line watchLine(long pair, int hops) {
        if (random.nextInt(4) == 0) {
            return basic(Operation.CHANGES, 0);
        }
        if (watched.size() > MOST_WATCHES) {
            return basic(Operation.UNWATCH, watched.removeLong(0));
        }
        watched.add(pair);
        return basic(Operation.WATCH, pair).within(hops);
    }

    private int[] avoided() {
        return random.ints(1 + random.nextInt(10), 0, 1 + random.nextInt(vertices + 1))
                .toArray();
    }

    private Line add(Phase phase) {
        if (phase == Phase.NEW_VERTICES) {
            vertices += 2;
            return adding(IdPairs.of(vertices - 2, vertices - 1));
        }
        if (isWeighted() && phase != Phase.GROWTH && !present.isEmpty() && random.nextInt(3) == 0) {
            return adding(present.getLong(random.nextInt(present.size())));
        }
        vertices += (phase == Phase.GROWTH && random.nextInt(8) == 0) ? 1 : 0;
        present.add((phase == Phase.SHORTCUTS && random.nextInt(20) == 0) ? anyPair() : nativeEdge());
        return adding(present.topLong());
    }

    private Line adding(long edge) {
        return basic(Operation.ADD, edge).weighing(weights == null ? PlainGraph.NO_WEIGHT : weights.next());
    }

    private int limitFor(int edges) {
        return weights == null ? edges : weights.limit(edges);
    }

    private Line delete() {
        if (isExtended && random.nextInt(100) == 0) {
            int vertex = random.nextInt(vertices + 1);
            return basic(Operation.DELETE_VERTEX, IdPairs.of(vertex, vertex));
        }
        if (random.nextInt(10) == 0) {
            return basic(Operation.DELETE, anyPair());
        }
        long taken = present.set(random.nextInt(present.size()), present.topLong());
        present.popLong();
        return basic(Operation.DELETE, taken);
    }

    private long anyPair() {
        return IdPairs.of(random.nextInt(vertices + 1), random.nextInt(vertices + 1));
    }

    private long nativeEdge() {
        int one = random.nextInt(vertices);
        int hub = one / LOOP % 4 * LOOP;
        if (shape == Shape.WEB && one % LOOP == 0) {
            return IdPairs.of(hub, random.nextInt(20) == 0 ? random.nextInt(4) * LOOP : one + 1);
        }
        int other =
                switch (shape) {
                    case SCATTERED -> random.nextInt(vertices);
                    case HUBS -> (int) (vertices * Math.pow(random.nextDouble(), 12));
                    case CITATIONS -> random.nextInt(one + 1);
                    case MAP -> one + (random.nextInt(4) == 0 ? MAP_WIDTH : 1);
                    case GRID -> one + (random.nextBoolean() || (one + 1) % GRID_WIDTH == 0 ? GRID_WIDTH : 1);
                    case CLIQUES -> one / 24 * 24 + random.nextInt(26);
                    case WEB -> one % LOOP == LOOP - 1 ? hub : one + 1;
                };
        boolean isOneWay = shape == Shape.CITATIONS || shape == Shape.WEB;
        return (isOneWay || random.nextBoolean()) ? IdPairs.of(one, other) : IdPairs.of(other, one);
    }

    private static Line basic(Operation operation, long pair) {
        return new Line(operation, IdPairs.from(pair), IdPairs.to(pair), Operation.ANY_HOPS);
    }
}

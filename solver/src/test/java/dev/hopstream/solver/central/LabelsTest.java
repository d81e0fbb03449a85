package dev.hopstream.solver.central;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.index.FoundPath;
import dev.hopstream.solver.layout.Direction;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.search.Deadline;
import dev.hopstream.testkit.Script.Line;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The invariant of {@link CentralIndex}, label by label. On graphs this small the index itself would give most lanes up. */
class LabelsTest {
    private static final long UNLIMITED = Long.MAX_VALUE;

    private SplittableRandom random;
    private Graph graph;
    private int[] centres;
    private Labels labels;
    private List<LabelRepair> repairs;
    private boolean isLimited;

    @Property(tries = 140, seed = "1")
    void holdsAtEveryVersionAndIsExactAfterEachEpoch(@ForAll long seed) {
        random = new SplittableRandom(seed);
        List<Line> links = links();
        EdgeList edges = new EdgeList();
        links.forEach(link -> edges.edge(link.from(), link.to()));
        graph = new Graph(edges, new Tuning(ListLayout.PLAIN, random.nextBoolean(), IndexKind.NONE));
        centres = random.ints(0, graph.vertexCount())
                .distinct()
                .limit(Labels.CENTRES - random.nextInt(3))
                .toArray();
        labels = new Labels(graph.layout(), centres);
        isLimited = random.nextBoolean();
        long mostForOneLane = isLimited ? 500 : UNLIMITED;
        repairs = List.of(new LabelRepair(labels, 0, mostForOneLane), new LabelRepair(labels, 1, mostForOneLane));
        CentralSearch search = new CentralSearch(graph.layout(), labels, Deadline.none());

        for (int epoch = 0; epoch < 6; epoch++) {
            for (int side = 0; side < 2; side++) {
                // Giving a lane up is always allowed, and restoring it must leave the others alone.
                labels.sound[side] &= ~lane(random.nextInt(centres.length));
                labels.restore(side, epoch == 0 ? Labels.CENTRES : 3);
            }
            boolean defers = random.nextInt(4) == 0;
            List<Line> deferred = new ArrayList<>();
            for (int i = 0; i < 12; i++) {
                change(links).ifPresent(defers ? deferred::add : change -> repair(change, false));
            }
            for (int version = 0; !defers && version <= graph.version(); version += 6) {
                checkLabels(version, false);
                checkSearches(search, version);
            }
            graph.openEpoch();
            deferred.forEach(change -> repair(change, true));
            repairs.forEach(repair -> repair.prove(limit()));
            checkLabels(0, true);
            checkSearches(search, 0);
            assertThat(isLimited || (labels.sound[0] == allLanes() && labels.sound[1] == allLanes()))
                    .isTrue();
        }
    }

    /** A sparse graph, and in some a loop too long for a label. */
    private List<Line> links() {
        List<Line> links = new ArrayList<>();
        for (int i = 0; i < 110; i++) {
            links.add(new Line('A', i % 60, random.nextInt(60)));
        }
        for (int i = 0, length = random.nextBoolean() ? 0 : 110 + random.nextInt(60); i < length; i++) {
            links.add(new Line('A', i == 0 ? 0 : 100 + i, i + 1 == length ? 1 : 101 + i));
        }
        return links;
    }

    /** Returns the change by its vertices, unless the update changed nothing. */
    private Optional<Line> change(List<Line> links) {
        Line link = links.get(random.nextInt(random.nextInt(8) == 0 ? links.size() : 110));
        int from = graph.createVertex(link.from());
        int to = graph.createVertex(random.nextInt(5) == 0 ? random.nextInt(64) : link.to());
        return graph.layout().out().hasNeighbour(from, to, graph.version())
                ? Optional.of(new Line('D', from, to)).filter(change -> graph.delete(from, to))
                : Optional.of(new Line('A', from, to)).filter(change -> graph.add(from, to));
    }

    private void repair(Line change, boolean isStale) {
        labels.makeRoom();
        for (int side = 0; side < 2; side++) {
            int earlier = side == 0 ? change.from() : change.to();
            int later = side == 0 ? change.to() : change.from();
            if (change.letter() == 'A') {
                repairs.get(side).edgeAdded(earlier, later, limit());
            } else {
                repairs.get(side).edgeDeleted(earlier, later, isStale, limit());
            }
        }
    }

    private long allLanes() {
        return IntStream.range(0, centres.length).mapToLong(LabelsTest::lane).sum();
    }

    private static long lane(int centre) {
        return 1L << (Byte.SIZE * (centre % Long.BYTES) + centre / Long.BYTES);
    }

    private long limit() {
        return isLimited && random.nextInt(8) == 0 ? random.nextInt(2000) : UNLIMITED;
    }

    private void checkLabels(int version, boolean areAllProven) {
        for (int side = 0; side < 2; side++) {
            for (int centre = 0; centre < centres.length; centre++) {
                long lane = lane(centre);
                if ((labels.sound[side] & lane) != 0) {
                    assertThat(wrongVertices(side, centre, version, areAllProven, (labels.saturated[side] & lane) != 0))
                            .isEmpty();
                }
            }
        }
    }

    private int[] wrongVertices(int side, int centre, int version, boolean areAllProven, boolean isSaturated) {
        int[] distances = distances(labels.along(side), centres[centre], version);
        return IntStream.range(0, distances.length)
                .filter(vertex -> {
                    byte label = (byte) (labels.get(vertex, side, centre / Long.BYTES) >>> (Byte.SIZE * centre));
                    int right = distances[vertex] < 0 ? Labels.FAR : Math.min(Labels.FAR, distances[vertex]);
                    return label < 0
                            ? areAllProven || (label & Labels.FAR) > right
                            : label != right || (label == Labels.FAR && distances[vertex] >= 0 && !isSaturated);
                })
                .toArray();
    }

    private void checkSearches(CentralSearch search, int version) {
        for (int source : random.ints(4, 0, graph.vertexCount()).toArray()) {
            int[] distances = distances(graph.layout().out(), source, version);
            for (int target = source % 3; target < distances.length; target += 3) {
                if (target != source) {
                    assertThat(search.distance(source, target, version)).isEqualTo(distances[target]);
                    FoundPath.check(search, graph.layout(), source, target, version, distances[target]);
                }
            }
        }
    }

    private int[] distances(Direction direction, int root, int version) {
        int[] distances = new int[graph.vertexCount()];
        Arrays.fill(distances, -1);
        distances[root] = 0;
        IntArrayList queue = IntArrayList.of(root);
        IntArrayList neighbours = new IntArrayList();
        for (int head = 0; head < queue.size(); head++) {
            direction.neighbours(queue.getInt(head), version, neighbours);
            for (int neighbour : neighbours.toIntArray()) {
                if (distances[neighbour] < 0) {
                    distances[neighbour] = distances[queue.getInt(head)] + 1;
                    queue.add(neighbour);
                }
            }
        }
        return distances;
    }
}

package dev.hopstream.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

class CentresTest {
    /** Chains make some distances too long for a label, and small graphs make repairs too large to finish. */
    @Property(tries = 60, seed = "1")
    void staysExactThroughLongPathsAndAbandonedRepairs(@ForAll long seed, @ForAll ListLayout lists) {
        SplittableRandom random = new SplittableRandom(seed);
        int sites = 2 + random.nextInt(12);
        List<Line> links = sites(random, sites, 10 + random.nextInt(40), 1 + random.nextInt(170));
        Script script = new Script(links, churn(random, links, 8, 40, 40));
        Graph graph = GraphTest.graphOf(script, new Tuning(lists, random.nextBoolean(), IndexKind.CENTRES));

        assertThat(GraphTest.answers(script, graph)).isEqualTo(script.answers());
        assertThat(graph.tuningInUse().index()).isEqualTo(IndexKind.CENTRES);
    }

    @Tag("large")
    @Property(tries = 2, seed = "2", shrinking = ShrinkingMode.OFF)
    void comesAndGoesWithTheQueries(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Line> links = hubs(4, 2000, 8);
        Graph planned =
                GraphTest.graphOf(new Script(links, List.of()), new Tuning(ListLayout.PLAIN, true, IndexKind.AUTO));
        Graph plain =
                GraphTest.graphOf(new Script(links, List.of()), new Tuning(ListLayout.PLAIN, true, IndexKind.NONE));
        List<IndexKind> kinds = new ArrayList<>();

        // The short pause defers changes and takes them up later, and the long one loses the index.
        int[][] batchesAndQueries = {{5, 500}, {20, 0}, {10, 500}, {500, 0}, {240, 1000}};
        for (int[] phase : batchesAndQueries) {
            Script script = new Script(List.of(), churn(random, links, phase[0], phase[1] == 0 ? 1000 : 10, phase[1]));
            assertThat(GraphTest.answers(script, planned)).isEqualTo(GraphTest.answers(script, plain));
            kinds.add(planned.tuningInUse().index());
        }

        assertThat(kinds)
                .containsExactly(
                        IndexKind.CENTRES, IndexKind.CENTRES, IndexKind.CENTRES, IndexKind.NONE, IndexKind.CENTRES);
        assertThat(planned.work()).isLessThan(plain.work());
    }

    /** Hubs that are two steps apart, each with many loops of its own. A search between two must read one's long list. */
    private static List<Line> hubs(int hubs, int loops, int length) {
        List<Line> links = new ArrayList<>();
        int next = hubs;
        for (int hub = 0; hub < hubs; hub++) {
            for (int loop = 0; loop < loops; loop++) {
                for (int step = 0; step < length; step++) {
                    links.add(new Line('A', step == 0 ? hub : next - 1, step == length - 1 ? hub : next++));
                }
            }
            for (int other = 0; other < hubs; other++) {
                links.add(new Line('A', hub, next));
                links.add(new Line('A', next++, other));
            }
        }
        return links;
    }

    /** Sites of pages that link among themselves, and to other sites only by a chain from the first page. */
    private static List<Line> sites(SplittableRandom random, int sites, int pages, int chain) {
        List<Line> links = new ArrayList<>();
        int next = sites * pages;
        for (int site = 0; site < sites; site++) {
            for (int link = 0; link < 3 * pages; link++) {
                links.add(new Line('A', site * pages + link / 3, site * pages + random.nextInt(pages)));
            }
            for (int other : new int[] {(site + 1) % sites, random.nextInt(sites)}) {
                int from = site * pages;
                for (int step = random.nextInt(chain); step > 0; step--) {
                    links.add(new Line('A', from, next));
                    from = next++;
                }
                links.add(new Line('A', from, other * pages));
            }
        }
        return links;
    }

    /** Deletes links, and soon brings most of them back. */
    private static List<List<Line>> churn(
            SplittableRandom random, List<Line> links, int count, int updates, int queries) {
        List<List<Line>> batches = new ArrayList<>();
        List<Line> gone = new ArrayList<>();
        for (int batch = 0; batch < count; batch++) {
            List<Line> lines = new ArrayList<>();
            for (int i = 0; i < updates + queries; i++) {
                Line link = links.get(random.nextInt(links.size()));
                if (random.nextInt(updates + queries) < queries) {
                    lines.add(new Line(
                            'Q',
                            link.from(),
                            links.get(random.nextInt(links.size())).to()));
                } else if (random.nextInt(8) < gone.size()) {
                    lines.add(gone.remove(random.nextInt(gone.size())));
                } else {
                    lines.add(new Line('D', link.from(), link.to()));
                    gone.add(link);
                }
            }
            batches.add(lines);
        }
        return batches;
    }
}

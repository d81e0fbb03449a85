package dev.hopstream.solver.graph;

import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.search.PointSearch;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.testkit.Script;
import dev.hopstream.testkit.Script.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** Road maps for tests. */
public final class Maps {
    private Maps() {}

    /** Vehicles leave one crossing for another. Untidy ones may attach first, or to each other, and fill the hierarchy. */
    public static Script vehicles(SplittableRandom random, boolean tidy, int batchCount) {
        List<Line> streets = streets(random, 8, 30);
        int[] at = random.ints(12, 0, 240).toArray();
        List<List<Line>> batches = new ArrayList<>();
        for (int batch = 0; batch < batchCount; batch++) {
            List<Line> lines = new ArrayList<>();
            for (int i = 0; i < 30; i++) {
                int vehicle = random.nextInt(at.length);
                int next = !tidy && random.nextInt(30) == 0 ? 1000 + random.nextInt(at.length) : random.nextInt(240);
                List<Line> steps = new ArrayList<>(List.of(
                        new Line('D', 1000 + vehicle, at[vehicle]),
                        new Line('D', at[vehicle], 1000 + vehicle),
                        new Line('A', 1000 + vehicle, next),
                        new Line('A', next, 1000 + vehicle)));
                Collections.rotate(steps, !tidy && random.nextInt(8) == 0 ? random.nextInt(4) : 0);
                at[vehicle] = next;
                for (Line step : steps) {
                    lines.add(step);
                    lines.add(new Line('Q', 1000 + vehicle, random.nextInt(240)));
                    lines.add(new Line('Q', random.nextInt(240), 1000 + random.nextInt(at.length)));
                }
            }
            batches.add(lines);
        }
        return new Script(streets, batches);
    }

    /** A grid with a third of its north-south streets, and a few that run one way. */
    public static List<Line> streets(SplittableRandom random, int width, int height) {
        List<Line> streets = new ArrayList<>();
        for (int corner = 0; corner < width * height; corner++) {
            for (int step : new int[] {1, width}) {
                if (corner + step < width * height
                        && (step == 1 ? (corner + 1) % width != 0 : random.nextInt(3) == 0)) {
                    streets.add(new Line('A', corner, corner + step));
                    streets.add(new Line('A', corner + step, corner));
                }
            }
        }
        streets.removeIf(street -> random.nextInt(30) == 0);
        return streets;
    }

    static int distance(Search search, int from, int to, int version) {
        return search.distance(new Route(from, to, PointSearch.ANY_LENGTH), version, Queries.CommonEnd.NONE, 0);
    }
}

package dev.hopstream.output.profile;

import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.Technique;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Which layouts and indexes served a run's batches, and where its graph was rebuilt. */
final class Techniques {
    private static final int MOST_REBUILDS_KEPT = 1000;
    private static final int MOST_REBUILDS_NAMED = 5;

    private final Map<Technique, long[]> batches = new LinkedHashMap<>();
    private final List<Long> rebuilds = new ArrayList<>();
    private long rebuildCount;

    /** In a few words, or empty if the recording does not say. */
    static String describe(Technique technique) {
        return technique.layout().isEmpty()
                ? ""
                : technique.layout() + " lists" + (technique.index().equals("none") ? "" : " and " + technique.index());
    }

    void add(BatchProfile batch) {
        batches.computeIfAbsent(batch.technique(), unused -> new long[1])[0]++;
        if (batch.technique().isRebuilt() && ++rebuildCount <= MOST_REBUILDS_KEPT) {
            rebuilds.add(batch.batch());
        }
    }

    /** The first batch on each rebuilt graph, as far as they are kept. */
    List<Long> rebuilds() {
        return rebuilds;
    }

    /** One line, or nothing if the recording does not say. */
    String text() {
        Map<String, Long> counts = new LinkedHashMap<>();
        batches.forEach((technique, count) -> counts.merge(describe(technique), count[0], Long::sum));
        counts.remove("");
        String named = rebuilds.stream()
                .limit(MOST_REBUILDS_NAMED)
                .map(String::valueOf)
                .collect(Collectors.joining(", "));
        String more = rebuildCount > MOST_REBUILDS_NAMED
                ? " and " + Units.count(rebuildCount - MOST_REBUILDS_NAMED) + " more"
                : "";
        return counts.isEmpty()
                ? ""
                : counts.entrySet().stream()
                        .map(served -> served.getKey() + " (" + Units.count(served.getValue(), "batches") + ")")
                        .collect(Collectors.joining(
                                ", ",
                                "served by: ",
                                rebuildCount == 0 ? "\n" : "; rebuilt at batch " + named + more + "\n"));
    }
}

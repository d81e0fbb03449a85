package dev.hopstream.questions;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.names.VertexNames;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Gathers the vertices that were asked about and are not in the graph, for one warning. */
final class UnknownVertices {
    private static final int MOST_NAMED = 3;
    private static final int MOST_EDITS = 2;

    private final Set<String> unknown = new LinkedHashSet<>();

    void add(String name) {
        unknown.add(name);
    }

    void warn(DirectQueries graph, VertexNames names, Feedback feedback) {
        if (!unknown.isEmpty()) {
            String named = unknown.stream()
                    .limit(MOST_NAMED)
                    .map(name -> Faults.quote(name)
                            + nearest(name, graph, names)
                                    .map(near -> " (did you mean " + Faults.quote(near) + "?)")
                                    .orElse(""))
                    .collect(Collectors.joining(", "));
            feedback.warn("warning: " + Units.of(unknown.size(), "vertices") + (unknown.size() == 1 ? " is" : " are")
                    + " not in the graph, which leaves the distance empty: " + named
                    + (unknown.size() > MOST_NAMED ? ", and more" : ""));
        }
    }

    /** One id is as near as any other, so only names have near spellings. */
    private static Optional<String> nearest(String name, DirectQueries graph, VertexNames names) {
        String wanted = folded(name);
        LevenshteinDistance edits = new LevenshteinDistance(Math.min(MOST_EDITS, wanted.length() / 2));
        String nearest = null;
        int fewest = Integer.MAX_VALUE;
        for (PrimitiveIterator.OfInt ids = graph.ids().iterator();
                !names.areNumbers() && ids.hasNext() && fewest > 0; ) {
            String known = names.name(ids.nextInt());
            int count = edits.apply(wanted, folded(known));
            if (count >= 0 && count < fewest) {
                nearest = known;
                fewest = count;
            }
        }
        return Optional.ofNullable(nearest);
    }

    private static String folded(String name) {
        return StringUtils.stripAccents(name).toLowerCase(Locale.ROOT);
    }
}

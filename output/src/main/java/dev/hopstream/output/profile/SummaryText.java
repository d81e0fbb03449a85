package dev.hopstream.output.profile;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import java.util.Locale;
import java.util.stream.Collectors;

/** A profile for the terminal, in at most 24 lines. */
public final class SummaryText {
    static final int BATCHES_NAMED = 5;

    private static final int HISTOGRAM_ROWS = 6;
    private static final int BAR_WIDTH = 40;

    private SummaryText() {}

    public static String of(ProfileSummary summary) {
        return of(summary, "");
    }

    /** The lead stands just below the title. */
    public static String of(ProfileSummary summary, String lead) {
        StringBuilder text =
                new StringBuilder(Quoting.forTerminal(summary.title()) + "\n" + lead + summary.throughput() + "\n");
        if (summary.latencies().count() == 0) {
            return text.toString();
        }
        text.append("latency: " + summary.latencies() + "\n");
        appendHistogram(summary.latencies(), text);
        text.append(summary.shares.byLabel().entrySet().stream()
                .map(share -> share.getKey().equals("stall") && !summary.hasStalls()
                        ? "collector pause " + share.getValue() + " (stalls were not measured)"
                        : share.getKey() + " " + share.getValue())
                .collect(Collectors.joining(", ", "stages: ", "\n")));
        text.append(summary.techniques.text()).append("slowest batches:\n");
        summary.slowest().stream().limit(BATCHES_NAMED).forEach(batch -> {
            Cause cause = summary.cause(batch);
            text.append(
                    "  batch " + batch.batch() + ", " + Units.time(batch.latencyNanos()) + ": " + cause.text() + "\n");
            if (cause.isQuery()) {
                text.append(
                        "    " + summary.explainCommand() + batch.costliest().number() + "\n");
            }
        });
        return text.toString();
    }

    /** The rows' bounds rise by a constant factor from the quickest batch to the slowest. */
    private static void appendHistogram(Latencies latencies, StringBuilder text) {
        double least = Math.max(1, latencies.at(0));
        long most = latencies.at(100);
        long below = 0;
        for (int row = 1; row <= HISTOGRAM_ROWS && below < latencies.count(); row++) {
            long bound = row == HISTOGRAM_ROWS
                    ? most
                    : (long) (least * Math.pow(most / least, (double) row / HISTOGRAM_ROWS));
            long count = latencies.countUpTo(bound) - below;
            below += count;
            String bar = "#".repeat((int) Math.ceil((double) BAR_WIDTH * count / latencies.count()));
            text.append(String.format(Locale.ROOT, "  up to %8s %9s %s", Units.time(bound), Units.count(count), bar)
                            .stripTrailing()
                    + "\n");
        }
    }
}

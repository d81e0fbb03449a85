package dev.hopstream.output.profile;

import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.ringbuffer.timing.ProfileSink;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A run's profile boiled down, in memory that does not grow with the run. */
public final class ProfileSummary implements ProfileSink {
    private static final int SLOWEST_KEPT = 100;

    private final @Nullable String recording;
    private final String origin;
    private final Latencies latencies = new Latencies();
    private final PriorityQueue<BatchProfile> slowest =
            new PriorityQueue<>(Comparator.comparingLong(BatchProfile::latencyNanos));
    private final Usual usual = new Usual();
    final Techniques techniques = new Techniques();
    final Shares shares = new Shares();
    private VertexNames names = VertexNames.NUMBERS;
    private boolean needsNamesOption;
    private boolean needsWeightedOption;
    private boolean mayLackStalls;
    private boolean hasMetStall;
    private long operations;

    /**
     * Starts with no batches.
     *
     * @param recording the file that holds the workload, if any does
     * @param origin where the timings come from, in a few words
     */
    public ProfileSummary(@Nullable String recording, String origin) {
        this.recording = recording;
        this.origin = origin;
    }

    @Override
    public void profile(BatchProfile batch) {
        latencies.add(batch.latencyNanos());
        usual.add(batch);
        techniques.add(batch);
        operations += batch.operations();
        shares.add(batch);
        hasMetStall |= batch.delays().stall() > 0;
        if (slowest.size() < SLOWEST_KEPT) {
            slowest.add(batch);
        } else if (batch.latencyNanos() > slowest.element().latencyNanos()) {
            slowest.remove();
            slowest.add(batch);
        }
    }

    @Override
    public ProfileSink forWarmUp() {
        return new ProfileSummary(recording, origin);
    }

    public void useNames(VertexNames vertexNames) {
        names = vertexNames;
    }

    /** Says that the recording is text that was read with {@code --names}, as {@code explain} must then read it. */
    public void suggestNamesOption() {
        needsNamesOption = true;
    }

    /** Says that the recording is text with weights, which {@code explain} must be told. */
    public void suggestWeightedOption() {
        needsWeightedOption = true;
    }

    /** Says that the timings are a log's, which has stalls only if its run had {@code --profile}. */
    public void noteRecorded() {
        mayLackStalls = true;
    }

    /** A log does not say whether stalls were measured, but where they were, some batch has at least a tiny one. */
    boolean hasStalls() {
        return hasMetStall || !mayLackStalls;
    }

    public VertexNames names() {
        return names;
    }

    public Latencies latencies() {
        return latencies;
    }

    String title() {
        return (recording == null ? "this run" : recording) + ": " + origin;
    }

    long busyNanos() {
        return shares.totalNanos();
    }

    String throughput() {
        if (latencies.count() == 0) {
            return "no batches, so nothing to report";
        }
        long perSecond = Math.round(operations * 1e9 / Math.max(1, busyNanos()));
        return Units.count(latencies.count(), "batches") + ", " + Units.count(operations, "operations") + " in "
                + Units.time(busyNanos()) + ": " + Units.count(perSecond) + " operations a second";
    }

    /** The slowest first. */
    List<BatchProfile> slowest() {
        return slowest.stream()
                .sorted(Comparator.comparingLong(BatchProfile::latencyNanos).reversed())
                .toList();
    }

    /** The command that explains a query, all but the query's number. */
    String explainCommand() {
        // A live run with no log leaves only the user's own text to explain.
        boolean withNames = needsNamesOption || (recording == null && !names.areNumbers());
        return "hopstream explain " + (recording == null ? "RECORDING" : Quoting.forShell(recording))
                + (withNames ? " --names" : "") + (needsWeightedOption ? " --weighted" : "") + " --query ";
    }

    Cause cause(BatchProfile batch) {
        return Cause.of(batch, usual, names);
    }
}

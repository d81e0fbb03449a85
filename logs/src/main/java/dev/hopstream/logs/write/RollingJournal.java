package dev.hopstream.logs.write;

import dev.hopstream.logs.copies.StateRecords;
import dev.hopstream.logs.files.RolledFiles;
import dev.hopstream.logs.framing.Version;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.events.Release;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.FileFaults;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LogSettings;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.State;
import dev.hopstream.ringbuffer.threads.Daemons;
import dev.hopstream.ringbuffer.timing.BatchProfile;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.Graph;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Closes a log's file when it has grown large, and goes on in another. A {@link Roll} writes that one under a hidden name. It
 * takes the log's name, in one step, between two batches. Until then the present file has everything, so a kill loses nothing.
 * The new file is on disk before it takes the name, so a power loss leaves a whole graph under that name too.
 */
final class RollingJournal extends ForwardingJournal implements Closeable {
    private static final int LEAST_STEPS = 256;
    private static final int STEPS_PER_OPERATION = 4;

    private final LogSettings.Rolling rolling;
    private final Feedback feedback;
    private LiveFile present;
    private @Nullable Roll roll;
    private boolean isRollWhole;

    /** Closes the last file and deletes old ones, which can take long. No roll begins until it has ended. */
    private @Nullable Thread tidying;

    @Nullable
    Dictionary dictionary;

    RollingJournal(LiveFile present, LogSettings.Rolling rolling, Feedback feedback) throws IOException {
        this.present = present;
        this.rolling = rolling;
        this.feedback = feedback;
        Path log = present.file.realPath();
        removeCopiedFile(present);
        List<Path> closed = RolledFiles.before(log, Long.MAX_VALUE);
        if (closed.size() > RolledFiles.before(log, present.firstBatch).size()) {
            throw new RequestException(
                    closed.get(0)
                            + " is from another log of that name, and would be in the way of a roll; move it, or name another file");
        }
        try {
            Files.delete(Files.createLink(Successors.pathFor(present.file), log));
        } catch (IOException | UnsupportedOperationException e) {
            throw new IOException(
                    log + " cannot be rolled, since no hard link can be made beside it; keep it on another file system",
                    e);
        }
    }

    /** Removes what a kill in the middle of a roll has left. */
    static void clearUpAfterKill(LiveFile resumed) throws IOException {
        Path secondName = RolledFiles.name(resumed.file.realPath(), resumed.firstBatch);
        Files.deleteIfExists(Successors.pathFor(resumed.file));
        if (Files.exists(secondName) && Files.isSameFile(secondName, resumed.file.realPath())) {
            Files.delete(secondName);
        }
    }

    /** A log that was recovered by copying its latest closed file has all of that file, and will need its name. */
    private static void removeCopiedFile(LiveFile resumed) throws IOException {
        Path closed = RolledFiles.name(resumed.file.realPath(), resumed.firstBatch);
        if (resumed.journal.hasGraph() && Files.isRegularFile(closed) && Successors.beginsWith(resumed.file, closed)) {
            resumed.file.force();
            resumed.file.forceFolder();
            Files.delete(closed);
        }
    }

    @Override
    Journal next() {
        return present.journal;
    }

    @Override
    public void operation(Operation operation, int from, int to, int answer) throws IOException {
        present.journal.operation(operation, from, to, answer);
        if (roll != null) {
            roll.note(operation.effect(), from, to, Weights.NONE);
        }
    }

    @Override
    public void operations(OperationBlock block, int[] answers) throws IOException {
        if (roll == null) {
            present.journal.operations(block, answers);
        } else {
            super.operations(block, answers);
        }
    }

    @Override
    public void operation(LoggedOperation logged) throws IOException {
        present.journal.operation(logged);
        if (roll != null) {
            roll.note(
                    logged.operation().effect(),
                    logged.line().from(),
                    logged.line().to(),
                    logged.line().weight());
        }
    }

    @Override
    public boolean continueSnapshot(Graph graph) throws IOException {
        if (roll == null && isDue() && (tidying == null || !tidying.isAlive())) {
            roll = begin(graph);
        }
        if (roll == null) {
            return present.journal.continueSnapshot(graph);
        }
        isRollWhole = roll.advance(
                graph,
                LEAST_STEPS + STEPS_PER_OPERATION * present.journal.lastBatch().operations(),
                present.journal.end());
        return true;
    }

    /** The files change places only now, when the batch's answers have gone out and its timings are in its own file. */
    @Override
    public void profile(BatchProfile profile) throws IOException {
        present.journal.profile(profile);
        if (roll != null && isRollWhole) {
            switchTo(roll);
        }
    }

    @Override
    public void finish(Graph graph) throws IOException {
        if (roll == null && isDue()) {
            awaitTidying();
            roll = begin(graph);
        }
        if (roll == null) {
            present.journal.finish(graph);
        } else {
            roll.finish(graph, present.journal.end());
            switchTo(roll);
        }
    }

    @Override
    public void forgetNames(Graph graph) throws IOException {
        if (roll == null && hasBatch()) {
            awaitTidying();
            roll = begin(graph);
        }
        if (roll != null) {
            finish(graph);
        }
    }

    @Override
    public void close() throws IOException {
        awaitTidying();
        if (roll != null) {
            roll.forcing.awaitEnd();
        }
        try (LiveFile last = present;
                LockedFile abandoned = roll == null ? null : roll.next.file) {
            if (abandoned != null) {
                Files.deleteIfExists(Successors.pathFor(last.file));
            }
        }
    }

    private boolean isDue() {
        return present.file.size() > Math.max(rolling.bytes(), 2 * present.initialBytes) && hasBatch();
    }

    private boolean hasBatch() {
        return present.journal.end().start().batches() >= present.firstBatch;
    }

    private Roll begin(Graph graph) throws IOException {
        present.journal.abandonSnapshot();
        LiveFile next = new LiveFile(Successors.createFor(present.file, feedback), 0, present.sync);
        try {
            next.journal.keepsTimings = present.journal.keepsTimings;
            State state = present.journal.state();
            next.journal.useState(state);
            Release ofState = StateRecords.entries(state) > 0 ? Release.V0_4 : Release.V0_1;
            next.start(new Version(
                    dictionary != null, ofState.max(present.journal.end().since())));
            return new Roll(next, graph, dictionary);
        } catch (IOException | RuntimeException | Error e) {
            try (next) {
                throw e;
            }
        }
    }

    private void switchTo(Roll whole) throws IOException {
        LiveFile next = whole.next;
        if (!next.sync) {
            whole.forcing.finish();
        }
        LiveFile closed = present;
        closed.records.flush();
        Successors.replace(
                closed.file, next.file, RolledFiles.name(closed.file.realPath(), closed.firstBatch), closed.sync);
        present = next;
        roll = null;
        isRollWhole = false;
        if (dictionary != null) {
            dictionary.endSweep();
        }
        try {
            if (next.sync) {
                next.file.forceFolder();
            }
            tidying = Daemons.named("hopstream-roll").newThread(() -> tidy(closed.file, next));
            tidying.start();
        } catch (IOException | RuntimeException | Error e) {
            closed.file.close();
            throw e;
        }
    }

    /** The new file and its name are forced before any old one goes, or a power loss could take the graph with it. */
    private void tidy(LockedFile closed, LiveFile next) {
        try {
            try (closed) {
                closed.force();
            }
            next.file.force();
            next.file.forceFolder();
            List<Path> files = RolledFiles.before(next.file.realPath(), next.firstBatch);
            for (int i = files.size() - 1; i >= rolling.kept(); i--) {
                Files.deleteIfExists(files.get(i));
            }
        } catch (IOException e) {
            feedback.warn("warning: old files of the log are kept until the next roll: " + FileFaults.reason(e));
        }
    }

    private void awaitTidying() {
        if (tidying != null) {
            Daemons.awaitEnd(tidying);
        }
    }
}

package dev.hopstream.replay.recording;

import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.logs.read.ClosedFiles;
import dev.hopstream.logs.repair.LogRepair;
import dev.hopstream.output.text.Quoting;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;

/** Writes a sound log from a damaged one, which it only reads, and says what was lost. */
public record Repair(Path damaged, Path repaired, Feedback feedback) {
    /** Returns the text for the terminal. */
    public String run() throws IOException {
        OutputFiles.requireApart(repaired, List.of(damaged));
        LogRepair.Outcome outcome;
        try (FileChannel from = FileChannel.open(InputFiles.rereadable(damaged));
                AtomicFile pending = new AtomicFile(repaired)) {
            try (FileChannel into = FileChannel.open(pending.path(), StandardOpenOption.WRITE)) {
                outcome = LogRepair.run(from, damaged.toString(), into, feedback.progress());
                into.force(false);
            }
            if (!outcome.hasGraph()) {
                throw new BadInputException(
                        damaged + ": neither its initial graph nor any snapshot is whole, so nothing can be kept");
            }
            if (!OutputFiles.holdsData(repaired)) {
                pending.publish();
            } else if (Files.mismatch(pending.path(), repaired) >= 0) {
                throw new RequestException(repaired + " already exists, and would be overwritten; name a new file");
            }
        }
        return describe(outcome);
    }

    private String describe(LogRepair.Outcome outcome) throws IOException {
        StringBuilder text = new StringBuilder("found damage in " + Units.of(outcome.damagedPlaces(), "places") + "\n");
        if (outcome.lostInitialGraph()) {
            text.append("lost: the initial graph\n");
        }
        if (outcome.mayLackOrigin()) {
            text.append(
                    "perhaps lost: that the log was symmetric, had a window, or went on from an earlier file; if any of these holds, do not resume the new log, but start another from it with --graph\n");
        }
        if (outcome.mayLackState()) {
            text.append(
                    "perhaps lost: the clock, the edges' times and the watches, if an earlier repair lost batches that changed them; in that case resume, send any watches again, and add again any edge that must expire on time\n");
        }
        for (LogRepair.Range range : outcome.lost()) {
            text.append("lost: "
                            + (range.first() == range.last()
                                    ? "batch " + range.first()
                                    : "batches " + range.first() + " to " + range.last()))
                    .append(
                            range.last() <= outcome.batches()
                                    ? "; placeholders keep the numbering, and lead to the snapshot from which the log goes on\n"
                                    : "; no whole snapshot follows\n");
        }
        Optional<String> gap = ClosedFiles.gapAfter(damaged, outcome.batches());
        if (gap.isPresent()) {
            text.append(Quoting.forTerminal(gap.get()) + "\n");
        } else if (outcome.mayLackMore()) {
            text.append("the log ends in damage, so it cannot show whether any later batch was there\n");
        } else if (outcome.lost().isEmpty() && !outcome.mayLackOrigin()) {
            text.append("no batch is lost\n");
        }
        return text + Quoting.forTerminal(repaired.toString()) + " holds " + Units.of(outcome.batches(), "batches")
                + "\n";
    }
}

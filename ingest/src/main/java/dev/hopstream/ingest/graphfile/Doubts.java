package dev.hopstream.ingest.graphfile;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ingest.weights.WeightColumn;
import dev.hopstream.ingest.weights.WeightNames;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the user of each thing in a file that had to be guessed, once. Each doubt names the option that settles it. It also keeps how the file was read. */
final class Doubts {
    final Progress progress;

    /** What a header calls the two ends, or nothing. */
    List<String> endNames = List.of();

    private final String file;
    private final Consumer<String> warnings;
    private final Set<String> told = new HashSet<>();

    private final Map<String, String> reading = new LinkedHashMap<>();

    /** The notice of which weights are used, or of those that are not. It waits, so that a fault is the only line. */
    private @Nullable String ofWeights;

    Doubts(String file, Consumer<String> warnings) {
        this(file, warnings, Progress.NONE);
    }

    Doubts(String file, Consumer<String> warnings, Progress progress) {
        this.progress = progress;
        this.file = file;
        this.warnings = warnings;
    }

    void warn(long line, String doubt) {
        if (told.add(doubt)) {
            warnings.accept(Faults.warning(file, line, doubt));
        }
    }

    /** Says what was chosen about the file as a whole. */
    void tell(String choice) {
        if (told.add(choice)) {
            warnings.accept(file + ": " + choice);
        }
    }

    /** Of all the doubts of one kind, only the first is told. */
    void warnOnce(String kind, long line, String doubt) {
        if (told.add(kind)) {
            warn(line, doubt);
        }
    }

    /** Notes where the weights are, and says so if the reader chose that. */
    void chooseWeights(String place, boolean isOwnChoice) {
        note("weights", place);
        if (isOwnChoice) {
            ofWeights = WeightNames.chosen(place);
        }
    }

    void passOverWeights(String place) {
        ofWeights = WeightNames.unused(place);
    }

    /** Call it once the whole graph has been read. */
    void tellOfWeights() {
        if (ofWeights != null) {
            tell(ofWeights);
        }
    }

    /** An empty column, whose faults and notices name this file. */
    WeightColumn newWeights(ReadOptions options) {
        return new WeightColumn(file, options.weights(), options.missing(), this::tell);
    }

    void note(String label, String fact) {
        reading.put(label, fact);
    }

    /** A view, which has later notes too. */
    Map<String, String> reading() {
        return Collections.unmodifiableMap(reading);
    }

    void remark(String fact) {
        warnings.accept("warning: " + file + " " + fact);
    }

    BadInputException fault(long line, String cause) {
        return Faults.atLine(file, line, cause);
    }
}

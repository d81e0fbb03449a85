package dev.hopstream.cli.faces;

import java.time.Duration;
import java.util.List;

/**
 * What a run is started with, and a log remembers.
 *
 * @param window null if edges never expire
 */
record Rules(boolean hasNames, Duration window, boolean isSymmetric, boolean isWeighted) {
    boolean hasWindow() {
        return window != null;
    }

    Rules withWindow(Duration length) {
        return new Rules(hasNames, length, isSymmetric, isWeighted);
    }

    /** The rules of protocol text that is read with no option but {@link #spellingOptions}. */
    Rules plain() {
        return new Rules(hasNames, null, false, isWeighted);
    }

    List<String> options() {
        return Commands.words(spellingOptions(), windowOption(), Commands.when(isSymmetric, "--symmetric"));
    }

    /** Those that say how lines are spelled. */
    List<String> spellingOptions() {
        return Commands.words(Commands.when(hasNames, "--names"), Commands.when(isWeighted, "--weighted"));
    }

    List<String> windowOption() {
        return hasWindow() ? List.of("--window", window.toSeconds() + "s") : List.of();
    }
}

package dev.hopstream.cli.faces;

import java.time.Duration;
import java.util.List;

/**
 * What a run is started with, and a log remembers.
 *
 * @param window null if edges never expire
 */
record Rules(boolean hasNames, Duration window, boolean isSymmetric) {
    boolean hasWindow() {
        return window != null;
    }

    Rules withWindow(Duration length) {
        return new Rules(hasNames, length, isSymmetric);
    }

    /** The rules of protocol text that is read with no option but {@code --names}. */
    Rules plain() {
        return new Rules(hasNames, null, false);
    }

    List<String> options() {
        return Commands.words(namesOption(), windowOption(), Commands.when(isSymmetric, "--symmetric"));
    }

    List<String> namesOption() {
        return Commands.when(hasNames, "--names");
    }

    List<String> windowOption() {
        return hasWindow() ? List.of("--window", window.toSeconds() + "s") : List.of();
    }
}

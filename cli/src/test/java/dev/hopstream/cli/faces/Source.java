package dev.hopstream.cli.faces;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file that faces start from, with the model's account of what it holds. No face may change it. */
record Source(Scenario scenario, Form form, Path file, History history) {
    enum Form {
        GRAPH_FILE,
        TEXT,
        LOG
    }

    /** A state that the source holds, and the words that ask a command for it. */
    record Version(Model state, List<String> arguments) {}

    boolean isRecording() {
        return form != Form.GRAPH_FILE;
    }

    boolean isLog() {
        return form == Form.LOG;
    }

    Model end() {
        return history.end();
    }

    Rules rules() {
        return end().rules;
    }

    /** A log knows whether it has names and weights, and any other file may need telling. */
    List<String> spellingOptions() {
        return isLog() ? List.of() : rules().spellingOptions();
    }

    /** The file, for a command that reads a recording. */
    List<String> asRecording() {
        return Commands.words(file, spellingOptions());
    }

    /** The options that start a run from the file's last graph. A log needs none, and does not mind their being repeated. */
    List<String> asInitialGraph() {
        return Commands.words(
                "--graph",
                file,
                Commands.when(!isLog() || scenario.random.nextBoolean(), rules().options()),
                Commands.when(!isRecording(), GraphFiles.clockOption(end())));
    }

    Version lastVersion() {
        List<String> ofGraphFile = Commands.words(
                Commands.when(rules().isSymmetric(), "--undirected"),
                Commands.when(!end().times.isEmpty(), rules().windowOption(), GraphFiles.clockOption(end())));
        return new Version(end(), Commands.words(asRecording(), Commands.when(!isRecording(), ofGraphFile)));
    }

    /** The last, or for two recordings in three an earlier one, which is sometimes the first. */
    Version someVersion() {
        if (!isRecording() || scenario.random.nextInt(3) == 0) {
            return lastVersion();
        }
        return versionOf(
                scenario.random.nextInt(5) == 0
                        ? history.start
                        : scenario.pick(history.moments()).state());
    }

    /** One of a recording's states. */
    Version versionOf(Model state) {
        return new Version(state, Commands.words(asRecording(), "--at", state.operations));
    }

    /** A log to resume. */
    Path spareCopy() throws IOException {
        return Files.copy(file, scenario.newFile("spare.hoplog"));
    }
}

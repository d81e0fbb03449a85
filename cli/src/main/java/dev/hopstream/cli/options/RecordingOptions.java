package dev.hopstream.cli.options;

import dev.hopstream.replay.recording.RecordingSource;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a recording that is text. A log says all this itself. */
public final class RecordingOptions {
    @Mixin
    private NamesOption names = new NamesOption();

    @Option(names = "--weighted", description = "The text's edges and adds have weights. A log says so itself.")
    private boolean isWeighted;

    public boolean hasNames() {
        return names.isSet();
    }

    public boolean isWeighted() {
        return isWeighted;
    }

    public RecordingSource source(Path path) {
        return new RecordingSource(path, names.isSet(), isWeighted);
    }
}

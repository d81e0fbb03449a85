package dev.hopstream.replay.recording;

import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.ringbuffer.names.Dictionary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A log, or a text file in the protocol, as the user named it.
 *
 * @param hasNames the user says that text has names. Without that its first lines tell, and a log always says itself
 * @param isWeighted the user says that it has weights. Text has none without that, and a log says itself
 */
public record RecordingSource(Path path, boolean hasNames, boolean isWeighted) {
    public RecordingSource(Path path, boolean hasNames) {
        this(path, hasNames, false);
    }

    /** A dictionary for reading it as text, or null if it has plain ids. */
    public @Nullable Dictionary dictionaryForText() throws IOException {
        try (InputStream text = InputFiles.open(path)) {
            return (hasNames || ProtocolReader.seemsNamed(text, path.toString())) ? new Dictionary() : null;
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }
}

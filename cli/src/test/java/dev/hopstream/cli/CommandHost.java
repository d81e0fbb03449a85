package dev.hopstream.cli;

import dev.hopstream.cli.console.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Runs the commands of shell scripts one at a time in one JVM, which must have the scripts' working folder. The two sides meet in the
 * folder {@code $CALL}, where {@code arguments} and {@code status} are named pipes.
 */
final class CommandHost {
    /** Stands in for the launcher, in a script that gives a command all its input before it reads any output. */
    static final String SHELL_FUNCTION = """
            hopstream() {
                cat > "$CALL/stdin"
                for word; do printf '%s\\n' "$word"; done > "$CALL/arguments"
                status=$(cat "$CALL/status")
                for part in "$CALL"/parts/*; do
                    if [ -f "$part" ]; then cat "$part" >&"${part##*.}" || true; rm "$part"; fi
                done
                return "$status"
            }
            """;

    private final Path call;

    /** Each run of writes to one stream is a file, so that the script can interleave the two streams as they were written. */
    private int parts;

    private int lastDescriptor;

    private CommandHost(Path call) {
        this.call = call;
    }

    /** Takes the folder {@code $CALL}, and serves until it is killed or that folder is gone. */
    public static void main(String[] arguments) throws IOException {
        Path call = Path.of(arguments[0]);
        while (Files.isDirectory(call)) {
            new CommandHost(call).runNext();
        }
    }

    private void runNext() throws IOException {
        String[] words = Files.readAllLines(call.resolve("arguments")).toArray(String[]::new);
        try (InputStream in = Files.newInputStream(call.resolve("stdin"))) {
            int status = Main.execute(new Console(in, stream(1), stream(2)), words);
            Files.writeString(call.resolve("status"), Integer.toString(status));
        }
    }

    private OutputStream stream(int descriptor) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                append(descriptor, new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                append(descriptor, bytes, offset, length);
            }
        };
    }

    private synchronized void append(int descriptor, byte[] bytes, int offset, int length) throws IOException {
        parts += descriptor == lastDescriptor ? 0 : 1;
        lastDescriptor = descriptor;
        Path part = call.resolve("parts/%06d.%d".formatted(parts, descriptor));
        try (OutputStream out = Files.newOutputStream(part, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            out.write(bytes, offset, length);
        }
    }
}

package dev.hopstream.server.commands;

import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the machine has for the engine.
 *
 * @param heapBytes the heap, less what is set aside for clients
 * @param diskBytes the size of the log's disk, or 0 if there is none or it is not known
 * @param warnings hears when the server begins to refuse, and when it stops
 */
public record Capacity(long heapBytes, long diskBytes, LongSupplier freeDiskBytes, Consumer<String> warnings) {
    public static final Capacity UNLIMITED = new Capacity(Long.MAX_VALUE, 0, () -> Long.MAX_VALUE, warning -> {});

    public static Capacity of(long heapBytes, @Nullable Path log, Consumer<String> warnings) {
        if (log == null) {
            return new Capacity(heapBytes, 0, UNLIMITED.freeDiskBytes, warnings);
        }
        // The log may be a link to another disk. One that is yet to be made goes into its folder.
        File file = log.toAbsolutePath().toFile();
        File onDisk = file.exists() ? file : Objects.requireNonNullElse(file.getParentFile(), file);
        // A size of 0 means that the file system could not be asked.
        return new Capacity(
                heapBytes,
                onDisk.getTotalSpace(),
                () -> {
                    long free = onDisk.getUsableSpace();
                    return free > 0 || onDisk.getTotalSpace() > 0 ? free : Long.MAX_VALUE;
                },
                warnings);
    }
}

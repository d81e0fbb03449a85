package dev.hopstream.logs.write;

/** Hears whenever a log has been forced to disk, so that a test can tell what a power loss would leave. Any thread may call it. */
interface ForceListener {
    ForceListener NONE = new ForceListener() {};

    /** The key is that of {@link java.nio.file.attribute.BasicFileAttributes#fileKey}, which a roll does not change. */
    default void fileForced(Object fileKey) {}

    default void folderForced() {}
}

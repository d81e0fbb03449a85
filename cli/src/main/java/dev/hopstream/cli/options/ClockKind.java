package dev.hopstream.cli.options;

import org.jspecify.annotations.Nullable;

/** What moves a window's clock. */
public enum ClockKind {
    STREAM,
    WALL;

    /** Null if the user named none. */
    public static @Nullable Boolean isWall(@Nullable ClockKind kind) {
        return kind == null ? null : Boolean.valueOf(kind == WALL);
    }
}

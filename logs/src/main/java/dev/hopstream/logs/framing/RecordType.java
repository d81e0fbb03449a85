package dev.hopstream.logs.framing;

import org.jspecify.annotations.Nullable;

/** The kinds of record. A code with its top bit set is optional: a reader that does not know it skips it. */
public enum RecordType {
    INITIAL_EDGES(0x01),
    INITIAL_END(0x02),
    OPERATIONS(0x03),
    BATCH_END(0x04),
    SNAPSHOT_EDGES(0x05),
    SNAPSHOT_END(0x06),
    NAMES(0x07),
    UNKNOWN_NAMES(0x08),
    ORIGIN(0x09),
    INITIAL_CHANGES(0x0A),
    STATE(0x0B),
    TIMINGS(0x81),
    NOT_WHOLE(0x82),
    SLICE(0x83),
    SLICES_END(0x84),
    /** Any optional record that this release does not know. */
    UNKNOWN_OPTIONAL(0xFF);

    private static final RecordType[] ALL = values();

    final int code;

    RecordType(int code) {
        this.code = code;
    }

    static @Nullable RecordType of(int code) {
        for (RecordType type : ALL) {
            if (type.code == code) {
                return type;
            }
        }
        return code >= 0x80 ? UNKNOWN_OPTIONAL : null;
    }
}

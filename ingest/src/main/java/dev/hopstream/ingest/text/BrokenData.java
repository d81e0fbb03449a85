package dev.hopstream.ingest.text;

import java.io.EOFException;
import java.io.IOException;

/** Packed data that cannot be unpacked. Whoever reads it adds the file's name and the line. */
final class BrokenData extends IOException {
    private static final long serialVersionUID = 1;

    /** For data that may well be sound. */
    BrokenData(String obstacle) {
        super(obstacle);
    }

    BrokenData(String format, Exception cause) {
        super(
                "the " + format + " data is " + (cause instanceof EOFException ? "truncated" : "truncated or corrupt")
                        + "; copy or download the file again",
                cause);
    }
}

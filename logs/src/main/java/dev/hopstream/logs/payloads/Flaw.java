package dev.hopstream.logs.payloads;

import dev.hopstream.logs.framing.Damage;
import dev.hopstream.logs.framing.RecordReader;
import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Unfinished;
import java.io.IOException;

/** The payload of the record that marks the batch it stands in as not whole. */
public enum Flaw {
    // The log stores a flaw by its place here.
    NO_F(Unfinished.NO_F.reason()),
    NO_LINE_END(Unfinished.NO_LINE_END.reason()),
    LOST("it was lost to damage, and a repair put a placeholder in its place"),
    DOUBTFUL("damage may have hidden a mark that said so"),
    UNKNOWN("a later release marked it so");

    private final String reason;

    Flaw(String reason) {
        this.reason = reason;
    }

    public static Flaw of(Unfinished why) {
        return why == Unfinished.NO_F ? NO_F : NO_LINE_END;
    }

    public static Flaw read(RecordReader record) throws Damage {
        return values()[(int) Math.min(record.number(), UNKNOWN.ordinal())];
    }

    public void write(RecordWriter records) throws IOException {
        records.begin(RecordType.NOT_WHOLE);
        records.put(ordinal());
    }

    public String reason() {
        return reason;
    }

    public boolean mayBePlaceholder() {
        return this == LOST || this == DOUBTFUL;
    }
}

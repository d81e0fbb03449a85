package dev.hopstream.logs.copies;

import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.logs.payloads.Operations;
import dev.hopstream.ringbuffer.window.TimeCursor;
import dev.hopstream.solver.watch.Watches;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes and counts the entries that {@link StateRecords} reads. As a sink it can fail only with an {@link UncheckedIOException}. */
final class StateWriter implements Watches.SliceSink, TimeCursor.Sink {
    private final RecordWriter records;
    private long entries;

    StateWriter(RecordWriter records) {
        this.records = records;
    }

    long entries() {
        return entries;
    }

    @Override
    public void watch(int from, int to, int hops, int answer) {
        beginPair(StateRecords.WATCH, from, to);
        Operations.putHops(records, hops);
        records.putId(answer + 1);
    }

    @Override
    public void answered(int from, int to, int answer) {
        beginPair(StateRecords.ANSWERED, from, to);
        records.putId(answer + 1);
    }

    @Override
    public void unwatched(int from, int to) {
        beginPair(StateRecords.UNWATCHED, from, to);
    }

    @Override
    public void edge(int from, int to, long time) {
        beginPair(StateRecords.TIMED_EDGE, from, to);
        records.putTime(time);
    }

    @Override
    public void untimed(int from, int to) {
        beginPair(StateRecords.UNTIMED, from, to);
    }

    @Override
    public void clock(long time) {
        begin(StateRecords.CLOCK);
        records.putTime(time);
    }

    @Override
    public void clockSetBack(long time) {
        begin(StateRecords.CLOCK_SET_BACK);
        records.putTime(time);
    }

    private void beginPair(int kind, int from, int to) {
        begin(kind);
        records.putId(from);
        records.putId(to);
    }

    private void begin(int kind) {
        try {
            records.continueOrBegin(RecordType.STATE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        records.put(kind);
        entries++;
    }
}

package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.ringbuffer.journal.LoggedOperation;
import java.io.IOException;

/** A journal that passes everything on, for a subclass to change what it must. */
abstract class ForwardingJournal implements Journal {
    abstract Journal next();

    @Override
    public void operation(Operation operation, int from, int to, int answer) throws IOException {
        next().operation(operation, from, to, answer);
    }

    @Override
    public void operation(LoggedOperation operation) throws IOException {
        next().operation(operation);
    }

    @Override
    public void markUnfinished(Unfinished why) throws IOException {
        next().markUnfinished(why);
    }

    @Override
    public boolean endBatch(long arrivalNanos) throws IOException {
        return next().endBatch(arrivalNanos);
    }

    @Override
    public void flush() throws IOException {
        next().flush();
    }

    @Override
    public boolean sync() throws IOException {
        return next().sync();
    }

    @Override
    public Journal standIn() {
        return next().standIn();
    }
}

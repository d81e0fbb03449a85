package dev.hopstream.logs.write;

import dev.hopstream.ringbuffer.events.Unfinished;
import dev.hopstream.ringbuffer.journal.Journal;
import dev.hopstream.solver.graph.Graph;
import java.io.IOException;

/** A journal that passes on what its subclasses leave alone. */
abstract class ForwardingJournal implements Journal {
    abstract Journal next();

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
    public void forgetNames(Graph graph) throws IOException {
        next().forgetNames(graph);
    }

    @Override
    public Journal forWarmUp() {
        return next().forWarmUp();
    }
}

package dev.hopstream.ringbuffer.upstream;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.solver.edges.Weights;
import java.io.IOException;

/**
 * The keeper of a graph of which an engine has a copy. Updates are sent there, and reach the copy only when they come back, in the keeper's order and among
 * those of others. The engine's owner calls it, but for the methods that say otherwise, and only {@link #load} waits.
 */
public interface Upstream extends AutoCloseable {
    /**
     * How the copy stands.
     *
     * @param lag about how many updates it has yet to get
     * @param isInTouch whether the keeper answered when it was last asked. If not, the lag is from before that
     */
    record Standing(long lag, boolean isInTouch) {}

    /** Reads the graph as it is now. Call it once, and first. */
    InitialGraph load() throws IOException;

    /** Starts to fetch later updates. The listener runs on any thread, whenever {@link #hasUpdates} or a {@link Receipt} may have changed. */
    void follow(Runnable onNews);

    /** Whether {@link #applyNext} has anything to do or to throw. Any thread may call it. */
    boolean hasUpdates();

    /** Gives the engine some thousands of the fetched updates at most. It throws if the copy can no longer be trusted. */
    void applyNext(Engine engine) throws IOException;

    /** Whether the copy is the graph at its {@link #version}, and has once caught up. If not, nothing may be asked of it until more has been applied. */
    boolean isExact();

    /** Lets the receipts count what has been applied, if the copy is exact. */
    void confirm();

    /** What has been applied, as {@link #after} takes it. */
    String version();

    /** A receipt for the copy's coming to this version, which may be another copy's. */
    Receipt after(String version) throws BadInputException;

    /** Throws if the keeper could not hold a vertex of this name. */
    void checkName(String name) throws BadInputException;

    /** Sends an add or a delete. The ends are checked names, or ids in decimal. The weight is {@link Weights#NONE} unless it adds to a weighted graph. */
    Receipt send(boolean isAdd, String from, String to, int weight);

    /** Whether so much is waiting to be sent that a client with updates under way should hold back its next. */
    boolean isCrowded();

    /** Any thread may call this, and the next. */
    Standing standing();

    @Override
    void close();
}

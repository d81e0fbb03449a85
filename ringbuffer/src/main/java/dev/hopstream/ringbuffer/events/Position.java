package dev.hopstream.ringbuffer.events;

/** A place in a workload, as counts of what lies before it. The count of operations is also the graph's version. */
public record Position(long batches, long operations, long queries) {
    public static final Position START = new Position(0, 0, 0);

    public Position afterBatch(long batchOperations, long batchQueries) {
        return new Position(batches + 1, operations + batchOperations, queries + batchQueries);
    }

    /** The place after one more operation of the open batch. */
    public Position after(Operation operation) {
        return new Position(batches, operations + 1, queries + (operation.isQuery() ? 1 : 0));
    }
}

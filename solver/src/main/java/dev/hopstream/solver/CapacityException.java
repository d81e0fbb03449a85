package dev.hopstream.solver;

/** The graph has outgrown what Java's arrays can index. More memory would not help. */
public final class CapacityException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CapacityException(String message) {
        super(message);
    }
}

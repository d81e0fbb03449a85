package dev.hopstream.ringbuffer.shared;

import java.io.IOException;
import java.util.function.Supplier;

/** A caller's request, as the thread of a {@link RequestRing} runs it. */
@FunctionalInterface
public interface Job<T> {
    /** Takes its place in the open batch. What it returns is asked for the result once, in order, after that batch has ended. */
    Supplier<T> start() throws IOException;
}

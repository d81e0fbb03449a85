package dev.hopstream.testkit;

import dev.hopstream.ringbuffer.Answer;
import dev.hopstream.ringbuffer.SharedHopstream;
import dev.hopstream.testkit.Script.Line;
import java.util.concurrent.CompletableFuture;

/** A script's lines as calls to the library. */
public final class Calls {
    private Calls() {}

    public static CompletableFuture<Answer> submit(SharedHopstream engine, Line line) {
        long from = Integer.toUnsignedLong(line.from());
        long to = Integer.toUnsignedLong(line.to());
        return switch (line.letter()) {
            case 'A' -> engine.add(from, to);
            case 'D' -> engine.delete(from, to);
            default -> engine.query(from, to);
        };
    }
}

package dev.hopstream.server.figures;

import dev.hopstream.ringbuffer.engine.DirectQueries;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.timing.Technique;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What the engine was like between two commands.
 *
 * @param window null if it has none
 */
public record Figures(
        boolean isLoading,
        long vertices,
        long edges,
        long watches,
        boolean hasNames,
        boolean isWeighted,
        long operations,
        long batches,
        Technique technique,
        long rebuilds,
        boolean isRebuilding,
        @Nullable WindowFigures window) {
    public static final Figures WHILE_LOADING =
            new Figures(true, 0, 0, 0, false, false, 0, 0, Technique.UNKNOWN, 0, false, null);

    /** Its clock is in microseconds since 1970, and is empty until it has first moved. */
    public record WindowFigures(WindowRule rule, OptionalLong clock, long ignoredTimes) {}

    /** It settles the engine, so only the engine's owner may call it. */
    public static Figures of(Engine engine, boolean isLoading) throws IOException {
        DirectQueries graph = engine.settled();
        Window window = graph.window();
        return new Figures(
                isLoading,
                graph.vertexCount(),
                graph.edgeCount(),
                graph.watches().size(),
                engine.hasNames(),
                engine.isWeighted(),
                engine.operations(),
                engine.batches(),
                graph.technique(),
                graph.rebuilds(),
                graph.isRebuilding(),
                window == null
                        ? null
                        : new WindowFigures(
                                new WindowRule(window.rule().length(), engine.hasWallClock()),
                                window.clock() == Window.NO_TIME
                                        ? OptionalLong.empty()
                                        : OptionalLong.of(window.clock()),
                                engine.ignoredTimes()));
    }
}

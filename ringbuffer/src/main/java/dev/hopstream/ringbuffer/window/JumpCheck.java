package dev.hopstream.ringbuffer.window;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.Optional;

/** Refuses moves of the clock that go too far at once. It follows those that it lets pass, so it can check a batch before any of it runs. */
public final class JumpCheck {
    public static final JumpCheck NONE = new JumpCheck(WindowSettings.NONE, Window.NO_TIME);

    private final WindowSettings settings;
    private long clock;

    public JumpCheck(WindowSettings settings, long clock) {
        this.settings = settings;
        this.clock = clock;
    }

    /** Why the line must not be run, if it is such a move. The first move has no clock to go by, and so goes by the machine's. */
    public Optional<String> refusal(Line line) {
        Long most = settings.maxJump();
        if (most == null || line.operation() != Operation.MOVE_CLOCK) {
            return Optional.empty();
        }
        long from = clock != Window.NO_TIME ? clock : settings.wallClock().getAsLong();
        if (line.time() - from <= most) {
            clock = Math.max(clock, line.time());
            return Optional.empty();
        }
        return Optional.of("the time " + Window.instant(line.time()) + " is more than --max-jump "
                + WindowRule.spell(most)
                + " ahead of " + (clock != Window.NO_TIME ? "the clock" : "the machine's clock") + ", which is at "
                + Window.instant(from) + "; if it is right, move the clock there in steps");
    }
}

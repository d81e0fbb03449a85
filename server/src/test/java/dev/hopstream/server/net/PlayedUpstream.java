package dev.hopstream.server.net;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.state.InitialGraph;
import dev.hopstream.ringbuffer.upstream.Receipt;
import dev.hopstream.ringbuffer.upstream.Upstream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** An upstream with names, whose updates come back only as far as the test lets them. A version is a count of updates. */
@SuppressWarnings("NonAtomicVolatileUpdate") // Only the engine's owner counts.
final class PlayedUpstream implements Upstream {
    record Update(boolean isAdd, String from, String to) {}

    final List<Update> sent = Collections.synchronizedList(new ArrayList<>());
    final Map<Integer, Receipt.Outcome> failures = new ConcurrentHashMap<>();
    /** The copy is not exact from the first of these versions until the second. */
    volatile List<Integer> inexact = List.of(0, 0);

    private volatile int allowed;
    private volatile int applied;
    private volatile int confirmed;
    private volatile IOException fault;
    private volatile Runnable onNews = () -> {};

    void allow(int updates) {
        allowed = updates;
        onNews.run();
    }

    void breakWith(IOException cause) {
        fault = cause;
        onNews.run();
    }

    @Override
    public InitialGraph load() {
        throw new AssertionError("the test's server starts empty");
    }

    @Override
    public void follow(Runnable listener) {
        onNews = listener;
    }

    @Override
    public boolean hasUpdates() {
        return fault != null || applied < Math.min(allowed, sent.size());
    }

    @Override
    public void applyNext(Engine engine) throws IOException {
        if (fault != null) {
            throw fault;
        }
        Update update = sent.get(applied);
        if (!failures.containsKey(applied)) {
            engine.submit(Request.of(update.isAdd ? Operation.ADD : Operation.DELETE, update.from, update.to, true));
        }
        applied++;
    }

    @Override
    public boolean isExact() {
        return applied < inexact.get(0) || applied >= inexact.get(1);
    }

    @Override
    public void confirm() {
        confirmed = isExact() ? applied : confirmed;
    }

    @Override
    public String version() {
        return "" + applied;
    }

    @Override
    public Receipt after(String version) {
        return () -> Optional.of(Receipt.Outcome.APPLIED).filter(outcome -> confirmed >= Integer.parseInt(version));
    }

    @Override
    public void checkName(String name) throws BadInputException {
        if (name.equals("unfit")) {
            throw new BadInputException("unfit");
        }
    }

    @Override
    public synchronized Receipt send(boolean isAdd, String from, String to, int weight) {
        int number = sent.size();
        sent.add(new Update(isAdd, from, to));
        onNews.run();
        return () ->
                Optional.ofNullable(failures.getOrDefault(number, confirmed > number ? Receipt.Outcome.APPLIED : null));
    }

    @Override
    public boolean isCrowded() {
        return false;
    }

    @Override
    public Standing standing() {
        return new Standing(sent.size() - applied, true);
    }

    @Override
    public void close() {}
}

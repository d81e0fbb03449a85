package dev.hopstream.server.commands;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What one client has subscribed to. It never changes, so any thread may read it.
 *
 * @param patterns each with one character for each byte that the client sent, and whether it matches the channel, in the order of their coming
 */
record Subscription(boolean hasChannel, Map<String, Boolean> patterns) {
    static final Subscription NONE = new Subscription(false, Map.of());
    static final int MOST_PATTERNS = 32;
    static final int MOST_PATTERN_BYTES = 128;

    int count() {
        return (hasChannel ? 1 : 0) + patterns.size();
    }

    Subscription withChannel(boolean has) {
        return new Subscription(has, patterns);
    }

    Subscription with(String pattern) {
        Map<String, Boolean> more = new LinkedHashMap<>(patterns);
        more.put(pattern, Glob.matches(pattern, Subscribers.CHANNEL));
        return new Subscription(hasChannel, more);
    }

    Subscription without(String pattern) {
        Map<String, Boolean> fewer = new LinkedHashMap<>(patterns);
        fewer.remove(pattern);
        return new Subscription(hasChannel, fewer);
    }

    /** About what the heap takes for it. */
    long bytes() {
        return 2L * MOST_PATTERN_BYTES * patterns.size();
    }
}

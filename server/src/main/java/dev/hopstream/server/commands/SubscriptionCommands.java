package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hopstream.server.commands.Command.Trait;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands about subscriptions. They run on the engine's side, and a batch's messages go to those who are subscribed at its end. */
final class SubscriptionCommands {
    private static final Trait[] TRAITS = {Trait.WHILE_SUBSCRIBED, Trait.NOT_IN_TRANSACTION, Trait.FOR_READERS};
    private static final Trait[] COUNTING = {Trait.LARGE_REPLY, Trait.NOT_IN_TRANSACTION, Trait.FOR_READERS};
    private final Replies replies;
    private final Subscribers subscribers;

    SubscriptionCommands(Replies replies, Subscribers subscribers) {
        this.replies = replies;
        this.subscribers = subscribers;
    }

    Stream<Command> all() {
        return Stream.of(
                Command.of(
                        "SUBSCRIBE",
                        1,
                        Command.ANY,
                        " " + Subscribers.CHANNEL,
                        "hear of each watch that changes",
                        this::subscribe,
                        TRAITS),
                Command.of(
                        "UNSUBSCRIBE",
                        0,
                        Command.ANY,
                        " [" + Subscribers.CHANNEL + "]",
                        "hear no more",
                        this::unsubscribe,
                        TRAITS),
                Command.of(
                        "PSUBSCRIBE",
                        1,
                        Subscription.MOST_PATTERNS,
                        " pattern...",
                        "subscribe by a pattern such as hop:*",
                        this::subscribeToPatterns,
                        TRAITS),
                Command.of(
                        "PUNSUBSCRIBE",
                        0,
                        Command.ANY,
                        " [pattern...]",
                        "give up those patterns, or all",
                        this::unsubscribeFromPatterns,
                        TRAITS),
                Command.group(
                        "PUBSUB",
                        "count the subscriptions",
                        Command.of(
                                "PUBSUB CHANNELS",
                                0,
                                1,
                                " [pattern]",
                                "the channel, if it has a subscriber",
                                this::listChannels,
                                COUNTING),
                        Command.of(
                                "PUBSUB NUMSUB",
                                0,
                                Command.ANY,
                                " [channel...]",
                                "each channel's subscribers",
                                this::countSubscribers,
                                COUNTING),
                        Command.of(
                                "PUBSUB NUMPAT",
                                0,
                                0,
                                "",
                                "how many different patterns there are",
                                arguments -> this::countPatterns,
                                COUNTING)));
    }

    private Command.Action subscribe(Arguments arguments) throws Refusal {
        List<String> channels = words(arguments);
        if (!channels.stream().allMatch(Subscribers.CHANNEL::equals)) {
            throw new Refusal("the only channel is " + Subscribers.CHANNEL);
        }
        return session -> channels.forEach(
                channel -> change(session, session.subscription.withChannel(true), "subscribe", channel));
    }

    private Command.Action unsubscribe(Arguments arguments) {
        return session -> {
            if (arguments.size() == 0) {
                change(
                        session,
                        session.subscription.withChannel(false),
                        "unsubscribe",
                        session.subscription.hasChannel() ? Subscribers.CHANNEL : null);
            }
            for (String channel : words(arguments)) {
                change(
                        session,
                        channel.equals(Subscribers.CHANNEL)
                                ? session.subscription.withChannel(false)
                                : session.subscription,
                        "unsubscribe",
                        channel);
            }
        };
    }

    private Command.Action subscribeToPatterns(Arguments arguments) throws Refusal {
        List<String> patterns = patterns(arguments);
        return session -> {
            if (Stream.concat(patterns.stream(), session.subscription.patterns().keySet().stream())
                            .distinct()
                            .count()
                    > Subscription.MOST_PATTERNS) {
                replies.add(
                        session,
                        new Refusal("a client has at most " + Subscription.MOST_PATTERNS + " patterns").reply());
            } else {
                patterns.forEach(pattern -> change(session, session.subscription.with(pattern), "psubscribe", pattern));
            }
        };
    }

    private Command.Action unsubscribeFromPatterns(Arguments arguments) {
        return session -> {
            Collection<String> patterns =
                    arguments.size() == 0 ? session.subscription.patterns().keySet() : words(arguments);
            if (patterns.isEmpty()) {
                change(session, session.subscription, "punsubscribe", null);
            }
            patterns.forEach(
                    pattern -> change(session, session.subscription.without(pattern), "punsubscribe", pattern));
        };
    }

    private void change(Session session, Subscription next, String kind, @Nullable String subject) {
        subscribers.set(session, next);
        int count = next.count();
        replies.add(session, writer -> {
            writer.push(3).bulk(kind);
            (subject == null ? writer.nothing() : writer.bulk(subject.getBytes(ISO_8859_1))).integer(count);
        });
    }

    private Command.Action listChannels(Arguments arguments) throws Refusal {
        boolean isMatched =
                patterns(arguments).stream().allMatch(pattern -> Glob.matches(pattern, Subscribers.CHANNEL));
        return session -> replies.add(
                session,
                isMatched && subscribers.all().anyMatch(Subscription::hasChannel)
                        ? writer -> writer.array(1).bulk(Subscribers.CHANNEL)
                        : writer -> writer.array(0));
    }

    /** Redis gives a flat array under RESP3 too. */
    private Command.Action countSubscribers(Arguments arguments) {
        return session -> {
            long count = subscribers.all().filter(Subscription::hasChannel).count();
            replies.addLarge(session, writer -> {
                writer.array(2 * arguments.size());
                words(arguments)
                        .forEach(channel -> writer.bulk(channel.getBytes(ISO_8859_1))
                                .integer(channel.equals(Subscribers.CHANNEL) ? count : 0));
            });
        };
    }

    private void countPatterns(Session session) {
        long count = subscribers
                .all()
                .flatMap(subscription -> subscription.patterns().keySet().stream())
                .distinct()
                .count();
        replies.add(session, writer -> writer.integer(count));
    }

    private static List<String> patterns(Arguments arguments) throws Refusal {
        if (arguments.bytes().stream().anyMatch(pattern -> pattern.length > Subscription.MOST_PATTERN_BYTES)) {
            throw new Refusal("a pattern has at most " + Subscription.MOST_PATTERN_BYTES + " bytes");
        }
        return words(arguments);
    }

    /** With one character for each byte, so that a reply can give back whatever was sent. */
    private static List<String> words(Arguments arguments) {
        return arguments.bytes().stream()
                .map(word -> new String(word, ISO_8859_1))
                .toList();
    }
}

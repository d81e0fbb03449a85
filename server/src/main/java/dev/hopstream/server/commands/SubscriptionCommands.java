package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.server.commands.Command.Trait;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SUBSCRIBE and UNSUBSCRIBE. They run on the engine's side, so each takes effect at its place among the updates. */
final class SubscriptionCommands {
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
                        Trait.WHILE_SUBSCRIBED,
                        Trait.NOT_IN_TRANSACTION),
                Command.of(
                        "UNSUBSCRIBE",
                        0,
                        Command.ANY,
                        " [" + Subscribers.CHANNEL + "]",
                        "hear no more",
                        this::unsubscribe,
                        Trait.WHILE_SUBSCRIBED,
                        Trait.NOT_IN_TRANSACTION));
    }

    private Command.Action subscribe(Arguments arguments) throws Refusal {
        if (!arguments.texts().stream().allMatch(Subscribers.CHANNEL::equals)) {
            throw new Refusal("the only channel is " + Subscribers.CHANNEL);
        }
        return session -> arguments.bytes().forEach(channel -> setSubscribed(session, true, "subscribe", channel));
    }

    private Command.Action unsubscribe(Arguments arguments) {
        byte[] ours = Subscribers.CHANNEL.getBytes(UTF_8);
        return session -> {
            if (arguments.size() == 0) {
                setSubscribed(session, false, "unsubscribe", session.isSubscribed ? ours : null);
            }
            arguments
                    .bytes()
                    .forEach(channel -> setSubscribed(
                            session, session.isSubscribed && !Arrays.equals(channel, ours), "unsubscribe", channel));
        };
    }

    private void setSubscribed(Session session, boolean isSubscribed, String kind, byte @Nullable [] channel) {
        session.isSubscribed = isSubscribed;
        if (isSubscribed) {
            subscribers.add(session);
        } else {
            subscribers.remove(session);
        }
        replies.add(session, writer -> {
            writer.push(3).bulk(kind);
            (channel == null ? writer.nothing() : writer.bulk(channel)).integer(isSubscribed ? 1 : 0);
        });
    }
}

package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.server.commands.Command.Trait;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Redis's commands about a client's own connection, as far as its client libraries need them. */
final class ConnectionCommands {
    private static final int MOST_FAILED_LOGINS = 5;

    private final Replies replies;
    private final Logins logins;
    private final Subscribers subscribers;
    private final String version;

    ConnectionCommands(Replies replies, ServiceSettings settings, Subscribers subscribers) {
        this.replies = replies;
        this.subscribers = subscribers;
        logins = settings.logins();
        version = settings.version();
    }

    Stream<Command> all() {
        return Stream.of(
                Command.of(
                        "HELLO",
                        0,
                        6,
                        " [2|3 [AUTH user password] [SETNAME name]]",
                        "choose the protocol's version",
                        this::hello,
                        Trait.FOR_READERS,
                        Trait.BEFORE_AUTH,
                        Trait.NOT_IN_TRANSACTION,
                        Trait.LARGE_REPLY),
                Command.of(
                        "AUTH",
                        1,
                        2,
                        " [user] password",
                        "log in",
                        this::auth,
                        Trait.FOR_READERS,
                        Trait.BEFORE_AUTH,
                        Trait.NOT_IN_TRANSACTION),
                Command.of(
                        "PING",
                        0,
                        1,
                        " [text]",
                        "PONG, or the text",
                        this::ping,
                        Trait.WHILE_SUBSCRIBED,
                        Trait.FOR_READERS),
                Command.of(
                        "ECHO",
                        1,
                        1,
                        " text",
                        "the text",
                        arguments ->
                                replying(writer -> writer.bulk(arguments.bytes().get(0))),
                        Trait.FOR_READERS),
                Command.of(
                        "QUIT",
                        0,
                        Command.ANY,
                        "",
                        "end the connection",
                        arguments -> this::quit,
                        Trait.FOR_READERS,
                        Trait.BEFORE_AUTH,
                        Trait.WHILE_SUBSCRIBED,
                        Trait.NEVER_QUEUED),
                Command.of("SELECT", 1, 1, " 0", "choose the one graph", this::select, Trait.FOR_READERS),
                Command.group(
                        "CONFIG",
                        "what Redis's tools ask of the settings",
                        Command.of(
                                "CONFIG GET",
                                1,
                                Command.ANY,
                                " name...",
                                "databases, which is 1, and no other",
                                this::settings,
                                Trait.FOR_READERS)),
                Command.of(
                        "RESET",
                        0,
                        0,
                        "",
                        "make the connection as it was when new",
                        arguments -> this::reset,
                        Trait.FOR_READERS,
                        Trait.BEFORE_AUTH,
                        Trait.WHILE_SUBSCRIBED,
                        Trait.NEVER_QUEUED));
    }

    private Command.Action hello(Arguments arguments) throws Refusal {
        if (arguments.size() > 0 && !arguments.word(0).matches("[23]")) {
            throw new Refusal("NOPROTO", "unsupported protocol version; give 2 or 3");
        }
        int login = 0;
        int name = 0;
        for (int next = 1; next < arguments.size(); ) {
            if (arguments.word(next).equals("AUTH") && next + 2 < arguments.size()) {
                login = next + 1;
                next += 3;
            } else if (arguments.word(next).equals("SETNAME") && next + 1 < arguments.size()) {
                name = next + 1;
                next += 2;
            } else {
                throw new Refusal("syntax error; write HELLO [2|3 [AUTH user password] [SETNAME name]]");
            }
        }
        List<byte[]> credentials = arguments.bytes().subList(login, login == 0 ? 0 : login + 2);
        byte[] newName = name == 0 ? null : arguments.bytes().get(name);
        return session -> {
            if (credentials.isEmpty() ? requireLogin(session) : logIn(session, credentials)) {
                session.isResp3 = arguments.size() == 0
                        ? session.isResp3
                        : arguments.word(0).equals("3");
                session.name = newName == null ? session.name : newName;
                greet(session);
            }
        };
    }

    private void greet(Session session) {
        int protocol = session.isResp3 ? 3 : 2;
        replies.add(
                session,
                writer -> writer.map(7)
                        .bulk("server")
                        .bulk("hopstream")
                        .bulk("version")
                        .bulk(version)
                        .bulk("proto")
                        .integer(protocol)
                        .bulk("id")
                        .integer(session.id)
                        .bulk("mode")
                        .bulk("standalone")
                        .bulk("role")
                        .bulk("master")
                        .bulk("modules")
                        .array(0));
    }

    private Command.Action auth(Arguments arguments) throws Refusal {
        if (!logins.areNeeded() && arguments.size() == 1) {
            // These are Redis's words, which ioredis looks for.

            throw new Refusal(
                    "AUTH <password> called without any password configured for the default user. Are you sure your configuration is correct?");
        }
        return session -> {
            if (logIn(session, arguments.bytes())) {
                replies.add(session, Reply.OK);
            }
        };
    }

    /** This and the next reply only if they fail. */
    private boolean requireLogin(Session session) {
        if (!session.isAuthenticated) {
            replies.add(
                    session,
                    new Refusal("NOAUTH", "HELLO needs a login; send AUTH first, or HELLO 3 AUTH default password")
                            .reply());
        }
        return session.isAuthenticated;
    }

    private boolean logIn(Session session, List<byte[]> credentials) {
        User user = credentials.size() == 1
                ? User.DEFAULT
                : User.named(new String(credentials.get(0), UTF_8)).orElse(null);
        boolean isRight = user != null && logins.accepts(user, credentials.get(credentials.size() - 1));
        if (user != null && isRight) {
            session.isAuthenticated = true;
            session.user = user;
        }
        if (!isRight) {
            replies.add(
                    session,
                    new Refusal(
                                    "WRONGPASS",
                                    "invalid username-password pair; the users are 'default' and, if it has a password, 'reader'")
                            .reply());
            session.hasQuit = ++session.failedLogins == MOST_FAILED_LOGINS;
        }
        return isRight;
    }

    private Command.Action ping(Arguments arguments) {
        byte[] text = arguments.size() == 0 ? new byte[0] : arguments.bytes().get(0);
        return session -> replies.add(
                session,
                session.isSubscribed() && !session.isResp3
                        ? writer -> writer.array(2).bulk("pong").bulk(text)
                        : arguments.size() == 0 ? writer -> writer.simple("PONG") : writer -> writer.bulk(text));
    }

    private void quit(Session session) {
        replies.add(session, Reply.OK);
        session.hasQuit = true;
    }

    private Command.Action select(Arguments arguments) throws Refusal {
        if (!arguments.word(0).equals("0")) {
            throw new Refusal("DB index is out of range; a server has one graph, number 0");
        }
        return replying(Reply.OK);
    }

    /** It keeps the count of failed logins, or a client could guess for ever. */
    private void reset(Session session) {
        subscribers.set(session, Subscription.NONE);
        session.transaction = null;
        session.isResp3 = false;
        session.name = new byte[0];
        session.user = User.DEFAULT;
        session.isAuthenticated = !logins.areNeeded();
        replies.add(session, writer -> writer.simple("RESET"));
    }

    private Command.Action settings(Arguments arguments) {
        boolean isAsked = IntStream.range(0, arguments.size())
                .anyMatch(place -> arguments.word(place).matches("DATABASES|\\*"));
        return replying(isAsked ? writer -> writer.map(1).bulk("databases").bulk("1") : writer -> writer.map(0));
    }

    private Command.Action replying(Reply reply) {
        return session -> replies.add(session, reply);
    }
}

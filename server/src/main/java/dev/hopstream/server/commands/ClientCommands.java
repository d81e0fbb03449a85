package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.resp.ReplyWriter;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** CLIENT, which names, lists and ends connections. Either side may run it, so it reads only what a session lets any thread read. */
final class ClientCommands {
    private final Collection<Session> sessions;
    private final Replies replies;

    /** The sessions are a view that any thread may walk, oldest first. */
    ClientCommands(Collection<Session> sessions, Replies replies) {
        this.sessions = sessions;
        this.replies = replies;
    }

    Command command() {
        return Command.group(
                "CLIENT",
                "name, list or end connections",
                Command.of(
                        "CLIENT ID",
                        0,
                        0,
                        "",
                        "this connection's number",
                        arguments -> this::giveId,
                        Trait.FOR_READERS),
                Command.of("CLIENT GETNAME", 0, 0, "", "its name", arguments -> this::giveName, Trait.FOR_READERS),
                Command.of("CLIENT SETNAME", 1, 1, " name", "name it", this::setName, Trait.FOR_READERS),
                Command.of(
                        "CLIENT SETINFO",
                        2,
                        2,
                        " field value",
                        "say what library it uses",
                        this::setInfo,
                        Trait.FOR_READERS),
                Command.of(
                        "CLIENT INFO",
                        0,
                        0,
                        "",
                        "its line of CLIENT LIST",
                        arguments -> this::describe,
                        Trait.FOR_READERS),
                Command.of(
                        "CLIENT LIST",
                        0,
                        Command.ANY,
                        " [TYPE normal|pubsub | ID id...]",
                        "a line for each connection",
                        this::list,
                        Trait.LARGE_REPLY,
                        Trait.NOT_IN_TRANSACTION,
                        Trait.FOR_READERS),
                Command.of(
                        "CLIENT KILL",
                        1,
                        Command.ANY,
                        " HOST:PORT | [ID id] [ADDR HOST:PORT] [LADDR HOST:PORT] [USER name] [TYPE type] [MAXAGE seconds] [SKIPME yes|no]",
                        "end connections",
                        this::kill,
                        Trait.LARGE_REPLY,
                        Trait.NOT_IN_TRANSACTION));
    }

    private void giveId(Session session) {
        replies.add(session, writer -> writer.integer(session.id));
    }

    private void giveName(Session session) {
        byte[] name = session.name;
        replies.addLarge(session, name.length == 0 ? ReplyWriter::nothing : writer -> writer.bulk(name));
    }

    private Command.Action setName(Arguments arguments) {
        return session -> {
            session.name = arguments.bytes().get(0);
            replies.add(session, Reply.OK);
        };
    }

    private Command.Action setInfo(Arguments arguments) {
        return session -> {
            switch (arguments.word(0)) {
                case "LIB-NAME" ->
                    session.library = Session.shown(arguments.bytes().get(1));
                case "LIB-VER" ->
                    session.libraryVersion = Session.shown(arguments.bytes().get(1));
                default -> {}
            }
            replies.add(session, Reply.OK);
        };
    }

    private Command.Action list(Arguments arguments) throws Refusal {
        Predicate<Session> filter;
        if (arguments.size() == 0) {
            filter = session -> true;
        } else if (arguments.size() == 2 && arguments.word(0).equals("TYPE")) {
            filter = filter(arguments, 0);
        } else if (arguments.size() > 1 && arguments.word(0).equals("ID")) {
            Set<Long> ids = new LinkedHashSet<>();
            for (int place = 1; place < arguments.size(); place++) {
                ids.add(arguments.number(place, 1));
            }
            filter = session -> ids.contains(session.id);
        } else {
            throw new Refusal("syntax error; write CLIENT LIST [TYPE normal|pubsub | ID id...]");
        }
        // The text is made as it is written, so that a pipeline's do not pile up uncounted.
        return session -> replies.addLarge(
                session,
                writer -> writer.bulk(
                        open().filter(filter).map(ClientCommands::line).collect(Collectors.joining())));
    }

    private void describe(Session session) {
        String line = line(session);
        replies.add(session, writer -> writer.bulk(line));
    }

    private Command.Action kill(Arguments arguments) throws Refusal {
        if (arguments.size() == 1) {
            String address = arguments.texts().get(0);
            return session -> replies.add(
                    session,
                    kill(session, other -> other.peer.address().equals(address)) > 0
                            ? Reply.OK
                            : new Refusal("No such client").reply());
        }
        if (arguments.size() % 2 != 0) {
            throw new Refusal("syntax error; each filter of CLIENT KILL takes one value");
        }
        // By name, so that a repeated filter replaces the earlier one, as in Redis.
        Map<String, Predicate<Session>> filters = new HashMap<>();
        boolean skipsAsker = true;
        for (int place = 0; place < arguments.size(); place += 2) {
            if (!arguments.word(place).equals("SKIPME")) {
                filters.put(arguments.word(place), filter(arguments, place));
            } else if (arguments.word(place + 1).matches("YES|NO")) {
                skipsAsker = arguments.word(place + 1).equals("YES");
            } else {
                throw new Refusal("syntax error; SKIPME takes yes or no");
            }
        }
        Predicate<Session> filter = filters.values().stream().reduce(session -> true, Predicate::and);
        boolean spares = skipsAsker;
        return session -> {
            long killed = kill(session, filter.and(other -> !spares || other.id != session.id));
            replies.add(session, writer -> writer.integer(killed));
        };
    }

    /** The asker gets its reply first, if it is among them. */
    private long kill(Session asker, Predicate<Session> filter) {
        List<Session> killed = open().filter(filter).toList();
        for (Session session : killed) {
            if (session.id == asker.id) {
                asker.hasQuit = true;
            } else {
                session.drop();
                session.peer.disconnect().run();
            }
        }
        return killed.size();
    }

    private Stream<Session> open() {
        return sessions.stream().filter(session -> !session.hasGone());
    }

    private static Predicate<Session> filter(Arguments arguments, int place) throws Refusal {
        String value = new String(arguments.bytes().get(place + 1), UTF_8);
        return switch (arguments.word(place)) {
            case "ID" -> {
                long id = arguments.number(place + 1, 1);
                yield session -> session.id == id;
            }
            case "ADDR" -> session -> session.peer.address().equals(value);
            case "LADDR" -> session -> session.peer.localAddress().equals(value);
            case "USER" -> {
                User user =
                        User.named(value).orElseThrow(() -> new Refusal("No such user " + arguments.quoted(place + 1)));
                yield session -> session.user == user;
            }
            case "MAXAGE" -> {
                long seconds = arguments.number(place + 1, 1);
                yield session -> secondsSince(session.startNanos) >= seconds;
            }
            case "TYPE" ->
                switch (arguments.word(place + 1)) {
                    case "NORMAL" -> session -> !session.isSubscribed();
                    case "PUBSUB" -> Session::isSubscribed;
                    case "MASTER", "REPLICA", "SLAVE" -> session -> false;
                    default -> throw new Refusal("Unknown client type " + arguments.quoted(place + 1));
                };
            default ->
                throw new Refusal("syntax error; " + arguments.quoted(place)
                        + " is not one of ID, ADDR, LADDR, USER, TYPE, MAXAGE and SKIPME");
        };
    }

    private static String line(Session session) {
        Subscription subscription = session.subscription;
        Transaction transaction = session.transaction;
        String flags = (subscription.count() > 0 ? "P" : "") + (transaction != null ? "x" : "");
        return String.join(
                        " ",
                        "id=" + session.id,
                        "addr=" + session.peer.address(),
                        "laddr=" + session.peer.localAddress(),
                        "name=" + session.shownName(),
                        "age=" + secondsSince(session.startNanos),
                        "idle=" + secondsSince(session.activeNanos),
                        "flags=" + (flags.isEmpty() ? "N" : flags),
                        "db=0",
                        "sub=" + (subscription.hasChannel() ? 1 : 0),
                        "psub=" + subscription.patterns().size(),
                        "multi=" + (transaction == null ? -1 : transaction.size()),
                        "omem=" + session.outbox.unsentBytes(),
                        "tot-mem=" + session.heldBytes(),
                        "cmd=" + session.lastCommand.toLowerCase(Locale.ROOT).replace(' ', '|'),
                        "user=" + session.user.label(),
                        "resp=" + (session.isResp3 ? 3 : 2),
                        "lib-name=" + session.library,
                        "lib-ver=" + session.libraryVersion)
                + "\n";
    }

    private static long secondsSince(long nanos) {
        return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - nanos);
    }
}

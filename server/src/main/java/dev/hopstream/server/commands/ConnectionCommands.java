package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.resp.ReplyWriter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Redis's commands about a client's own connection, as far as its client libraries need them. */
final class ConnectionCommands {
    private static final int MOST_FAILED_LOGINS = 5;

    private final Replies replies;
    private final @Nullable Password password;
    private final String version;

    ConnectionCommands(Replies replies, @Nullable Password password, String version) {
        this.replies = replies;
        this.password = password;
        this.version = version;
    }

    Stream<Command> all() {
        return Stream.of(
                Command.of(
                        "HELLO",
                        0,
                        6,
                        " [2|3 [AUTH default password] [SETNAME name]]",
                        "choose the protocol's version",
                        this::hello,
                        Trait.BEFORE_AUTH,
                        Trait.NOT_IN_TRANSACTION,
                        Trait.LARGE_REPLY),
                Command.of(
                        "AUTH",
                        1,
                        2,
                        " [default] password",
                        "log in",
                        this::auth,
                        Trait.BEFORE_AUTH,
                        Trait.NOT_IN_TRANSACTION),
                Command.of("PING", 0, 1, " [text]", "PONG, or the text", this::ping, Trait.WHILE_SUBSCRIBED),
                Command.of(
                        "ECHO",
                        1,
                        1,
                        " text",
                        "the text",
                        arguments ->
                                replying(writer -> writer.bulk(arguments.bytes().get(0)))),
                Command.of(
                        "QUIT",
                        0,
                        Command.ANY,
                        "",
                        "end the connection",
                        arguments -> this::quit,
                        Trait.BEFORE_AUTH,
                        Trait.WHILE_SUBSCRIBED,
                        Trait.NEVER_QUEUED),
                Command.of("SELECT", 1, 1, " 0", "choose the one graph", this::select),
                Command.of(
                        "CLIENT",
                        1,
                        3,
                        " ID|GETNAME|SETNAME name|SETINFO field value",
                        "name the connection",
                        this::client));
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
                throw new Refusal("syntax error; write HELLO [2|3 [AUTH default password] [SETNAME name]]");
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
        if (password == null && arguments.size() == 1) {
            throw new Refusal(
                    "AUTH <password> called without any password configured; start the server with --password-file, or give none");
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
        boolean isDefaultUser = credentials.size() == 1 || new String(credentials.get(0), UTF_8).equals("default");
        boolean isRight = (password == null || password.is(credentials.get(credentials.size() - 1))) && isDefaultUser;
        session.isAuthenticated |= isRight;
        if (!isRight) {
            replies.add(
                    session,
                    new Refusal("WRONGPASS", "invalid username-password pair; the only user is 'default'").reply());
            session.hasQuit = ++session.failedLogins == MOST_FAILED_LOGINS;
        }
        return isRight;
    }

    private Command.Action ping(Arguments arguments) {
        byte[] text = arguments.size() == 0 ? new byte[0] : arguments.bytes().get(0);
        return session -> replies.add(
                session,
                session.isSubscribed && !session.isResp3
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

    private Command.Action client(Arguments arguments) throws Refusal {
        return switch (arguments.word(0) + "/" + (arguments.size() - 1)) {
            case "ID/0" -> session -> replies.add(session, writer -> writer.integer(session.id));
            case "GETNAME/0" ->
                session -> {
                    byte[] name = session.name;
                    replies.addLarge(session, name.length == 0 ? ReplyWriter::nothing : writer -> writer.bulk(name));
                };
            case "SETNAME/1" ->
                session -> {
                    session.name = arguments.bytes().get(1);
                    replies.add(session, Reply.OK);
                };
            case "SETINFO/2" -> replying(Reply.OK);
            default ->
                throw new Refusal("unknown subcommand or wrong number of arguments for " + arguments.quoted(0)
                        + "; CLIENT has ID, GETNAME, SETNAME and SETINFO");
        };
    }

    private Command.Action replying(Reply reply) {
        return session -> replies.add(session, reply);
    }
}

package dev.hopstream.server.commands;

import dev.hopstream.server.buffers.ClientMemory;
import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.figures.SlowLog;
import dev.hopstream.server.figures.Status;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the commands that need no engine, so that they are answered while it loads or works. It belongs to the socket's side. */
public final class Reception {
    /** A client's flood of these must not hold up the other sockets. */
    private static final int MOST_COMMANDS_AT_ONCE = 256;

    /** What a session needs before its next command can run. */
    public enum Need {
        /** It has no whole command. */
        INPUT,
        /** It must first read some of its replies. */
        READING,
        ENGINE,
        /** It waits for the outcome of an update that has gone upstream, or for a version. */
        UPSTREAM,
        /** Its next command is INFO, and the engine has changed since it was measured. */
        FIGURES,
        /** It has had its share for now. */
        ANOTHER_CALL,
        /** It has quit. */
        NOTHING
    }

    final ServiceSettings settings;
    final Subscribers subscribers;
    public final Status status;
    private final Replies replies;
    private final CommandTable commands = new CommandTable();
    private final Map<Long, Session> sessions = new ConcurrentSkipListMap<>();

    /** What the session that is being served may still run in this call. A command with a large reply takes all of it. */
    private int commandsLeft;

    public Reception(ServiceSettings settings) {
        this.settings = settings;
        subscribers = new Subscribers(settings.mostUnsentBytes());
        status = new Status(
                settings.version(),
                settings.log(),
                new SlowLog(settings.slowCommand()),
                subscribers::count,
                settings.upstream());
        replies = new Replies(subscribers, status, () -> Long.MAX_VALUE, () -> false);
        commands.addAll(commandsWithoutEngine(replies, status::figures));
    }

    /** The engine's side has them too, for when they follow a command that needs it. */
    Stream<Command> commandsWithoutEngine(Replies sidesReplies, InfoCommand.Source figures) {
        return Stream.concat(
                new ConnectionCommands(sidesReplies, settings, subscribers).all(),
                Stream.of(
                        new ClientCommands(sessions.values(), sidesReplies).command(),
                        new InfoCommand(status, sidesReplies, figures).command(),
                        new SlowLogCommands(status.slowLog, sidesReplies).command()));
    }

    public Session connect(Peer peer, ClientMemory.Account account) {
        Session session = new Session(status.noteConnect(), peer, account, settings);
        sessions.put(session.id, session);
        return session;
    }

    /** The socket's side must own the session. */
    public void disconnect(Session session, boolean wasDropped) {
        status.noteDisconnect(wasDropped);
        subscribers.remove(session);
        sessions.remove(session.id);
    }

    /**
     * Runs the session's next commands as far as it can, and puts their replies into its outbox.
     *
     * @param takesFigures whether INFO may give the figures that were last published
     */
    public Need serve(Session session, boolean takesFigures) throws IOException {
        Need need = Need.ANOTHER_CALL;
        try {
            for (commandsLeft = MOST_COMMANDS_AT_ONCE; commandsLeft > 0 && need == Need.ANOTHER_CALL; commandsLeft--) {
                need = serveOne(session, takesFigures);
            }
        } catch (BrokenFraming fault) {
            refuse(session, fault, replies);
            need = session.waits.isEmpty() ? Need.NOTHING : Need.UPSTREAM;
        }
        replies.handOver();
        session.recount();
        return need;
    }

    /** For the session's owner. */
    void count(Session session, @Nullable Command command) {
        session.lastCommand = command == null ? "NULL" : command.name();
        status.commands.add(command == null ? "unknown" : command.name(), 1);
    }

    /** Gives the session a last reply, unless a browser may be reading. */
    static void refuse(Session session, BrokenFraming fault, Replies replies) {
        if (!fault.isHttp()) {
            session.waits.reply(session, new Refusal("Protocol error: " + fault.getMessage()).reply(), replies);
        }
        session.hasQuit = true;
    }

    private Need serveOne(Session session, boolean takesFigures) throws BrokenFraming, IOException {
        session.waits.passOn(session, replies);
        if (!session.waits.isEmpty()) {
            return needWhileWaiting(session);
        }
        if (session.waits.continuation != null) {
            return Need.ENGINE;
        }
        Words words = session.nextCommand();
        if (words == null) {
            return session.hasQuit
                    ? Need.NOTHING
                    : session.isBlocked() ? Need.READING : session.inbox.topUp() ? Need.ANOTHER_CALL : Need.INPUT;
        }
        if (session.awaitsReading && session.isPaused()) {
            return Need.READING;
        }
        session.awaitsReading = false;
        Command command = PlainCommands.isAboutGraph(words) ? null : commands.named(words);
        if (session.isAuthenticated && (command == null || needsEngineSide(session, command))) {
            return Need.ENGINE;
        }
        if (command != null && command.has(Trait.LARGE_REPLY) && session.isPaused()) {
            return Need.READING;
        }
        if (session.isAuthenticated
                && !takesFigures
                && command != null
                && command.name().equals("INFO")) {
            return Need.FIGURES;
        }
        run(session, command, words.toList());
        commandsLeft = command != null && command.has(Trait.LARGE_REPLY) ? 0 : commandsLeft;
        session.inbox.take();
        return Need.ANOTHER_CALL;
    }

    /** The engine's side decides whether the next command can follow those that wait. */
    private static Need needWhileWaiting(Session session) throws BrokenFraming {
        if (session.waits.isBlocked || !session.waits.takesUpdate() || session.hasQuit) {
            return Need.UPSTREAM;
        }
        return session.nextCommand() != null
                ? Need.ENGINE
                : !session.isBlocked() && session.inbox.topUp() ? Need.ANOTHER_CALL : Need.UPSTREAM;
    }

    /** That side keeps transactions and subscriptions, and reads each subscriber's version of RESP whoever owns the session. */
    private static boolean needsEngineSide(Session session, Command command) {
        return session.transaction != null
                || (session.isSubscribed() && Set.of("HELLO", "RESET").contains(command.name()));
    }

    private void run(Session session, @Nullable Command named, List<byte[]> words) throws IOException {
        session.activeNanos = System.nanoTime();
        count(session, named);
        try {
            Command command = commands.require(named, session, words);
            command.parser().parse(command.argumentsIn(words)).run(session);
        } catch (Refusal refusal) {
            replies.add(session, refusal.reply());
        }
    }
}

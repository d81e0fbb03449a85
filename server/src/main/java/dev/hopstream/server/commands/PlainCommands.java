package dev.hopstream.server.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.names.NameTable;
import dev.hopstream.server.figures.Tally;
import dev.hopstream.server.resp.Words;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The short path of the commonest commands: a distance, an add or a delete, with two ids or two names in ASCII. It makes no garbage, which
 * would push the graph out of the cache. It leaves any other command alone and reports nothing, so the table decides what that means.
 */
final class PlainCommands {
    private static final Operation[] OPERATIONS = {Operation.QUERY, Operation.ADD, Operation.DELETE};
    private static final byte[][] NAMES = Arrays.stream(OPERATIONS)
            .map(operation -> operation.command().getBytes(UTF_8))
            .toArray(byte[][]::new);
    private static final long NO_ID = -1;
    private static final int DOT_PLACE = "HOP.".indexOf('.');

    private final Engine engine;
    private final Replies replies;

    private final Pacing pacing;
    private final Headroom headroom;
    private final boolean takesUpdates;

    /** By the ordinal of each operation, how many it has run that have yet to be passed on. */
    private final long[] counts = new long[Operation.values().length];

    PlainCommands(Engine engine, Replies replies, Pacing pacing, Headroom headroom, boolean takesUpdates) {
        this.takesUpdates = takesUpdates;
        this.pacing = pacing;
        this.headroom = headroom;
        this.engine = engine;
        this.replies = replies;
    }

    /** A quick test that passes every command of the graph, and none that needs no engine. */
    static boolean isAboutGraph(Words words) {
        return words.end(0) - words.start(0) > DOT_PLACE && words.bytes()[words.start(0) + DOT_PLACE] == '.';
    }

    void passOnCounts(Tally commands) {
        for (Operation operation : OPERATIONS) {
            if (counts[operation.ordinal()] > 0) {
                commands.add(operation.command(), counts[operation.ordinal()]);
                counts[operation.ordinal()] = 0;
            }
        }
    }

    /** Returns whether it has run the command. The session must be free to run any. */
    boolean execute(Session session, Words words) throws IOException {
        Operation operation = words.size() == 3 ? operationOf(words) : null;
        if (operation == null || (operation == Operation.ADD && engine.isWeighted())) {
            return false;
        }
        Dictionary names = engine.dictionary();
        if (names == null) {
            long from = id(words, 1);
            long to = id(words, 2);
            return from != NO_ID
                    && to != NO_ID
                    && mayRun(session, operation, 0)
                    && submit(session, operation, (int) from, (int) to);
        }
        return isPlainName(words, 1)
                && isPlainName(words, 2)
                && mayRun(session, operation, words.end(1) - words.start(1) + words.end(2) - words.start(2))
                && submit(
                        session, operation, idOfName(names, operation, words, 1), idOfName(names, operation, words, 2));
    }

    private boolean mayRun(Session session, Operation operation, int nameBytes) throws IOException {
        return operation == Operation.QUERY
                ? pacing.admits(session, pacing.searchNanos())
                : takesUpdates && session.user != User.READER && headroom.claim(operation, nameBytes);
    }

    private boolean submit(Session session, Operation operation, int from, int to) throws IOException {
        counts[operation.ordinal()]++;
        if (!session.lastCommand.equals(operation.command())) {
            session.lastCommand = operation.command();
        }
        replies.expect(session, operation);
        engine.operation(operation, from, to);
        pacing.count(session, operation == Operation.QUERY ? pacing.searchNanos() : Pacing.UPDATE_NANOS);
        return true;
    }

    private static @Nullable Operation operationOf(Words words) {
        for (int i = 0; i < NAMES.length; i++) {
            if (isNamed(words, NAMES[i])) {
                return OPERATIONS[i];
            }
        }
        return null;
    }

    private static boolean isNamed(Words words, byte[] capitals) {
        int start = words.start(0);
        boolean isSame = words.end(0) - start == capitals.length;
        for (int i = 0; isSame && i < capitals.length; i++) {
            byte letter = words.bytes()[start + i];
            isSame = capitals[i] == (letter >= 'a' ? letter - 'a' + 'A' : letter);
        }
        return isSame;
    }

    private static long id(Words words, int word) {
        long id = words.start(word) == words.end(word) ? NO_ID : 0;
        for (int i = words.start(word), end = words.end(word); i < end; i++) {
            int digit = words.bytes()[i] - '0';
            id = 10 * id + digit;
            if (digit < 0 || digit > 9 || id > Request.MAX_ID) {
                return NO_ID;
            }
        }
        return id;
    }

    /** A byte past ASCII is negative. */
    private static boolean isPlainName(Words words, int word) {
        int length = words.end(word) - words.start(word);
        boolean isPlain = length > 0 && length <= Request.MAX_NAME_BYTES;
        for (int i = words.start(word), end = words.end(word); i < end; i++) {
            isPlain &= words.bytes()[i] >= ' ';
        }
        return isPlain;
    }

    private static int idOfName(Dictionary names, Operation operation, Words words, int word) {
        int hash = NameTable.hash(words.bytes(), words.start(word), words.end(word));
        return names.idFor(operation.admitsNames(), words.bytes(), words.start(word), words.end(word), hash);
    }
}

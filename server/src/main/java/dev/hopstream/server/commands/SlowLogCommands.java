package dev.hopstream.server.commands;

import dev.hopstream.server.commands.Command.Trait;
import dev.hopstream.server.figures.SlowLog;
import dev.hopstream.server.resp.ReplyWriter;
import java.util.List;

/** SLOWLOG, as Redis has it. */
final class SlowLogCommands {
    private static final int USUAL_COUNT = 10;
    private final SlowLog log;
    private final Replies replies;

    SlowLogCommands(SlowLog log, Replies replies) {
        this.log = log;
        this.replies = replies;
    }

    Command command() {
        return Command.group(
                "SLOWLOG",
                "the commands that took long",
                Command.of(
                        "SLOWLOG GET",
                        0,
                        1,
                        " [count]",
                        "the latest of them",
                        this::get,
                        Trait.LARGE_REPLY,
                        Trait.FOR_READERS),
                Command.of("SLOWLOG LEN", 0, 0, "", "how many are kept", arguments -> this::count, Trait.FOR_READERS),
                Command.of("SLOWLOG RESET", 0, 0, "", "forget them", arguments -> this::reset));
    }

    // Each takes its effect as its reply is written, so that the connection's earlier commands have been timed.
    private Command.Action get(Arguments arguments) throws Refusal {
        long count = arguments.size() == 0 ? USUAL_COUNT : arguments.number(0, -1);
        return session ->
                replies.addLarge(session, writer -> write(log.newest(count < 0 ? Long.MAX_VALUE : count), writer));
    }

    private void count(Session session) {
        replies.add(session, writer -> writer.integer(log.newest(Long.MAX_VALUE).size()));
    }

    private void reset(Session session) {
        replies.add(session, writer -> {
            log.clear();
            Reply.OK.writeTo(writer);
        });
    }

    private static void write(List<SlowLog.Entry> entries, ReplyWriter writer) {
        writer.array(entries.size());
        for (SlowLog.Entry entry : entries) {
            writer.array(6)
                    .integer(entry.id())
                    .integer(entry.unixSeconds())
                    .integer(entry.micros())
                    .array(entry.words().size());
            entry.words().forEach(writer::bulk);
            writer.bulk(entry.address()).bulk(entry.clientName());
        }
    }
}

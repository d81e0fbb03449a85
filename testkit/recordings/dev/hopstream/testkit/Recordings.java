package dev.hopstream.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.protocol.NameFields;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.replay.recording.LogTools;
import dev.hopstream.replay.recording.RecordingSource;
import dev.hopstream.replay.recording.Replay;
import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.feedback.Feedback;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.state.Workload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Makes logs with the library, and reads them with this module's tools. */
public final class Recordings {
    public static final Feedback QUIET = new Feedback(Progress.NONE, warning -> {});

    /** Names with spaces and quotes, one too large for an id, and some that are only asked about. */
    public static final String NAMED = "Oslo \"São Paulo\"\n\"São Paulo\" 9223372036854775807\nS\n"
            + "Q Oslo 9223372036854775807\nQ nobody nobody\nQ nobody Oslo\nD nobody \"#1\"\nF\n"
            + "Q \"a \"\"b\"\"\" Oslo\nA \"a \"\"b\"\"\" Oslo\nQ \"a \"\"b\"\"\" \"São Paulo\"\nF\n";

    private Recordings() {}

    /** Returns the answers, one a line. */
    public static String record(String text, Path log) {
        return run(text, Hopstream.builder().log(log));
    }

    public static String recordNames(String text, Path log) {
        return run(text, Hopstream.builder().names().log(log));
    }

    public static String resume(String batches, Path log) {
        return run(batches, Hopstream.builder().resume(log));
    }

    public static RecordingSource source(Path recording) {
        return new RecordingSource(recording, false);
    }

    public static Replay batches(Path recording, long first, long last) {
        return new Replay(source(recording), first, last, 2, QUIET);
    }

    public static Replay whole(Path recording) {
        return batches(recording, 1, Long.MAX_VALUE);
    }

    public static String answers(Replay replay) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        replay.answer(new AnswerWriter(out));
        return out.toString(UTF_8);
    }

    /** Also asserts that there is no warning. */
    public static String dump(Path log) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> warnings = new ArrayList<>();
        new LogTools(log, out, new Feedback(Progress.NONE, warnings::add)).dump();
        assertThat(warnings).isEmpty();
        return out.toString(UTF_8);
    }

    public static String text(Workload workload) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ProtocolWriter.copy(workload, out);
        return out.toString(UTF_8);
    }

    private static String run(String text, Hopstream.Builder builder) {
        List<String> lines = text.lines().toList();
        int graphEnd = lines.indexOf("S");
        for (String line : lines.subList(0, Math.max(0, graphEnd))) {
            call(line, builder::edge, builder::edge);
        }
        StringBuilder answers = new StringBuilder();
        try (Hopstream engine = builder.build()) {
            for (String line : lines.subList(graphEnd + 1, lines.size())) {
                switch (line.charAt(0)) {
                    case 'A' -> call(line.substring(2), engine::add, engine::add);
                    case 'D' -> call(line.substring(2), engine::delete, engine::delete);
                    case 'Q' -> call(line.substring(2), engine::query, engine::query);
                    case 'F' -> Arrays.stream(engine.endBatch()).forEach(answer -> answers.append(answer + "\n"));
                    default -> throw new IllegalArgumentException(line);
                }
            }
        }
        return answers.toString();
    }

    private static void call(String pair, BiConsumer<Long, Long> byIds, BiConsumer<String, String> byNames) {
        List<String> ends = NameFields.of(pair);
        if (pair.matches("\\d+ \\d+")) {
            byIds.accept(Long.valueOf(ends.get(0)), Long.valueOf(ends.get(1)));
        } else {
            byNames.accept(ends.get(0), ends.get(1));
        }
    }
}

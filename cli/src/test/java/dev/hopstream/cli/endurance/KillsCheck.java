package dev.hopstream.cli.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.cli.endurance.TimedStream.Batch;
import dev.hopstream.logs.files.RolledFiles;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.events.Operation;
import dev.hopstream.ringbuffer.events.OperationSink;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.timing.Delays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills the real process, or leaves it in mid-line as a dying client does, and resumes. */
class KillsCheck {
    private static final int LIVES_PER_LOG = 25;
    private static final int MOST_BATCHES_PER_LIFE = 40;
    private static final int IN_FLIGHT = 3;
    private static final int WINDOW = 5000;

    private static final int WINDOW_SECONDS = 40;

    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void losesNothingThatItAnswered(@TempDir Path folder) throws Exception {
        long seed = Long.getLong("seed", 1);
        for (int kills = 0; kills < Integer.getInteger("kills", 1000); kills += LIVES_PER_LOG) {
            runOneLog(Files.createDirectory(folder.resolve("seed" + seed)).resolve("log"), seed++);
        }

        System.out.println(tally);
        assertThat(tally)
                .containsKeys(
                        "process killed",
                        "client died",
                        "beside a snapshot",
                        "beside a rebuild",
                        "beside a roll",
                        "rolls",
                        "logs with a window",
                        "logs with weights");
    }

    private void runOneLog(Path log, long seed) throws Exception {
        SplittableRandom random = new SplittableRandom(seed);
        boolean isTimed = seed % 3 == 0;
        boolean isWeighted = seed % 5 < 2;
        TimedStream timed = new TimedStream(random, 100, WINDOW_SECONDS, false, isWeighted);
        List<Batch> batches = isTimed
                ? Stream.generate(() -> timed.nextBatch(400))
                        .limit(LIVES_PER_LOG * (MOST_BATCHES_PER_LIFE + IN_FLIGHT))
                        .toList()
                : slidingWindow(random, seed % 8 < 4 ? Integer.MAX_VALUE : random.nextInt(60), isWeighted);
        if (isTimed) {
            tally.merge("logs with a window", 1, Integer::sum);
        }
        if (isWeighted) {
            tally.merge("logs with weights", 1, Integer::sum);
        }
        int answered = 0;
        for (int life = 0; life < LIVES_PER_LOG; life++) {
            Process process = start(log, seed % 2 == 0, seed % 4 < 2, isTimed, isWeighted, 1 + random.nextInt(3));
            try {
                answered = live(process, batches, answered, random, "seed " + seed + ", life " + life);
            } finally {
                process.destroyForcibly().waitFor();
            }
            noteWhatWasUnderWay(log);
        }
        List<Path> files;
        try (LogReader live = LogReader.openWhole(log, "log", Progress.NONE)) {
            assertThat(live.summary().end().batches()).isGreaterThanOrEqualTo(answered);
            files = new ArrayList<>(RolledFiles.before(log, live.start().batches() + 1));
        }
        if (!files.isEmpty()) {
            tally.merge("rolls", files.size(), Integer::sum);
        }
        Collections.reverse(files);
        files.add(log);
        int held = 0;
        for (Path file : files) {
            held = checkFile(file, batches, held);
            Files.delete(file);
        }
    }

    /** It must go on from this many batches, with what was sent. Returns how many there are by its end. */
    private static int checkFile(Path file, List<Batch> batches, int before) throws IOException {
        try (LogReader reader = LogReader.openWhole(file, "log", Progress.NONE)) {
            ByteArrayOutputStream dump = new ByteArrayOutputStream();
            reader.readGraph((from, to) -> {});
            reader.readBatches(withoutExpiries(new ProtocolWriter(dump, reader.names())));
            int end = (int) reader.summary().end().batches();
            assertThat(reader.start().batches()).as(file.toString()).isEqualTo(before);
            assertThat(dump.toString(UTF_8)
                            .equals(batches.subList(before, end).stream()
                                    .map(Batch::text)
                                    .collect(Collectors.joining())))
                    .as(file + " holds what was sent")
                    .isTrue();
            return end;
        }
    }

    private static OperationSink withoutExpiries(OperationSink next) {
        List<Line> batch = new ArrayList<>();
        return OperationSink.of(
                line -> {
                    batch.subList(
                                    batch.size() - (line.operation() == Operation.MOVE_CLOCK ? line.count() : 0),
                                    batch.size())
                            .clear();
                    batch.add(line);
                },
                () -> {
                    for (Line line : batch) {
                        next.operation(line);
                    }
                    batch.clear();
                    next.endBatch();
                });
    }

    /** Returns how many batches have been answered in all. */
    private int live(Process process, List<Batch> batches, int answered, SplittableRandom random, String where)
            throws Exception {
        OutputStream in = process.getOutputStream();
        BufferedReader errors = process.errorReader();
        Matcher held = Pattern.compile("holds (\\d+) batch").matcher("");
        while (!held.find()) {
            held.reset(Objects.requireNonNull(errors.readLine(), where));
        }
        int first = Integer.parseInt(held.group(1));
        assertThat(first).as(where).isGreaterThanOrEqualTo(answered);
        int last = first + random.nextInt(MOST_BATCHES_PER_LIFE);
        send(in, "S\n");
        expect(process, "R\n", where);
        for (int next = first; next < last; next++) {
            send(in, batches.get(next).text());
            expect(process, batches.get(next).answers(), where);
        }
        if (random.nextInt(4) == 0) {
            send(
                    in,
                    batches.get(last)
                            .text()
                            .substring(
                                    0,
                                    1 + random.nextInt(batches.get(last).text().length() - 1)));
            in.close();
            assertThat(process.waitFor()).as(where).isEqualTo(3);
            tally.merge("client died", 1, Integer::sum);
        } else {
            send(
                    in,
                    batches.subList(last, last + IN_FLIGHT).stream()
                            .map(Batch::text)
                            .collect(Collectors.joining()));
            LockSupport.parkNanos(random.nextInt(3_000_000));
            tally.merge("process killed", 1, Integer::sum);
        }
        return last;
    }

    private void noteWhatWasUnderWay(Path log) throws IOException {
        Delays[] last = {Delays.NONE};
        try (LogReader reader = LogReader.open(log, "log", any -> true, none -> false, Progress.NONE)) {
            reader.summary().requireUndamaged();
            reader.onProfile(batch -> last[0] = batch.delays());
            reader.readGraph((from, to) -> {});
            reader.readBatches(OperationSink.NONE);
        }
        if (Files.exists(log.resolveSibling(".log.hopstream-next"))) {
            tally.merge("beside a roll", 1, Integer::sum);
        } else if (last[0].snapshot() > 0) {
            tally.merge("beside a snapshot", 1, Integer::sum);
        }
        if (last[0].besideRebuild()) {
            tally.merge("beside a rebuild", 1, Integer::sum);
        }
    }

    /**
     * New vertices keep coming, so that rebuilds do too. From the given batch on there are extended operations, which change
     * the log's version. No vertex has two edges out, so each answer has one spelling.
     */
    private static List<Batch> slidingWindow(SplittableRandom random, int firstExtended, boolean isWeighted) {
        IntSupplier weights = isWeighted ? new RandomWeights(random)::next : () -> PlainGraph.NO_WEIGHT;
        PlainGraph oracle = new PlainGraph();
        IntArrayList targets = new IntArrayList();
        List<Batch> batches = new ArrayList<>();
        while (batches.size() < LIVES_PER_LOG * (MOST_BATCHES_PER_LIFE + IN_FLIGHT)) {
            StringBuilder text = new StringBuilder();
            StringBuilder answers = new StringBuilder();
            boolean isExtended = batches.size() >= firstExtended;
            for (int i = 0; i < 400; i++) {
                int newest = targets.size();
                targets.add(Math.max(0, newest - 1 - random.nextInt(3)));
                text.append(add(oracle, newest, targets.topInt(), weights.getAsInt()));
                if (isWeighted && i % 10 == 5) {
                    int reweighed = Math.max(0, newest - random.nextInt(WINDOW / 2));
                    text.append(add(oracle, reweighed, targets.getInt(reweighed), weights.getAsInt()));
                }
                if (newest >= WINDOW && isExtended && i % 50 == 0) {
                    int oldest = newest - WINDOW;
                    oracle.delete(oldest, targets.getInt(oldest));
                    IntStream.rangeClosed(1, 3).forEach(later -> oracle.delete(oldest + later, oldest));
                    text.append("X " + oldest + "\n");
                } else if (newest >= WINDOW) {
                    oracle.delete(newest - WINDOW, targets.getInt(newest - WINDOW));
                    text.append("D " + (newest - WINDOW) + " " + targets.getInt(newest - WINDOW) + "\n");
                }
                if (i % 40 == 0) {
                    int to = targets.getInt(Math.max(
                            0, newest - random.nextInt(isWeighted && i % 80 == 0 ? 30 : WINDOW + 500)));
                    text.append("Q " + newest + " " + to + "\n");
                    answers.append(oracle.answer(newest, to, Integer.MAX_VALUE) + "\n");
                }
                if (isExtended && i % 100 == 20) {
                    askTwoEdgesAhead(oracle, newest, text, answers);
                }
            }
            batches.add(new Batch(text + "F\n", answers.toString()));
        }
        return batches;
    }

    /** Returns its line. */
    private static String add(PlainGraph oracle, int from, int to, int weight) {
        oracle.add(from, to, weight);
        return "A " + from + " " + to + (weight == PlainGraph.NO_WEIGHT ? "" : " " + weight) + "\n";
    }

    /** Asks for the path, for the neighbours up to its end, and for the distance with a limit that is just too low. */
    private static void askTwoEdgesAhead(PlainGraph oracle, int from, StringBuilder text, StringBuilder answers) {
        int[] path = IntStream.iterate(from, vertex -> oracle.targetsOf(vertex)[0])
                .limit(4)
                .toArray();
        int[] lengths = IntStream.range(0, 3)
                .map(i -> oracle.answer(path[i], path[i + 1], Integer.MAX_VALUE))
                .toArray();
        int total = lengths[0] + lengths[1];
        String ahead = path[1] + " " + path[2];
        text.append("P " + from + " " + path[2] + "\n");
        answers.append((total > PlainGraph.MOST_WEIGHT ? "-2" : total + " " + from + " " + ahead) + "\n");
        // Neighbours at one distance come in the order of the engine's ids, which are not known for names.
        if (lengths[1] > 0 && lengths[2] > 0) {
            text.append("N " + from + " " + total + "\nQ " + from + " " + path[2] + " " + (total - 1) + "\n");
            answers.append("2 " + ahead + "\n-1\n");
        }
    }

    /** Without the launcher's optimising compiler, which would take most of each short life. */
    private static Process start(
            Path log, boolean names, boolean rolls, boolean isTimed, boolean isWeighted, int threads)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                "target/dist/lib/*",
                "dev.hopstream.cli.Main"));
        command.addAll(List.of(
                "--log",
                log.toString(),
                "--resume",
                "--create",
                "--whole-batches",
                "--threads",
                Integer.toString(threads)));
        command.addAll(names ? List.of("--names") : List.of());
        command.addAll(rolls ? List.of("--roll", "100k") : List.of());
        command.addAll(isTimed ? List.of("--window", WINDOW_SECONDS + "s") : List.of());
        command.addAll(isWeighted ? List.of("--weighted") : List.of());
        return new ProcessBuilder(command).start();
    }

    private static void send(OutputStream in, String text) throws IOException {
        in.write(text.getBytes(UTF_8));
        in.flush();
    }

    private static void expect(Process process, String text, String where) throws IOException {
        String given = new String(process.getInputStream().readNBytes(text.length()), UTF_8);
        assertThat(given.equals(text) ? given : TimedStream.inOneOrder(given))
                .as(where)
                .isEqualTo(text);
    }
}

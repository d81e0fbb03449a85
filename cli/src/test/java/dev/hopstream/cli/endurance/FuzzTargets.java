package dev.hopstream.cli.endurance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.ingest.exercises.DijkstraQueries;
import dev.hopstream.ingest.exercises.IcpcReader;
import dev.hopstream.ingest.graphfile.GraphFile;
import dev.hopstream.ingest.graphfile.PairsFile;
import dev.hopstream.ingest.graphfile.ReadOptions;
import dev.hopstream.ingest.graphfile.WeightedFile;
import dev.hopstream.ingest.markup.EdgeAttributes;
import dev.hopstream.ingest.markup.Markup;
import dev.hopstream.ingest.markup.Nodes;
import dev.hopstream.ingest.protocol.AnswerFile;
import dev.hopstream.ingest.protocol.ProtocolReader;
import dev.hopstream.ingest.weights.WeightOptions;
import dev.hopstream.kafka.topics.EdgeKey;
import dev.hopstream.kafka.topics.EdgeValue;
import dev.hopstream.kafka.worker.FuzzedQuery;
import dev.hopstream.logs.read.LogReader;
import dev.hopstream.logs.repair.LogRepair;
import dev.hopstream.output.protocol.ProtocolWriter;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.ringbuffer.feedback.Progress;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.state.Workload;
import dev.hopstream.server.resp.BrokenFraming;
import dev.hopstream.server.resp.CommandLimits;
import dev.hopstream.server.resp.CommandReader;
import dev.hopstream.server.resp.Words;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** Jazzer's way into each reader. Anything thrown but a clear error is a finding. */
public final class FuzzTargets {
    private static final Path FILE = Path.of("input");

    /** Each graph file is read without weights, and then in one of these ways. */
    private static final List<WeightOptions> WEIGHTS = List.of(
            new WeightOptions(true, null, null, false),
            new WeightOptions(true, null, null, true),
            new WeightOptions(true, null, new BigDecimal("100"), false),
            new WeightOptions(true, "3", new BigDecimal("0.5"), true),
            new WeightOptions(true, "weight", null, true));

    private FuzzTargets() {}

    public static final class Protocol {
        private Protocol() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            for (int choice = 0; choice < 4; choice++) {
                boolean named = (choice & 1) != 0;
                boolean isWeighted = (choice & 2) != 0;
                try {
                    ProtocolReader.seemsNamed(new ByteArrayInputStream(input), "input");
                    requireSameAgain(dump(reader(input, named, isWeighted)), named, isWeighted);
                } catch (BadInputException clear) {
                    // That is a result too.
                }
            }
        }

        private static void requireSameAgain(String text, boolean named, boolean isWeighted) {
            try {
                assertThat(dump(reader(text.getBytes(UTF_8), named, isWeighted)))
                        .isEqualTo(text);
            } catch (IOException e) {
                throw new AssertionError("a dump cannot be read", e);
            }
        }

        private static ProtocolReader reader(byte[] text, boolean named, boolean isWeighted) {
            return new ProtocolReader(
                    new ByteArrayInputStream(text), "input", named ? new Dictionary() : null, isWeighted);
        }
    }

    public static final class GraphFiles {
        private GraphFiles() {}

        /** The last byte chooses the options. */
        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            int choice = input.length == 0 ? 0 : input[input.length - 1] & 15;
            ReadOptions options = new ReadOptions(
                    choice == 1 ? List.of("3", "to") : List.of(),
                    choice == 2 ? Character.valueOf('|') : null,
                    (choice == 3 || choice == 4) ? Boolean.valueOf(choice == 3) : null,
                    choice == 5,
                    choice == 6,
                    choice == 7,
                    choice == 8 ? "NA" : null,
                    null,
                    choice == 9 ? "3" : null,
                    choice == 11,
                    null,
                    false,
                    false);
            Files.write(FILE, input);
            read(options);
            read(options.withWeights(weightsFor(input)));
        }

        private static void read(ReadOptions options) throws IOException {
            try {
                GraphFile.read(FILE, options, warning -> {})
                        .ifPresent(graph -> graph.edges().forEach(WeightedEdgeSink.of((from, to, weight) -> {
                            assertThat(List.of(
                                            graph.names().name(from),
                                            graph.names().name(to)))
                                    .doesNotContain("");
                            assertThat(Weights.isWeight(weight))
                                    .as("whether %d is a weight", weight)
                                    .isEqualTo(options.weights().isWanted());
                        })));
            } catch (BadInputException clear) {
                // That is a result too.
            }
        }
    }

    public static final class Xml {
        private Xml() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            readAs(input.length % 2 == 0 ? Markup.GRAPHML : Markup.GEXF, input);
        }
    }

    public static final class Gml {
        private Gml() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            readAs(Markup.GML, input);
        }
    }

    public static final class Dot {
        private Dot() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            readAs(Markup.DOT, input);
        }
    }

    public static final class Packings {
        private Packings() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            GraphFiles.fuzzerTestOneInput(input);
        }
    }

    /** The files of {@code distances}, {@code dijkstra}, {@code roundtrip --icpc} and {@code judge --answers}. */
    public static final class SmallReaders {
        private interface Reading {
            void run() throws IOException;
        }

        private SmallReaders() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            Files.write(FILE, input);
            InputStream stream = new ByteArrayInputStream(input);
            for (Reading reader : List.<Reading>of(
                    () -> PairsFile.read(FILE, "pairs", List.of(), true, warning -> {}),
                    () -> WeightedFile.read(FILE, input.length % 2 == 0),
                    () -> AnswerFile.read(FILE, true, answer -> {}),
                    () -> new IcpcReader(stream).nextNetwork(),
                    () -> DijkstraQueries.read(new ByteArrayInputStream(input), new IgnoredQueries()))) {
                try {
                    reader.run();
                } catch (BadInputException clear) {
                    // That is a result too.
                }
            }
        }

        private record IgnoredQueries() implements DijkstraQueries.Handler {
            @Override
            public void echo(String query) {}

            @Override
            public void find(long source, long destination, long flag) {}

            @Override
            public void writePath(long source, long destination) {}
        }
    }

    public static final class KafkaRecords {
        private KafkaRecords() {}

        public static void fuzzerTestOneInput(byte[] input) {
            EdgeKey.parse(input, false);
            EdgeKey.parse(input, true);
            assertThat(EdgeValue.weight(input)).isBetween(Weights.NONE, Weights.MOST);
            FuzzedQuery.read(input);
        }
    }

    /** What a client sends to the server. It must give the same commands whole as in pieces. */
    public static final class Commands {
        private static final CommandLimits TINY = new CommandLimits(3, 8, 24);

        private Commands() {}

        /** The last byte chooses the size of the pieces. */
        public static void fuzzerTestOneInput(byte[] input) {
            int pieceBytes = input.length == 0 ? 1 : 1 + (input[input.length - 1] & 15);
            for (CommandLimits limits : List.of(CommandLimits.USUAL, CommandLimits.BEFORE_AUTH, TINY)) {
                assertThat(read(input, pieceBytes, limits)).isEqualTo(read(input, input.length, limits));
            }
        }

        /** Broken framing is a last command with no words. */
        private static List<List<ByteBuffer>> read(byte[] input, int pieceBytes, CommandLimits limits) {
            CommandReader reader = new CommandReader();
            List<List<ByteBuffer>> commands = new ArrayList<>();
            try {
                for (int at = 0; at < input.length; at += pieceBytes) {
                    reader.add(ByteBuffer.wrap(input, at, Math.min(pieceBytes, input.length - at)));
                    for (Words words = reader.next(limits); words != null; words = reader.next(limits)) {
                        commands.add(
                                words.toList().stream().map(ByteBuffer::wrap).toList());
                    }
                }
            } catch (BrokenFraming clear) {
                commands.add(List.of());
            }
            return commands;
        }
    }

    public static final class Logs {
        private Logs() {}

        /** The input is a log, whose checksums are made right unless its last byte is zero: a fuzzer cannot guess them. */
        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            Files.write(FILE, (input.length > 0 && input[input.length - 1] == 0) ? input : withChecksums(input));
            for (boolean fromSnapshot : new boolean[] {false, true}) {
                try (LogReader log = LogReader.open(FILE, "input", any -> fromSnapshot, none -> false, Progress.NONE)) {
                    dump(log);
                } catch (BadInputException clear) {
                    // That is a result too.
                }
            }
            ByteArrayOutputStream repaired = new ByteArrayOutputStream();
            try (FileChannel damaged = FileChannel.open(FILE)) {
                if (!LogRepair.run(damaged, "input", Channels.newChannel(repaired), Progress.NONE)
                        .hasGraph()) {
                    return;
                }
            } catch (BadInputException clear) {
                return;
            }
            try (LogReader log =
                    LogReader.openWhole(Files.write(FILE, repaired.toByteArray()), "repaired", Progress.NONE)) {
                log.summary().requireUndamaged();
                dump(log);
            }
        }

        private static byte[] withChecksums(byte[] input) {
            ByteBuffer log = ByteBuffer.wrap(input.clone()).order(ByteOrder.LITTLE_ENDIAN);
            if (input.length >= 16) {
                log.putInt(12, crc(input, 0, 12));
            }
            for (int at = 16, number = 0; at + 19 <= input.length; number++) {
                int length = Math.min(log.getInt(at + 5) & 0xFFFF, input.length - at - 19);
                log.putInt(at + 1, number).putInt(at + 5, length).putInt(at + 9, crc(input, at + 17, length));
                byte[] header = new byte[13];
                log.get(at, header).putInt(at + 13, crc(header, 0, 13)).putShort(at + 17 + length, (short) 0x5AA5);
                at += 19 + length;
            }
            byte[] bytes = new byte[input.length];
            log.get(0, bytes);
            return bytes;
        }

        private static int crc(byte[] bytes, int offset, int length) {
            CRC32C checksum = new CRC32C();
            checksum.update(bytes, offset, length);
            return (int) checksum.getValue();
        }
    }

    private static void readAs(Markup markup, byte[] input) throws IOException {
        try {
            Nodes nodes =
                    markup.read(Files.write(FILE, input), null, new EdgeAttributes(WeightOptions.NONE), notice -> {});
            nodes.edges()
                    .forEach((from, to) -> assertThat(List.of(nodes.name(from), nodes.name(to)))
                            .doesNotContain(""));
        } catch (BadInputException clear) {
            // That is a result too.
        }
        GraphFiles.read(ReadOptions.NONE.withWeights(weightsFor(input)));
    }

    private static WeightOptions weightsFor(byte[] input) {
        return WEIGHTS.get(input.length % WEIGHTS.size());
    }

    private static String dump(Workload workload) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        ProtocolWriter.copy(workload, text);
        return text.toString(UTF_8);
    }
}

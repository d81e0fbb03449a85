package dev.hopstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerIT {
    @TempDir
    Path folder;

    @Test
    void sendsItsLastRepliesAndLeavesAnOrdinaryLogOnSigterm() throws IOException {
        Path log = folder.resolve("log");
        String name = "n".repeat(15_000);
        // These replies are more than the sockets hold, and too few to make the client's commands wait.
        List<String> paths = Collections.nCopies(500, "HOP.PATH a b");
        try (Child server = serve("--log", log);
                RespClient client = RespClient.connect(server);
                RespClient observer = RespClient.connect(server)) {
            assertThat(client.call("HOP.ADD a " + name)).isEqualTo("+OK");
            assertThat(client.call("HOP.ADD " + name + " b")).isEqualTo("+OK");
            client.send(paths);
            Child.until(() -> observer.info("operations") == 2 + paths.size());

            server.process.toHandle().destroy();

            assertThatThrownBy(observer::receive).isInstanceOf(EOFException.class);
            for (int i = 0; i < paths.size(); i++) {
                assertThat(client.receive()).isEqualTo(List.of("a", name, "b"));
            }
            assertThatThrownBy(client::receive).isInstanceOf(EOFException.class);
            assertThat(server.awaitExit()).isEqualTo(143);
            assertThat(server.errors()).hasLineCount(1);
        }
        assertThat(List.of(
                        Result.of("", "replay", log, "--verify"),
                        Result.of("", "explain", log, "--query", paths.size()),
                        Result.of("", "profile", log)))
                .allSatisfy(
                        result -> assertThat(result.status()).as(result.err()).isZero());
    }

    @Test
    void aSlowCommandsNumberIsTheOneThatExplainTakes() throws IOException {
        Path log = folder.resolve("log");
        assertThat(Result.of("a b\nb c\nS\nQ a b\nW c a 2\nF\n", "--names", "--log", log)
                        .status())
                .isZero();
        try (Child server = serve("--log", log, "--resume", "--slow", "0.001ms");
                RespClient client = RespClient.connect(server)) {
            List<String> commands = List.of(
                    "HOP.ADD c a",
                    "HOP.DIST a c",
                    "HOP.ADD c d",
                    "HOP.DISTS b d",
                    "HOP.PATH c b",
                    "HOP.MDIST a 1 d 9 WITHOUT x");
            for (String command : commands) {
                client.call(command);
            }

            List<String> explained = new ArrayList<>();
            for (Object entry : (List<?>) client.call("SLOWLOG GET")) {
                Matcher number = Pattern.compile("\\(query (\\d+)\\)]")
                        .matcher(((List<?>) entry).get(3).toString());
                if (number.find()) {
                    explained.add(Result.of("", "explain", log, "--query", number.group(1))
                            .out());
                }
            }
            assertThat(explained)
                    .zipSatisfy(
                            List.of("Q a d 9 without x", "P c b", "Q b d", "Q a c"),
                            (explanation, line) -> assertThat(explanation).contains(line));
        }
    }

    @Test
    void itsProfileHasNoWaitForACallerAndItLoadsNoPartThatItDoesNotUse() throws IOException {
        Path log = folder.resolve("log");
        Path classes = folder.resolve("classes");
        ProcessBuilder builder = Child.builder("serve", "--listen", "127.0.0.1:0", "--log", log.toString());
        builder.environment()
                .put("JAVA_OPTS", String.join(" ", Child.COMPILER_FLAGS) + " -Xlog:class+load:file=" + classes);
        try (Child server = new Child(builder);
                RespClient client = RespClient.connect(server)) {
            client.send(IntStream.range(0, 2000)
                    .mapToObj(i -> "HOP.ADD " + i + " " + i / 2)
                    .toList());
            for (int i = 0; i < 2000; i++) {
                client.receive();
            }
            client.call("INFO");
            server.process.toHandle().destroy();
            server.awaitExit();
        }
        Result.of("", "profile", log, "--csv", folder.resolve("csv"));

        List<String> rows = Files.readAllLines(folder.resolve("csv"));
        int wait = List.of(rows.get(0).split(",", -1)).indexOf("wait_us");
        assertThat(rows.subList(1, rows.size()))
                .isNotEmpty()
                .allMatch(row -> Double.parseDouble(row.split(",", -1)[wait]) == 0);
        assertThat(Files.readString(classes))
                .contains("io.netty")
                .doesNotContain("io.prometheus", "com.sun.net.httpserver", "org.apache.kafka");
    }

    @Test
    void namesAPortInUseAndLeavesNoLog() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + taken.getLocalPort();
            assertRefused(
                    new Child(
                            "serve",
                            "--listen",
                            address,
                            "--log",
                            folder.resolve("log").toString()),
                    4,
                    "cannot listen on " + address + ": Address already in use");
        }
        assertThat(folder).isEmptyDirectory();
    }

    /** The address is reserved for documentation. Were it let through, the certificate without a key would stop the start too. */
    @Test
    void refusesAnAddressBeyondLoopbackWithoutAPassword() throws IOException {
        assertRefused(
                new Child("serve", "--listen", "203.0.113.1:0", "--tls-cert", "none.pem"), 2, "needs --password-file");
    }

    @Test
    void refusesIdsForALogOrAGraphOfNames() throws IOException {
        Path log = folder.resolve("log");
        assertThat(Result.of("a b\nS\n", "--names", "--log", log).status()).isZero();
        byte[] before = Files.readAllBytes(log);

        assertRefused(serve("--ids", "--log", log, "--resume"), 2, "has names; leave out --ids");
        assertRefused(serve("--ids", "--graph", "../examples/flights.csv"), 2, "has names; leave out --ids");

        assertThat(log).hasBinaryContent(before);
    }

    @Test
    void keepsTheIdsOfALogThatItResumes() throws IOException {
        Path log = folder.resolve("log");
        assertThat(Result.of("1 7\nS\n", "--log", log).status()).isZero();

        try (Child server = serve("--log", log, "--resume");
                RespClient client = RespClient.connect(server)) {
            assertThat(client.info("names")).isZero();
            assertThat(client.call("HOP.DIST 1 007")).isEqualTo(1);
            assertThat(client.call("HOP.ADD 1 Oslo")).asString().startsWith("-ERR");
        }
    }

    private static Child serve(Object... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--listen", "127.0.0.1:0"));
        Stream.of(options).map(String::valueOf).forEach(arguments::add);
        return new Child(arguments.toArray(String[]::new));
    }

    private static void assertRefused(Child server, int status, String cause) throws IOException {
        try (server) {
            Result result = server.finish();
            assertThat(result.err()).contains(cause);
            assertThat(result.status()).isEqualTo(status);
        }
    }
}

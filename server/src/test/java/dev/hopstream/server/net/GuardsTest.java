package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.feedback.RequestException;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Base64;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsTest {
    private static Path keyFolder;
    private static KeyStore store;

    @BeforeAll
    static void makeKey(@TempDir Path folder) throws Exception {
        keyFolder = folder;
        store = newKey(folder.resolve("store.p12"));
    }

    @Test
    void servesOnlyAfterALogin(@TempDir Path folder) throws IOException {
        try (RunningServer server = guarded(folder, ClientLimits.STATED)) {
            assertThat(server.connect()
                            .ask(
                                    "HOP.ADD a b",
                                    "PING",
                                    "HELLO 3",
                                    "HELLO 4",
                                    "AUTH wrong",
                                    "AUTH other sesame",
                                    "AUTH sesame",
                                    "HOP.EXISTS a"))
                    .map(reply -> reply.replaceAll(" .*", ""))
                    .containsExactly(
                            "-NOAUTH", "-NOAUTH", "-NOAUTH", "-NOPROTO", "-WRONGPASS", "-WRONGPASS", "+OK", ":0");
            Wire client = server.connect();
            assertThat(client.call("HELLO", "3", "AUTH", "default", "sesame", "SETNAME", "me"))
                    .startsWith("%[server, hopstream, version, 1.2.3, proto, :3");
            assertThat(client.call("CLIENT", "GETNAME")).isEqualTo("me");
            assertThat(client.call("ECHO", "x".repeat(2000))).hasSize(2000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"*11\r\n", "*2\r\n$4\r\nAUTH\r\n$1025\r\n"})
    void takesOnlySmallCommandsBeforeALogin(String start, @TempDir Path folder) throws IOException {
        try (RunningServer server = guarded(folder, ClientLimits.STATED)) {
            Wire client = server.connect().send(start);
            assertThat(client.reply()).startsWith("-ERR Protocol error");
            assertThat(client.hasEnded()).isTrue();
        }
    }

    @Test
    void endsAConnectionAtItsFifthWrongPassword(@TempDir Path folder) throws IOException {
        try (RunningServer server = guarded(folder, ClientLimits.STATED)) {
            Wire client = server.connect().send("AUTH guess\n".repeat(5) + "AUTH sesame\n");
            for (int i = 0; i < 5; i++) {
                assertThat(client.reply()).startsWith("-WRONGPASS").doesNotContain("guess");
            }
            assertThat(client.hasEnded()).isTrue();
        }
    }

    @Test
    void endsAConnectionThatNeverLogsIn(@TempDir Path folder) throws IOException {
        try (RunningServer server = guarded(
                folder, new ClientLimits(9, 1 << 20, 1 << 20, 1 << 20, Duration.ofHours(1), Duration.ofMillis(20)))) {
            assertThat(server.connect().hasEnded()).isTrue();
        }
    }

    @Test
    void aClientThatHasNotLoggedInMakesWayWhenTheServerIsFull(@TempDir Path folder) throws IOException {
        try (RunningServer server = guarded(
                folder, new ClientLimits(2, 1 << 20, 1 << 20, 1 << 20, Duration.ofHours(1), Duration.ofHours(1)))) {
            Wire member = server.connect();
            member.call("AUTH", "sesame");
            Wire idle = server.connect();
            idle.call("PING");

            RunningServer.eventually()
                    .ignoreExceptions()
                    .pollInterval(Duration.ofMillis(200))
                    .until(() -> server.connect().call("AUTH", "sesame").equals("+OK"));

            assertThat(idle.hasEnded()).isTrue();
            assertThat(member.call("PING")).isEqualTo("+PONG");
        }
    }

    @Test
    void anAddressBeyondLoopbackNeedsAPassword() {
        ServerSettings settings = ServerSettings.plain("0.0.0.0:0");
        assertThatThrownBy(settings::address)
                .isInstanceOf(RequestException.class)
                .hasMessageContaining("--password-file");
    }

    @Test
    void saysSoWhenItsPortIsInUse() throws IOException {
        try (RunningServer server = RunningServer.withNames()) {
            String taken = RunningServer.HOST + ":" + server.port();
            assertThatThrownBy(() -> new Server(ServerSettings.plain(taken), null).close())
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("cannot listen on " + taken);
        }
    }

    @Test
    void withTlsItServesOnlyClientsThatUseIt() throws Exception {
        try (RunningServer server = withTls();
                Socket socket = connectWithTls(server, "TLS")) {
            Wire plain = server.connect().send("HOP.ADD a b\r\n");
            RunningServer.eventually().until(plain::hasEnded);
            Wire client = new Wire(socket);
            assertThat(client.call("ECHO", "x".repeat(60_000))).hasSize(60_000);
            assertThat(client.ask("HOP.EXISTS a", "QUIT")).containsExactly(":0", "+OK");
            assertThat(client.hasEnded()).isTrue();
        }
    }

    /** The replies are more than the client's socket holds, so some are still in the server's when that is closed. */
    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void withTlsTheLastRepliesArriveAlthoughMoreInputFollowsQuit(String protocol) throws Exception {
        String name = "x".repeat(15_000);
        try (RunningServer server = withTls();
                Socket socket = connectWithTls(server, protocol)) {
            Wire client = new Wire(socket);
            client.call("HOP.ADD", "a", name);
            client.send("HOP.NEAR a 1\n".repeat(10) + "QUIT\n" + "PING\n".repeat(20_000));
            for (int i = 0; i < 10; i++) {
                assertThat(client.reply()).isEqualTo("[" + name + "]");
            }
            assertThat(client.reply()).isEqualTo("+OK");
            assertThat(client.hasEnded()).isTrue();
        }
    }

    private static RunningServer withTls() throws Exception {
        Path certificate = pem(
                keyFolder.resolve("cert.pem"),
                "CERTIFICATE",
                store.getCertificate("server").getEncoded());
        Path key = pem(
                keyFolder.resolve("key.pem"),
                "PRIVATE KEY",
                store.getKey("server", "secret".toCharArray()).getEncoded());
        return new RunningServer(
                RunningServer.settings(null, certificate, key), ClientLimits.STATED, true, engine -> engine);
    }

    private static Socket connectWithTls(RunningServer server, String protocol) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance(protocol);
        tls.init(null, trust.getTrustManagers(), null);
        return tls.getSocketFactory().createSocket(server.connect().socket, RunningServer.HOST, server.port(), true);
    }

    private static RunningServer guarded(Path folder, ClientLimits limits) throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "sesame\n");
        return new RunningServer(RunningServer.settings(password, null, null), limits, true, engine -> engine);
    }

    private static KeyStore newKey(Path file) throws Exception {
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "server",
                        "-dname",
                        "CN=localhost",
                        "-storepass",
                        "secret",
                        "-keystore",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        return KeyStore.getInstance(file.toFile(), "secret".toCharArray());
    }

    private static Path pem(Path file, String kind, byte[] bytes) throws IOException {
        return Files.writeString(
                file,
                "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes), kind));
    }
}

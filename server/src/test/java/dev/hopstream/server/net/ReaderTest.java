package dev.hopstream.server.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The user who may only read. */
class ReaderTest {
    /** Every command that the reader may not send. Any other must change nothing. */
    private static final List<String> FORBIDDEN = List.of(
            "HOP.ADD c d",
            "HOP.ADD c d KEEP",
            "HOP.DEL a b",
            "HOP.DELVERTEX a",
            "HOP.TIME 5",
            "HOP.WATCH a b 1",
            "HOP.UNWATCH a b",
            "CLIENT KILL TYPE normal",
            "SLOWLOG RESET");

    @TempDir
    Path folder;

    @Test
    void mayChangeNothingEvenInATransaction() throws IOException {
        try (RunningServer server = serve("pen", "eye")) {
            Wire writer = server.connect();
            writer.ask("AUTH pen", "HOP.ADD a b");
            Wire reader = server.connect();
            assertThat(reader.ask("AUTH eye", "AUTH reader pen")).allMatch(reply -> reply.startsWith("-WRONGPASS"));
            assertThat(reader.call("AUTH", "reader", "eye")).isEqualTo("+OK");

            for (String command : FORBIDDEN) {
                assertThat(reader.call(command.split(" ")))
                        .startsWith("-NOPERM User reader has no permissions to run the '");
                assertThat(reader.ask("HOP.DIST a b", command, "MULTI", command, "EXEC"))
                        .map(reply -> reply.split(" ", 2)[0])
                        .containsExactly(":1", "-NOPERM", "+OK", "-NOPERM", "-EXECABORT");
            }
            assertThat(reader.ask("MULTI", "HOP.PATH a b", "HOP.MDIST a 1 b", "HOP.WATCHES", "EXEC"))
                    .endsWith("[[a, b], [:1], []]");
            assertThat(writer.call("INFO")).contains("edges:1\r", "watches:0\r");
        }
    }

    /** So a new command fails this test until it is marked as reading, or listed above. */
    @Test
    void maySendEveryOtherCommand() throws IOException {
        try (RunningServer server = serve("pen", "eye")) {
            Wire client = server.connect();
            for (String name : client.ask("AUTH pen", "COMMAND LIST")
                    .get(1)
                    .replaceAll("[\\[\\]]", "")
                    .toUpperCase(Locale.ROOT)
                    .split(", ", -1)) {
                List<String> replies = new ArrayList<>();
                for (int arguments = 0; arguments <= 3; arguments++) {
                    replies.add(server.connect()
                            .ask("AUTH reader eye", name + " 1".repeat(arguments))
                            .get(1));
                }
                boolean isForbidden = name.startsWith("HOP.")
                        && FORBIDDEN.stream().anyMatch(command -> command.startsWith(name + " "));
                assertThat(replies.stream().anyMatch(reply -> reply.startsWith("-NOPERM")))
                        .as(name)
                        .isEqualTo(isForbidden);
            }
        }
    }

    @Test
    void resetLogsOutAndAFailedLoginChangesNothing() throws IOException {
        try (RunningServer server = serve("pen", "eye")) {
            assertThat(server.connect()
                            .ask(
                                    "HELLO 2 AUTH reader eye",
                                    "AUTH guess",
                                    "HOP.ADD a b",
                                    "HOP.DIST a b",
                                    "RESET",
                                    "HOP.DIST a b",
                                    "HOP.ADD a b",
                                    "AUTH pen",
                                    "HOP.ADD a b"))
                    .map(reply -> reply.split(" ", 2)[0])
                    .endsWith("-WRONGPASS", "-NOPERM", ":-1", "+RESET", "-NOAUTH", "-NOAUTH", "+OK", "+OK");
        }
    }

    @Test
    void doesNotExistWithoutAPasswordOfItsOwn() throws IOException {
        assertThatThrownBy(() -> serve(null, "eye")).hasMessageContaining("needs --password-file");
        assertThatThrownBy(() -> serve("same", "same\n")).hasMessageContaining("the same password");
        try (RunningServer server = serve(null, null)) {
            assertThat(server.connect().ask("AUTH reader any", "AUTH any"))
                    .satisfiesExactly(
                            reply -> assertThat(reply).startsWith("-WRONGPASS"),
                            reply ->
                                    assertThat(reply).contains("without any password configured for the default user"));
        }
    }

    private RunningServer serve(String password, String readerPassword) throws IOException {
        return new RunningServer(
                new ServerSettings(
                        RunningServer.HOST + ":0",
                        null,
                        file("password", password),
                        file("reader", readerPassword),
                        null,
                        null,
                        null,
                        ServerSettings.USUAL_SLOW_COMMAND,
                        "",
                        warning -> {}),
                ClientLimits.STATED,
                true,
                engine -> engine);
    }

    private Path file(String name, String text) throws IOException {
        return text == null ? null : Files.writeString(folder.resolve(name), text);
    }
}

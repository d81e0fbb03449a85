package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.cli.console.Console;
import dev.hopstream.cli.console.Exit;
import dev.hopstream.ingest.protocol.ProtocolSession;
import dev.hopstream.output.protocol.AnswerWriter;
import dev.hopstream.ringbuffer.engine.Engine;
import dev.hopstream.ringbuffer.engine.EngineSettings;
import dev.hopstream.ringbuffer.warmup.WarmUp;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Runs the usual commands on tiny files, so that the launcher can learn which classes belong in its archive. */
public final class ClassTour {
    private static final String RECORDING = "1 2\n2 3\n3 1\nS\nQ 1 3\nA 1 3\nP 1 3\nD 1 3\nN 1 2\nF\n";

    private ClassTour() {}

    /** Takes an empty folder to write in. It exits with the first failure's status. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        String names = Files.writeString(folder.resolve("names.csv"), "from,to,km\na,b,1\nb,\"c d\",2\n")
                .toString();
        String ids = Files.writeString(folder.resolve("ids.txt"), "# ids\n1 2\n2 3\n")
                .toString();
        String log = folder.resolve("log").toString();

        run(RECORDING);
        run(RECORDING, "--log", log, "--profile", folder.resolve("profile.csv").toString());
        run("Q 1 2\nF\n", "--log", log, "--resume", "--ack");
        run("Q a b\nF\n", "--graph", names);
        run("", "path", names, "a", "c d");
        run("", "path", ids, "1", "3", "--all");
        run("", "distances", names, names, "--paths");
        run("", "stats", ids);
        run("", "replay", log, "--verify");
        run("", "explain", log, "--query", "1");
        run("", "profile", log);
        run("", "log", "info", log);
        run("", "--help");

        EngineSettings warmingUp = new EngineSettings(2, new AnswerWriter(OutputStream.nullOutputStream()))
                .warmUp(WarmUp.ONCE)
                .encoding(ProtocolSession.encoding());
        Engine.open(warmingUp, () -> new ProtocolSession(text(RECORDING), "tour").readGraph(false))
                .close();
        for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            loadEngineClasses(jar);
        }
    }

    /** A class that the archive lacks has the JVM open the jars, which would hold a batch up for 10 ms. No tour meets them all. */
    private static void loadEngineClasses(String jar) throws IOException {
        try (JarFile file = new JarFile(jar)) {
            file.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.matches("dev/hopstream/(solver|ringbuffer)/.*\\.class"))
                    .forEach(name -> Class.forName(
                            ClassTour.class.getModule(),
                            name.replace(".class", "").replace('/', '.')));
        }
    }

    private static void run(String input, String... arguments) {
        int status = Main.execute(
                new Console(text(input), OutputStream.nullOutputStream(), OutputStream.nullOutputStream()), arguments);
        if (status != Exit.DONE) {
            System.exit(status);
        }
    }

    private static InputStream text(String input) {
        return new ByteArrayInputStream(input.getBytes(UTF_8));
    }
}

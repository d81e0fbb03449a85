package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The real program, started by its packaged launcher, on pipes. */
public final class Child implements AutoCloseable {
    static final Path LAUNCHER = Path.of("target/dist/bin/hopstream").toAbsolutePath();

    /** Where the tests do without the optimising compiler to save time, so do brokers, workers and example programs. */
    public static final List<String> COMPILER_FLAGS = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> flag.startsWith("-XX:TieredStopAtLevel"))
            .toList();

    public final Process process;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    Child(String... arguments) throws IOException {
        this(builder(arguments));
    }

    public Child(ProcessBuilder builder) throws IOException {
        process = builder.start();
    }

    public static ProcessBuilder builder(String... arguments) {
        List<String> command = new ArrayList<>(List.of(LAUNCHER.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder;
    }

    /** Runs a Java program other than hopstream. */
    static ProcessBuilder java(String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(COMPILER_FLAGS);
        command.add("-XX:+UseSerialGC");
        command.addAll(List.of(arguments));
        return builder().command(command);
    }

    Child send(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(UTF_8));
        process.getOutputStream().flush();
        return this;
    }

    /** Waits for as much output as this, and returns all that has come since the last call. */
    String receive(String expected) {
        until(() -> drain(process.getInputStream(), out).length() >= expected.length());
        String received = out.toString(UTF_8);
        out.reset();
        return received;
    }

    /** Closes its input, and returns what it printed since the last {@link #receive}. */
    Result finish() throws IOException {
        process.getOutputStream().close();
        until(() -> {
            drain(process.getInputStream(), out);
            return !process.isAlive();
        });
        return new Result(process.exitValue(), drain(process.getInputStream(), out), errors());
    }

    int awaitExit() {
        until(() -> !process.isAlive());
        return process.exitValue();
    }

    Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    public String errors() throws IOException {
        return drain(process.getErrorStream(), err);
    }

    @Override
    public void close() {
        process.destroyForcibly();
        awaitExit();
    }

    public static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .until(condition);
    }

    private static String drain(InputStream from, ByteArrayOutputStream into) throws IOException {
        into.write(from.readNBytes(from.available()));
        return into.toString(UTF_8);
    }
}

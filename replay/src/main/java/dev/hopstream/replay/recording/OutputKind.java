package dev.hopstream.replay.recording;

import dev.hopstream.ringbuffer.events.Operand;
import dev.hopstream.ringbuffer.events.Operation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a command may write to a file, and how an earlier one is known by its content. */
public enum OutputKind {
    HTML("a profile's page", "<!doctype html>.*<title>hopstream profile</title>"),
    CSV("a profile's CSV", "batch,latency_us,"),
    HLOG("a histogram log", "#\\[Histogram log format version"),
    TRACE("a profile's trace", "\\{\"traceEvents\":\\[(]|$|\\{\"name\":\"batch )"),
    /** Protocol text exactly as hopstream spells it. */
    WORKLOAD("a shrunk workload", "") {
        @Override
        boolean describes(InputStream content) throws IOException {
            BufferedReader lines = new BufferedReader(new InputStreamReader(content, StandardCharsets.ISO_8859_1));
            String line = lines.readLine();
            boolean hasEdges = !"S".equals(line);
            boolean isWeighted = line != null && WEIGHTED_EDGE.matcher(line).matches();
            while (line != null
                    && (isWeighted ? WEIGHTED_EDGE : EDGE).matcher(line).matches()) {
                line = lines.readLine();
            }
            Predicate<String> isOperation =
                    isWeighted ? WEIGHTED_OPERATION : hasEdges ? OPERATION : OPERATION.or(WEIGHTED_OPERATION);
            return "S".equals(line) && lines.lines().allMatch(isOperation);
        }
    };

    private static final int HEAD_BYTES = 512;
    private static final String VERTEX = "(?:[^\\s\"#][^\\s\"]*+|\"(?:[^\"]++|\"\")*+\")";
    private static final Pattern EDGE = Pattern.compile(VERTEX + " " + VERTEX);
    private static final Pattern WEIGHTED_EDGE = Pattern.compile(EDGE.pattern() + pattern(Operand.WEIGHT));
    private static final Predicate<String> OPERATION = isOperation(false);
    private static final Predicate<String> WEIGHTED_OPERATION = isOperation(true);

    final String noun;
    private final String head;

    OutputKind(String noun, String head) {
        this.noun = noun;
        this.head = head;
    }

    boolean describes(InputStream content) throws IOException {
        return Pattern.compile(head, Pattern.DOTALL)
                .matcher(new String(content.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    private static Predicate<String> isOperation(boolean isWeighted) {
        return Pattern.compile(Arrays.stream(Operation.values())
                        .map(operation -> pattern(operation, isWeighted))
                        .collect(Collectors.joining("|", "F|", "")))
                .asMatchPredicate();
    }

    private static String pattern(Operation operation, boolean isWeighted) {
        return operation.letter()
                + operation.operands(isWeighted).stream()
                        .map(OutputKind::pattern)
                        .collect(Collectors.joining());
    }

    private static String pattern(Operand operand) {
        return switch (operand) {
            case FROM, TO -> " " + VERTEX;
            case COUNT, HOPS, WEIGHT -> " \\d+";
            case LIMIT -> "(?: \\d+)?";
            case WITHOUT -> "(?: " + Operand.WITHOUT_WORD + "(?: " + VERTEX + ")++)?";
            case TIME -> " -?\\d+(?:\\.\\d+)?";
            case IN -> " in";
            case KEEP -> " keep";
        };
    }
}

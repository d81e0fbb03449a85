package dev.hopstream.cli.faces;

import static org.junit.jupiter.api.Assertions.assertAll;

import dev.hopstream.cli.Broker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** The table of sources and the table of faces. Each face is tried on every source that it can take, but for those that are slow to start. */
public final class Faces {
    @FunctionalInterface
    private interface Maker {
        Source make(Scenario scenario) throws IOException;
    }

    @FunctionalInterface
    private interface Check {
        void check(Source source) throws Exception;
    }

    private enum Origin {
        GRAPH_FILE(GraphFiles::table),
        TEXT_RECORDING(GraphFiles::text),
        LOG(Logs::ofOneRun),
        RESUMED_LOG(Logs::resumed),
        ROLLED_LOG(Logs::rolled),
        COPIED_LOG(Logs::copied),
        LOG_WITH_SNAPSHOT(Logs::withSnapshot),
        LOG_WITH_CLOCK_SET_BACK(ClockSetBack::log);

        @SuppressWarnings("ImmutableEnumChecker") // It is a static method.
        private final Maker maker;

        Origin(Maker maker) {
            this.maker = maker;
        }
    }

    private record Face(String name, Predicate<Source> takes, Check check) {}

    private static final List<Face> QUICK = List.of(
            new Face("the pipe, with --graph", any -> true, PipeFace::checkFromGraph),
            new Face("the pipe, with --resume", Source::isLog, PipeFace::checkResumed),
            new Face("Hopstream", any -> true, EngineFace::check),
            new Face("SharedHopstream", any -> true, SharedEngineFace::checkPipelined),
            new Face("SharedHopstream, with onChange", any -> true, SharedEngineFace::checkListener),
            new Face("path", any -> true, PathFace::check),
            new Face("path, from a former vertex", Source::isRecording, PathFace::checkFormerVertex),
            new Face("distances of pairs", any -> true, DistancesFace::checkPairs),
            new Face("distances --from", any -> true, DistancesFace::checkFrom),
            new Face("stats", any -> true, StatsFace::check),
            new Face("export", any -> true, ExportFace::check),
            new Face("an export that is read back", any -> true, ExportFace::checkReadBack),
            new Face("explain", Source::isRecording, ExplainFace::check),
            new Face("replay", Source::isRecording, ReplayFace::check),
            new Face("judge", Source::isRecording, JudgeFace::check),
            new Face("profile", Source::isLog, ProfileFace::checkRecorded),
            new Face("log info and check", Source::isLog, LogFace::checkCounts),
            new Face("a dump that is run again", Source::isLog, LogFace::checkDump),
            new Face("log repair", Source::isLog, LogFace::checkRepair),
            new Face("log copy", Source::isLog, LogFace::checkCopy));

    private static final Face SERVER = new Face("serve", any -> true, ServerFace::check);
    private static final Face RERUN = new Face("profile --rerun", Source::isRecording, ProfileFace::checkRerun);

    private static final String KAFKA = "kafka";
    private static final String KAFKA_SERVER = "serve --kafka";

    private final Scenario scenario;
    private final List<AssertionError> failures = new ArrayList<>();

    private Faces(long seed, Path folder) {
        scenario = new Scenario(seed, folder);
    }

    public static void checkAllButKafka(long seed, Path folder) {
        Faces faces = new Faces(seed, folder);
        for (Origin origin : faces.origins()) {
            List<Face> chosen = new ArrayList<>(QUICK);
            if (origin == faces.inTurn(faces.origins())) {
                chosen.add(SERVER);
            }
            if (origin == faces.inTurn(List.of(Origin.TEXT_RECORDING, Origin.ROLLED_LOG, Origin.COPIED_LOG))) {
                chosen.add(RERUN);
            }
            faces.check(origin, chosen);
        }
        faces.report();
    }

    public static void checkKafka(long seed, Path folder, Broker broker) {
        Faces faces = new Faces(seed, folder);
        faces.check(
                faces.inTurn(faces.origins()),
                List.of(
                        new Face(KAFKA, any -> true, source -> KafkaFace.check(source, broker)),
                        new Face(KAFKA_SERVER, any -> true, source -> ServerFace.checkOnKafka(source, broker))));
        faces.report();
    }

    /** The names of all sources and faces, as {@link Coverage} is told them. */
    static List<String> names() {
        return Commands.words(
                List.of(Origin.values()),
                QUICK.stream().map(Face::name).toList(),
                SERVER.name(),
                RERUN.name(),
                KAFKA,
                KAFKA_SERVER);
    }

    /** A log with a snapshot is slow to read, so only every third seed has one, and one more in eight, which has weights at first. */
    private List<Origin> origins() {
        return Stream.of(Origin.values())
                .filter(origin -> origin != Origin.LOG_WITH_CLOCK_SET_BACK || scenario.rules.hasWindow())
                .filter(origin ->
                        origin != Origin.LOG_WITH_SNAPSHOT || scenario.seed % 3 == 0 || scenario.seed % 8 == 7)
                .toList();
    }

    /** A slow face gets one source for each seed. The rules repeat every eight seeds, and the sources then move on by one. */
    private Origin inTurn(List<Origin> origins) {
        return origins.get(Math.floorMod(scenario.seed + scenario.seed / 8, origins.size()));
    }

    private void check(Origin origin, List<Face> faces) {
        attempt(origin + ", while it was made", () -> {
            Source source = origin.maker.make(scenario);
            Coverage.reached(origin.name(), source.rules());
            for (Face face : faces) {
                if (face.takes().test(source)) {
                    Coverage.reached(face.name(), source.rules());
                    attempt(
                            origin + ", face '" + face.name() + "'",
                            () -> face.check().check(source));
                }
            }
        });
    }

    /** Goes on after a failure, since which faces fail together says much about the cause. */
    private void attempt(String place, Executable check) {
        scenario.drawFor(place);
        try {
            check.execute();
        } catch (Throwable failure) {
            failures.add(new AssertionError(scenario + ", source " + place + ": " + failure, failure));
        }
    }

    private void report() {
        assertAll(failures.stream().map(failure -> () -> {
            throw failure;
        }));
    }
}

package dev.hopstream.cli.faces;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** {@code replay}, of the whole recording and of some of its batches. */
final class ReplayFace {
    private ReplayFace() {}

    static void check(Source source) {
        History whole = source.history();
        long first = source.scenario().between(whole.firstBatch(), whole.lastBatch());
        long last = source.scenario().between(first, whole.lastBatch());
        check(source, whole, List.of());
        check(source, whole.between(first, last), Commands.words("--from-batch", first, "--to-batch", last));
    }

    private static void check(Source source, History part, List<String> range) {
        Protocol.checkAnswers(
                part.queries(),
                Commands.run("replay", source.asRecording(), range).out());
        if (source.isLog()) {
            assertThat(Commands.run("replay", source.file(), range, "--verify").out())
                    .containsPattern("replayed %d batch(es)? and %d quer(y|ies): every answer matches"
                            .formatted(part.batches.size(), part.queries().size()));
        }
    }
}

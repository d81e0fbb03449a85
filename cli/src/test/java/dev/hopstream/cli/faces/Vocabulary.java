package dev.hopstream.cli.faces;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The ways to call a scenario's vertices. None lets a vertex's id be its place in the order of appearance, but by chance. */
enum Vocabulary {
    SCRAMBLED_IDS,
    SPARSE_IDS,
    HUGE_IDS,
    NAMES;

    /** Names that some format must quote, or could take for a number, a comment, a formula or one of its own words. */
    private static final List<String> AWKWARD_NAMES = List.of(
            "São Paulo",
            "Zürich",
            "東京",
            "a \"b\" c",
            "\"",
            "O'Neill",
            "x,y",
            "007",
            "7",
            "0",
            "4294967296",
            "-1",
            "=1+1",
            "@home",
            "#tag",
            "%",
            "NA",
            "S",
            "F",
            "keep",
            "in",
            "without",
            "from",
            "to");

    /** This many different vertices, in no order. */
    List<String> draw(int count, Random random) {
        Stream<?> candidates =
                switch (this) {
                    case SCRAMBLED_IDS -> IntStream.range(0, count).boxed();
                    case SPARSE_IDS -> random.ints(0, 1_000_000).boxed();
                    case HUGE_IDS ->
                        LongStream.concat(
                                        LongStream.of(0, (1L << 31) - 1, 1L << 31, (1L << 32) - 2, (1L << 32) - 1),
                                        random.longs(0, 1L << 32))
                                .boxed();
                    case NAMES ->
                        Stream.concat(
                                AWKWARD_NAMES.stream(), random.ints(0, 100).mapToObj(i -> "v" + i));
                };
        List<String> vertices = new ArrayList<>(
                candidates.map(String::valueOf).distinct().limit(count).toList());
        Collections.shuffle(vertices, random);
        return vertices;
    }
}

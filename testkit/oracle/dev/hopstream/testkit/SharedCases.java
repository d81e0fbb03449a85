package dev.hopstream.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's files with known results. They belong to their publishers, so they are not in the repository. */
public final class SharedCases {
    /** Tests run in their module's folder. */
    private static final Path CASES = Path.of("../../shared/cases");

    private SharedCases() {}

    /** Skips the calling test if the cases are absent. */
    public static Path file(String name) {
        assumeTrue(Files.isDirectory(CASES), "there is no shared/cases beside the checkout");
        return CASES.resolve(name);
    }

    public static String text(String name) throws IOException {
        return Files.readString(file(name));
    }
}

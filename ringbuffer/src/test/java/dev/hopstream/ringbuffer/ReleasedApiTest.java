package dev.hopstream.ringbuffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A release's listing is never edited: a change that fails here breaks programs that were built on that release. */
class ReleasedApiTest {
    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/api"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void keepsAllThatAReleaseOffered(Path listing) throws Exception {
        List<String> released = Files.readAllLines(listing);

        assertThat(released).isNotEmpty();
        assertThat(ApiListing.breaks(released, ApiListing.ofPackage())).isEmpty();
    }

    @Test
    void exportsThePackageToEveryone() throws Exception {
        ModuleDescriptor module = ModuleFinder.of(ApiListing.location())
                .find("dev.hopstream.ringbuffer")
                .orElseThrow()
                .descriptor();

        assertThat(module.exports())
                .anyMatch(export -> export.source().equals(ApiListing.PACKAGE) && !export.isQualified());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Plain | Sealed        | lost T: public abstract static interface
        Plain | MoreAbstract  | gained T: method public abstract void more()
        Plain | OtherConstant | lost T: field public static final int LIMIT = 1
        Plain | OtherElement  | lost T: method public abstract java.util.List<java.lang.String> all()
        Plain | Throwing      | lost T: method public abstract java.util.List<java.lang.String> all()
        Open  | Final         | lost T: public static class
        Open  | Abstract      | lost T: public static class
        Open  | Hidden        | lost T: method protected void hook()
        Open  | Hidden        | lost T: constructor public new()
        Open  | Hidden        | lost T: is a java.lang.Cloneable
        Pair  | Swapped       | lost T: components (int from, int to)
        """)
    void noticesEachKindOfBreak(String before, String after, String complaint) throws Exception {
        assertThat(ApiListing.breaks(sample(before), sample(after))).contains(complaint);
    }

    @Test
    void allowsAdditions() throws Exception {
        assertThat(ApiListing.breaks(sample("Plain"), sample("Richer"))).isEmpty();
    }

    /** Under one name, so that two samples pass for two releases of a type. */
    private static List<String> sample(String name) throws Exception {
        return ApiListing.of(Class.forName(ReleasedApiTest.class.getName() + "$" + name)).stream()
                .map(line -> line.replace("ReleasedApiTest$" + name, "T"))
                .toList();
    }

    public interface Plain {
        int LIMIT = 1;

        List<String> all();
    }

    public interface Richer extends Plain, Cloneable {
        default void more() {}
    }

    public interface MoreAbstract extends Plain {
        void more();
    }

    public sealed interface Sealed extends Plain {
        non-sealed interface Only extends Sealed {}
    }

    public interface OtherConstant {
        int LIMIT = 2;
    }

    public interface OtherElement {
        List<Long> all();
    }

    public interface Throwing {
        List<String> all() throws IOException;
    }

    public static class Open implements Cloneable {
        protected void hook() {}
    }

    public static final class Final extends Open {}

    public abstract static class Abstract extends Open {}

    public static class Hidden {
        Hidden() {}

        void hook() {}
    }

    public record Pair(int from, int to) {}

    public record Swapped(int to, int from) {}
}

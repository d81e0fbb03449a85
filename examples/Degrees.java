import dev.hopstream.ringbuffer.Hopstream;
import dev.hopstream.ringbuffer.SharedHopstream;
import dev.hopstream.ringbuffer.Vertices;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A degrees-of-separation service. Any number of request threads may call it at once. */
public final class Degrees implements AutoCloseable {
    private static final int MOST_HOPS = 6;

    private final SharedHopstream people;

    Degrees(Path friendships) {
        people = Hopstream.builder().graphFile(friendships).symmetric().buildShared();
    }

    CompletableFuture<String> separation(String one, String other) {
        CompletableFuture<Boolean> bothKnown = people.contains(one).thenCombine(people.contains(other), Boolean::logicalAnd);
        return people.path(one, other, MOST_HOPS).thenCombine(bothKnown, Degrees::describe);
    }

    CompletableFuture<?> befriend(String one, String other) {
        return people.add(one, other);
    }

    CompletableFuture<?> deleteUser(String name) {
        return people.deleteVertex(name);
    }

    @Override
    public void close() {
        people.close();
    }

    private static String describe(Vertices path, boolean bothKnown) {
        if (!bothKnown) {
            return "no such user";
        }
        return path.size() == 0 ? "none within " + MOST_HOPS : String.join(" - ", path.names());
    }

    public static void main(String[] arguments) {
        try (Degrees service = new Degrees(Path.of(arguments[0]))) {
            System.out.println(service.separation("dev", "ana").join());
            service.befriend("ana", "eli").join();
            service.deleteUser("ben").join();
            System.out.println(service.separation("dev", "ana").join());
            System.out.println(service.separation("dev", "anna").join());
        }
    }
}

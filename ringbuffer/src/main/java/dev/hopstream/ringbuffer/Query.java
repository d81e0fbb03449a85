package dev.hopstream.ringbuffer;

import dev.hopstream.ringbuffer.engine.Request;
import dev.hopstream.ringbuffer.events.NamedList;
import dev.hopstream.ringbuffer.events.Operation;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A question about the shortest paths between two vertices, for either engine. It cannot be changed, so it may be kept and asked again.
 * An engine checks its ids and names when it is asked.
 *
 * <pre>{@code
 * Vertices found = engine.ask(Query.paths("Ann", "Dee", 10).within(3).without("Cy"));
 * }</pre>
 *
 * @param <T> the type of its answer
 */
public final class Query<T> {
    private final Function<Requests, Request> request;
    private final BiFunction<Long, NamedList, T> answer;

    private Query(Function<Requests, Request> request, BiFunction<Long, NamedList, T> answer) {
        this.request = request;
        this.answer = answer;
    }

    /** Asks for the number of edges on a shortest path, or in a weighted engine the least total weight. */
    public static Query<Answer> distance(long from, long to) {
        return new Query<>(requests -> requests.of(Operation.QUERY, from, to), Query::answerOf);
    }

    /** As {@link #distance(long, long)}, by names. */
    public static Query<Answer> distance(String from, String to) {
        return new Query<>(requests -> requests.of(Operation.QUERY, from, to), Query::answerOf);
    }

    /** Asks for one shortest path, with both its ends. */
    public static Query<Vertices> path(long from, long to) {
        return new Query<>(requests -> requests.of(Operation.PATH, from, to), Vertices::new);
    }

    /** As {@link #path(long, long)}, by names. */
    public static Query<Vertices> path(String from, String to) {
        return new Query<>(requests -> requests.of(Operation.PATH, from, to), Vertices::new);
    }

    /** Asks for up to {@code most} different shortest paths, which {@link Vertices#paths} gives. A weighted engine refuses it. */
    public static Query<Vertices> paths(long from, long to, int most) {
        requirePaths(most);
        return new Query<>(requests -> requests.of(Operation.PATHS, from, to).counting(most), Vertices::new);
    }

    /** As {@link #paths(long, long, int)}, by names. */
    public static Query<Vertices> paths(String from, String to, int most) {
        requirePaths(most);
        return new Query<>(requests -> requests.of(Operation.PATHS, from, to).counting(most), Vertices::new);
    }

    /** The same query, for paths of at most this many edges, or in a weighted engine this total weight. */
    public Query<T> within(int maxHops) {
        return new Query<>(request.andThen(asked -> asked.within(maxHops)), answer);
    }

    /** The same query, as if these vertices had no edges. An avoided end means that there is no path, and an unknown vertex is ignored. */
    public Query<T> without(long... vertices) {
        long[] kept = vertices.clone();
        return new Query<>(request.andThen(asked -> asked.avoiding(kept)), answer);
    }

    /** As {@link #without(long...)}, by names. */
    public Query<T> without(String... vertices) {
        return without(List.of(vertices));
    }

    /** As {@link #without(String...)}. */
    public Query<T> without(Collection<String> vertices) {
        List<String> kept = List.copyOf(vertices);
        return new Query<>(request.andThen(asked -> asked.avoiding(kept)), answer);
    }

    Request request(Requests requests) {
        return request.apply(requests);
    }

    T answer(long sequence, NamedList found) {
        return answer.apply(sequence, found);
    }

    private static Answer answerOf(long sequence, NamedList found) {
        return new Answer(sequence, found.list().number());
    }

    private static void requirePaths(int most) {
        if (most < 1) {
            throw new IllegalArgumentException("ask for 1 path or more, not " + most);
        }
    }
}

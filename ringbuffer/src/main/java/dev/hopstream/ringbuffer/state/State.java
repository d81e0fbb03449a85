package dev.hopstream.ringbuffer.state;

import dev.hopstream.ringbuffer.events.Position;
import dev.hopstream.ringbuffer.names.Dictionary;
import dev.hopstream.ringbuffer.window.Window;
import dev.hopstream.ringbuffer.window.WindowRule;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.watch.Watches;
import org.jspecify.annotations.Nullable;

/**
 * All that a log must bring back, at one place in a workload. Whoever is given it may change its parts, as a {@link FastForward} and an
 * engine do, and then has the current position.
 *
 * @param dictionary null if its vertices are plain ids
 * @param window the clock and the edges' times, or null if edges never expire
 * @param isSymmetric whether each update of an edge brings its reverse
 */
public record State(
        Edges edges,
        @Nullable Dictionary dictionary,
        Watches watches,
        @Nullable Window window,
        boolean isSymmetric,
        Position position) {

    /** The start of a workload that has only edges. It uses the list up. */
    public static State of(EdgeList edges, @Nullable Dictionary dictionary) {
        return new State(new Edges(edges), dictionary, new Watches(), null, false, Position.START);
    }

    public boolean isWeighted() {
        return edges.isWeighted();
    }

    public State at(Position place) {
        return new State(edges, dictionary, watches, window, isSymmetric, place);
    }

    public State withDictionary(@Nullable Dictionary names) {
        return new State(edges, names, watches, window, isSymmetric, position);
    }

    /** The same under another rule, without the edges that are too old for that. It uses this one up. */
    public State withWindow(WindowRule rule) {
        InitialGraph kept = InitialGraph.of(this).within(rule.length());
        Window other = Window.of(rule, kept.edges(), kept.times());
        return new State(new Edges(kept.edges()), dictionary, watches, other, isSymmetric, position);
    }

    public @Nullable WindowRule windowRule() {
        return window == null ? null : window.rule();
    }

    /** How many of its edges are not permanent. */
    public int timedEdges() {
        return window == null ? 0 : window.timedEdges();
    }

    /** Whether the id must keep its name, given the graph that its edges were laid out as. */
    public boolean needsName(int id, Graph graph) {
        return graph.hasEdgeAt(id) || watches.hasEnd(id);
    }
}

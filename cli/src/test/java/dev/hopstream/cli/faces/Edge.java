package dev.hopstream.cli.faces;

/** An ordered pair of vertices. In the model a vertex is always text, and an id is its decimal digits. */
record Edge(String from, String to) {
    Edge reversed() {
        return new Edge(to, from);
    }

    boolean touches(String vertex) {
        return from.equals(vertex) || to.equals(vertex);
    }
}

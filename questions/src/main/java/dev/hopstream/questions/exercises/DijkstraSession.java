package dev.hopstream.questions.exercises;

import dev.hopstream.ingest.exercises.DijkstraQueries;
import dev.hopstream.ingest.graphfile.WeightedFile;
import dev.hopstream.output.reports.DijkstraPrinter;
import dev.hopstream.solver.weighted.Dijkstra;
import java.io.IOException;

/** Joins the {@code dijkstra} command's queries to its search and its printing. */
public final class DijkstraSession implements DijkstraQueries.Handler {
    private static final int NO_VERTEX = 0;

    private final WeightedFile file;
    private final Dijkstra search;
    private final DijkstraPrinter printer;
    private long lastSource = NO_VERTEX;

    public DijkstraSession(WeightedFile file, DijkstraPrinter printer) {
        this.file = file;
        this.printer = printer;
        search = new Dijkstra(file.graph());
    }

    @Override
    public void echo(String query) throws IOException {
        printer.query(query);
    }

    @Override
    public void find(long source, long destination, long flag) throws IOException {
        if (!file.hasVertex(source) || destination == source || flag < 0 || flag > 1) {
            printer.error("invalid find query");
        } else {
            lastSource = source;
            search.find(
                    (int) source,
                    file.hasVertex(destination) ? (int) destination : NO_VERTEX,
                    flag == 1 ? printer : Dijkstra.Trace.NONE);
        }
        printer.flush();
    }

    @Override
    public void writePath(long source, long destination) throws IOException {
        if (lastSource == NO_VERTEX) {
            printer.error("no path computation done");
        } else if (source != lastSource || destination == source || !file.hasVertex(destination)) {
            printer.error("invalid source destination pair");
        } else {
            printer.outcome(source, destination, search.pathTo((int) destination));
        }
        printer.flush();
    }
}

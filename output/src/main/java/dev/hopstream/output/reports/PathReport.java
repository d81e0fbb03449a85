package dev.hopstream.output.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hopstream.output.text.Units;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.search.PointSearch;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;

/** The distance between two vertices, and the first few shortest paths. */
public final class PathReport extends Report {
    private final ShortestPaths found;
    private final boolean all;
    private final long limit;
    private final long maxDepth;

    /** Lists up to {@code limit} paths if {@code all} is set, and otherwise one. The search went to {@code maxDepth}. */
    public PathReport(ShortestPaths found, VertexNames names, boolean all, long limit, long maxDepth) {
        super(names);
        this.maxDepth = maxDepth;
        this.found = found;
        this.all = all;
        this.limit = all ? limit : 1;
    }

    @Override
    void writeText(Writer text) throws IOException {
        text.write(distance() + "\n");
        if (all) {
            text.write("shortest paths: " + found.count() + "\n");
        }
        for (int[] path : listed()) {
            text.write(line(path) + "\n");
        }
        if (all && stopsShort()) {
            text.write("stopped after " + Units.of(limit, "paths") + "; raise --limit for more\n");
        }
        text.write("visited: " + Units.of(found.visited(), "vertices") + "\n");
    }

    @Override
    void writeFields(JsonGenerator json) throws IOException {
        json.writeNumberField("distance", found.distance());
        json.writeNumberField("count", found.count());
        json.writeArrayFieldStart("paths");
        for (int[] path : listed()) {
            writePath(json, path);
        }
        json.writeEndArray();
        json.writeBooleanField("truncated", stopsShort());
        json.writeNumberField("visited", found.visited());
    }

    @Override
    void draw(Drawing drawing) {
        drawing.caption(distance() + (stopsShort() ? ", " + limit + " of " + found.count() + " paths" : ""));
        listed().forEach(path -> drawing.path(path, ""));
    }

    private String distance() {
        return "distance: " + found.distance()
                + (found.distance() == PointSearch.UNREACHABLE
                        ? maxDepth == Long.MAX_VALUE ? " (no path)" : " (none within " + maxDepth + ")"
                        : "");
    }

    private Iterable<int[]> listed() {
        return () -> found.paths().limit(limit).iterator();
    }

    private boolean stopsShort() {
        return found.count().compareTo(BigInteger.valueOf(limit)) > 0;
    }
}

package dev.hopstream.ringbuffer.pipeline;

import dev.hopstream.ingest.Workload;
import dev.hopstream.output.AnswerWriter;
import dev.hopstream.solver.EdgeList;
import dev.hopstream.solver.Graph;
import dev.hopstream.solver.Tuning;
import java.io.IOException;
import java.io.OutputStream;

/** One conversation in the contest protocol, on the calling thread. */
public final class Session {
    private Session() {}

    public static void run(Workload input, OutputStream out, int threads) throws IOException {
        EdgeList edges = new EdgeList();
        input.readGraph(edges);
        Graph graph = new Graph(edges, Tuning.AUTO);
        AnswerWriter answers = new AnswerWriter(out);
        WarmUp.run(graph, threads);
        try (Pipeline pipeline = new Pipeline(graph, threads, answers)) {
            answers.ready();
            input.readBatches(pipeline);
        }
    }
}

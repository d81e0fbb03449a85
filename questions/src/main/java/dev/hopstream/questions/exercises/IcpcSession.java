package dev.hopstream.questions.exercises;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.exercises.IcpcReader;
import dev.hopstream.output.reports.RoundTripReport;
import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.roundtrip.RoundTrip;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** Answers the ICPC problem "Routing": a round trip between vertices 1 and 2 of each network. */
public final class IcpcSession {
    private IcpcSession() {}

    public static void run(InputStream in, OutputStream out) throws IOException {
        IcpcReader reader = new IcpcReader(in);
        int number = 0;
        for (Optional<EdgeList> network = reader.nextNetwork(); network.isPresent(); network = reader.nextNetwork()) {
            RoundTripReport report = new RoundTripReport(RoundTrip.find(network.get(), 1, 2), VertexNames.NUMBERS);
            out.write(report.forIcpc(++number).getBytes(UTF_8));
        }
    }
}

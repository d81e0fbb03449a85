package dev.hopstream.output.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/** Writes rows of users' text as CSV. No cell can be taken for a formula. */
public final class CsvRows implements Flushable {
    private final Writer text;

    public CsvRows(OutputStream out) {
        text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    }

    public void write(List<String> cells) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            text.write(Quoting.forCsvIfNeeded(cells.get(i)));
            text.write(i + 1 < cells.size() ? ',' : '\n');
        }
    }

    @Override
    public void flush() throws IOException {
        text.flush();
    }
}

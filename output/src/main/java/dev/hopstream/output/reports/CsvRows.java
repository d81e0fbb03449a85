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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes rows of users' text as CSV. Unless it is raw, no cell can be taken for a formula. */
public final class CsvRows implements Flushable {
    private final Writer text;

    private final boolean isRaw;
    private @Nullable String firstChanged;

    public CsvRows(OutputStream out, boolean isRaw) {
        this.isRaw = isRaw;
        text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    }

    public void write(List<String> cells) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            boolean changes = !isRaw && Quoting.mayBeFormula(cell);
            firstChanged = changes && firstChanged == null ? cell : firstChanged;
            text.write(changes ? Quoting.forCsv(cell) : Quoting.forCsvAsIs(cell));
            text.write(i + 1 < cells.size() ? ',' : '\n');
        }
    }

    /** The first cell that was given an apostrophe. */
    public Optional<String> firstChanged() {
        return Optional.ofNullable(firstChanged);
    }

    @Override
    public void flush() throws IOException {
        text.flush();
    }
}

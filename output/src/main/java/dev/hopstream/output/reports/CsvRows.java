package dev.hopstream.output.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes rows of users' text as CSV. Unless it is raw, no cell can be taken for a formula. */
public final class CsvRows {
    private static final int LONGEST_SHOWN = 40;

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

    /** Writes what is left, and says so if any cell was given an apostrophe. */
    public void finish(Consumer<String> warnings) throws IOException {
        text.flush();
        if (firstChanged != null) {
            String shown = firstChanged.length() > LONGEST_SHOWN
                    ? firstChanged.substring(0, LONGEST_SHOWN) + "..."
                    : firstChanged;
            warnings.accept("put an apostrophe before '" + shown
                    + "', and any other cell that a spreadsheet would run as a formula; --raw leaves them as they are");
        }
    }
}

package dev.hopstream.ingest.markup;

import dev.hopstream.ingest.text.InputFiles;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A format that a file shows by its first words. */
public enum Markup {
    GRAPHML("GraphML"),
    GEXF("GEXF"),
    GML("GML"),
    DOT("DOT");

    /** Nothing may be nested deeper. */
    static final int MOST_DEPTH = 64;

    private static final int HEAD_BYTES = 1 << 14;

    /** By a pattern, what to say of a format that is not read. */
    private static final Map<String, String> UNREAD = Map.of(
            "PAR1.{0,8}[\\x00-\\x1F&&[^\\t\\r\\n]]",
            "Parquet, which hopstream does not read; make a CSV of it, as with pandas.read_parquet(FILE).to_csv('edges.csv')",
            "\u00D0\u00CF\u0011\u00E0",
            "a spreadsheet in the xls format, which hopstream does not read; save the sheet as CSV",
            "\\{\\s*+\"|\\[\\s*+[\\[{]",
            "JSON, which hopstream does not read; make a CSV of it, as with jq -r '[.source, .target] | @csv' for one edge a line",
            "(?i)(?:%[^\\r\\n]*+\\s*+)*+\\*(vertices|network)\\b",
            "Pajek, which hopstream does not read; make a CSV of it, as with networkx.write_edgelist(networkx.read_pajek(FILE), 'edges.csv', delimiter=',', data=False)",
            "7z\u00BC\u00AF|Rar!\u001A|\u0004\"M\u0018|\u001F\u009D",
            "packed by 7-Zip, RAR, LZ4 or compress, which hopstream does not read; unpack it first",
            "<\\?xml|<!DOCTYPE|<html",
            "XML or HTML, but neither GraphML nor GEXF; export the graph as one of those, or as CSV");

    public final String format;

    Markup(String format) {
        this.format = format;
    }

    /** Empty if the file is none of these. One in a format that is known and not read is refused by that format's name. */
    public static Optional<Markup> of(Path file) throws IOException {
        String head;
        try (InputStream in = InputFiles.openText(file)) {
            head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1).stripLeading();
        }
        for (Markup markup : values()) {
            if (markup.begins(file, head)) {
                return Optional.of(markup);
            }
        }
        for (Map.Entry<String, String> unread : UNREAD.entrySet()) {
            if (starts(head, unread.getKey())) {
                throw new BadInputException(file + ": this is " + unread.getValue());
            }
        }
        return Optional.empty();
    }

    /** The encoding is that of GML or DOT that is not UTF-8. XML declares its own. */
    public Nodes read(Path file, @Nullable Charset encoding, EdgeAttributes attributes, Consumer<String> notices)
            throws IOException {
        Nodes nodes = new Nodes(attributes.areKept());
        try (InputStream in = this == GRAPHML || this == GEXF ? InputFiles.open(file) : InputFiles.openText(file)) {
            switch (this) {
                case GRAPHML, GEXF -> new XmlGraph(file.toString(), this == GEXF, nodes, attributes, notices).read(in);
                case GML ->
                    new GmlGraph(new Tokens(file.toString(), in, encoding, false, notices), nodes, attributes).read();
                case DOT ->
                    new DotGraph(new Tokens(file.toString(), in, encoding, true, notices), nodes, attributes)
                            .read(notices);
            }
        }
        nodes.settleLabels(notices);
        return nodes;
    }

    private boolean begins(Path file, String head) throws IOException {
        if (this == GRAPHML || this == GEXF) {
            return head.startsWith("<") && starts(head, "(<.*)?<(\\w+:)?" + format.toLowerCase(Locale.ROOT) + "\\b");
        }
        try (InputStream in = InputFiles.openText(file)) {
            Tokens tokens = new Tokens(file.toString(), in, null, this == DOT, notice -> {});
            return this == DOT ? DotGraph.begins(tokens) : GmlGraph.begins(tokens);
        } catch (BadInputException ofAnotherFormat) {
            return false;
        }
    }

    private static boolean starts(String head, String pattern) {
        return Pattern.compile(pattern, Pattern.DOTALL).matcher(head).lookingAt();
    }
}

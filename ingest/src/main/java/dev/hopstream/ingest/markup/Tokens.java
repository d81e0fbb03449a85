package dev.hopstream.ingest.markup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The words, quoted strings and marks of GML or DOT, without their comments. It holds one token at a time. */
final class Tokens {
    enum Kind {
        WORD,
        STRING,
        MARK,
        END
    }

    private static final String MARKS = "[]{}=;,:+";
    private static final int MOST_BYTES = 1 << 20;

    Kind kind = Kind.END;
    String text = "";
    boolean isInAngleBrackets;

    private final String file;
    private final InputStream in;
    private final @Nullable Charset encoding;
    private final boolean isDot;
    private final Consumer<String> notices;
    private final ByteArrayOutputStream token = new ByteArrayOutputStream();
    private int next;
    private int afterNext;
    private long line = 1;

    Tokens(String file, InputStream in, @Nullable Charset encoding, boolean isDot, Consumer<String> notices)
            throws IOException {
        this.file = file;
        this.in = in;
        this.encoding = encoding;
        this.isDot = isDot;
        this.notices = notices;
        next = in.read();
        afterNext = in.read();
        advance();
    }

    long line() {
        return line;
    }

    boolean isText() {
        return kind == Kind.WORD || kind == Kind.STRING;
    }

    boolean isWord(String word) {
        return kind == Kind.WORD && text.equalsIgnoreCase(word);
    }

    /** Passes over this mark if it is next, and returns whether it was. */
    boolean take(String mark) throws IOException {
        boolean isNext = kind == Kind.MARK && text.equals(mark);
        if (isNext) {
            advance();
        }
        return isNext;
    }

    /** Takes a word or a string. The argument says what it should be. */
    String takeText(String what) throws IOException {
        if (!isText()) {
            throw unexpected(what);
        }
        String taken = text;
        advance();
        return taken;
    }

    void requireDepth(int depth) throws BadInputException {
        if (depth > Markup.MOST_DEPTH) {
            throw fault("brackets are nested more than " + Markup.MOST_DEPTH + " deep");
        }
    }

    BadInputException unexpected(String what) {
        return fault("expected " + what + ", not " + (kind == Kind.END ? "the end of the file" : Faults.quote(text)));
    }

    BadInputException fault(String cause) {
        return Faults.atLine(file, line, cause);
    }

    void advance() throws IOException {
        skipBlanksAndComments();
        token.reset();
        isInAngleBrackets = isDot && next == '<';
        if (next < 0) {
            kind = Kind.END;
        } else if (next == '"' || (isDot && next == '<')) {
            kind = Kind.STRING;
            readString();
        } else if (isMark()) {
            kind = Kind.MARK;
            for (int length = next == '-' ? 2 : 1; length > 0; length--) {
                keep();
            }
        } else {
            kind = Kind.WORD;
            do {
                keep();
            } while (next > ' ' && next != '"' && !isMark() && !(isDot && startsComment()));
        }
        text = decode();
    }

    private boolean isMark() {
        return isDot
                ? MARKS.indexOf(next) >= 0 || (next == '-' && (afterNext == '>' || afterNext == '-'))
                : next == '[' || next == ']';
    }

    /** In DOT. Graphviz takes a {@code #} for one anywhere outside a string, and not only at the start of a line. */
    private boolean startsComment() {
        return next == '#' || (next == '/' && (afterNext == '/' || afterNext == '*'));
    }

    private void skipBlanksAndComments() throws IOException {
        while (next >= 0 && (next <= ' ' || next == '#' || (isDot && startsComment()))) {
            if (next == '/' && afterNext == '*') {
                skip();
                do {
                    skip();
                } while (next >= 0 && !(next == '*' && afterNext == '/'));
                skip();
            } else if (next > ' ') {
                while (next >= 0 && next != '\n' && next != '\r') {
                    skip();
                }
            }
            skip();
        }
    }

    /** In DOT a backslash keeps a quote or joins two lines, and a string in angle brackets may nest them. */
    private void readString() throws IOException {
        int close = next == '<' ? '>' : '"';
        skip();
        for (int depth = 0; next != close || depth > 0; ) {
            if (next < 0) {
                throw fault("the file ends within a string");
            }
            depth += close == '>' && next == '<' ? 1 : next == close ? -1 : 0;
            boolean escapes = isDot && close == '"' && next == '\\';
            if (escapes && afterNext == '\r') {
                // The line is joined to the next, whichever way it ends.
                skip();
                if (afterNext == '\n') {
                    skip();
                }
                skip();
                continue;
            }
            if (escapes && (afterNext == '"' || afterNext == '\n')) {
                skip();
            } else if (escapes && afterNext == '\\') {
                keep();
            }
            if (escapes && next == '\n') {
                skip();
            } else {
                keep();
            }
        }
        skip();
    }

    private void keep() throws IOException {
        if (token.size() == MOST_BYTES) {
            throw fault("a word or a string is longer than 1 MiB");
        }
        token.write(next);
        skip();
    }

    private void skip() throws IOException {
        line += next == '\n' || (next == '\r' && afterNext != '\n') ? 1 : 0;
        next = afterNext;
        afterNext = in.read();
    }

    private String decode() {
        String decoded = token.toString(UTF_8);
        if (decoded.indexOf('\uFFFD') < 0) {
            return decoded;
        }
        if (encoding == null) {
            notices.accept("it is not UTF-8, and is read as ISO 8859-1; name its encoding with --encoding");
        }
        return token.toString(Objects.requireNonNullElse(encoding, StandardCharsets.ISO_8859_1));
    }
}

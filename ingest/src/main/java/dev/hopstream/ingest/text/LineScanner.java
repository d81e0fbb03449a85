package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.events.OperationBlock;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Walks the lines and fields of a byte stream without allocating. It reads only when it holds no whole line, so it
 * never waits for input that a client in lock step has no reason to send.
 */
public final class LineScanner {
    public static final int MAX_LINE_BYTES = 64 * 1024;
    static final long MAX_ID = 0xFFFF_FFFFL;
    public static final long NOT_AN_ID = -1;

    private static final int LOWER_CASE = 0x20;
    private static final int BINARY_HEADER_BYTES = 16;
    private static final int CAPACITY = MAX_LINE_BYTES + 1;

    private final InputStream in;
    private final String name;
    private final byte[] buffer = new byte[CAPACITY + Long.BYTES];
    private final PlainLines plain = new PlainLines();
    private int position;

    /** Where the whole lines end. Each has its line end, which stops every scan without a bounds test. */
    private int wholeLinesEnd;

    private int filled;
    private int lineStart;
    private long lineNumber;
    private boolean inLine;
    private boolean afterCarriageReturn;
    private boolean ended;
    private boolean lineEndSupplied;

    /** Whether the rest of a line that was too long is still to come. */
    private boolean inLongLine;

    public LineScanner(InputStream in, String name) {
        this.in = new UnicodeInput(in);
        this.name = name;
    }

    /** Moves to the first field of the next line that has one. Returns false at the end of input. */
    public boolean nextLine() throws IOException {
        while (true) {
            if (inLine) {
                leaveLine();
            }
            if (position == wholeLinesEnd && !refill()) {
                return false;
            }
            if (afterCarriageReturn && buffer[position] == '\n') {
                afterCarriageReturn = false;
                position++;
                continue;
            }
            inLine = true;
            lineNumber++;
            lineStart = position;
            skipBlanks();
            if (!atLineEnd()) {
                return true;
            }
        }
    }

    /** Leaves the current line, and fills the block from the {@link PlainLines} that have arrived next. Returns whether there were any. */
    public boolean takeOperations(byte[] kindsByLetter, OperationBlock block) throws IOException {
        block.size =
                beginPlainLines() ? endPlainLines(plain.operations(buffer, wholeLinesEnd, kindsByLetter, block)) : 0;
        return block.size > 0;
    }

    /** As {@link #takeOperations}, for lines of two ids alone. Returns how many it took. */
    public int takePairs(char separator, int[] ids) throws IOException {
        return beginPlainLines() ? endPlainLines(plain.pairs(buffer, wholeLinesEnd, separator, ids)) : 0;
    }

    public byte peek() {
        return buffer[position];
    }

    public boolean atLineEnd() {
        return isLineEnd(buffer[position]);
    }

    /** Takes a field of one byte and returns that byte. Any other field stays, and gives 0. */
    public int letter() {
        if (!endsField(buffer[position + 1])) {
            return 0;
        }
        int letter = buffer[position++];
        skipBlanks();
        return letter;
    }

    /** Takes a field that is an id. Any other field stays, and gives {@link #NOT_AN_ID}. */
    public long id() {
        return id(' ');
    }

    /** As {@link #id()}, but the field may also end at this separator, which stays. */
    public long id(char separator) {
        long digits = Digits.at(buffer, position);
        int count = Digits.count(digits);
        long value = Digits.value(digits, count);
        int end = position + count;
        while (buffer[end] >= '0' && buffer[end] <= '9' && value <= MAX_ID) {
            value = 10 * value + buffer[end++] - '0';
        }
        if (count == 0 || value > MAX_ID || !(endsField(buffer[end]) || buffer[end] == separator)) {
            return NOT_AN_ID;
        }
        position = end;
        skipBlanksBut(separator);
        return value;
    }

    /**
     * Takes a field of printable ASCII that has no quote, copying it out. Returns its length, or 0 and takes nothing for any
     * other field. The array needs room for the longest line, and eight bytes more.
     */
    public int word(byte[] into, int at) {
        int length = 0;
        long stops;
        do {
            long bytes = (long) Digits.LONGS.get(buffer, position + length);
            Digits.LONGS.set(into, at + length, bytes);
            // Marks each byte that is a quote or below, or is not ASCII.
            stops = ((bytes - 0x2323_2323_2323_2323L) | bytes) & 0x8080_8080_8080_8080L;
            length += Long.numberOfTrailingZeros(stops) >>> 3;
        } while (stops == 0);
        if (length == 0 || !endsField(buffer[position + length])) {
            return 0;
        }
        position += length;
        skipBlanks();
        return length;
    }

    /** How many more fields the line has, up to any remark or braces. It takes none, and goes by no quotes. */
    public int countFields(char separator) {
        int fields = 0;
        int begun = 0;
        boolean inField = false;
        for (int i = position; !isLineEnd(buffer[i]); i++) {
            boolean isBlank = buffer[i] == ' ' || buffer[i] == '\t';
            if (separator == ' ' ? isBlank : buffer[i] == separator) {
                begun += (inField || separator != ' ') ? 1 : 0;
                inField = false;
            } else if (!inField && !isBlank) {
                if (separator == ' ' && (buffer[i] == '{' || buffer[i] == '#')) {
                    break;
                }
                inField = true;
                fields = begun + 1;
            }
        }
        return fields;
    }

    /** The field at the position, for a message. */
    public String field() {
        int end = position;
        while (!endsField(buffer[end])) {
            end++;
        }
        return new String(buffer, position, end - position, StandardCharsets.UTF_8);
    }

    /** Takes the field at the position. */
    public String takeField() {
        String field = field();
        skipField();
        return field;
    }

    public void skipField() {
        while (!endsField(buffer[position])) {
            position++;
        }
        skipBlanks();
    }

    /** Whether the field at the position is this word of small letters, in any case. */
    public boolean isAt(String word) {
        int length = 0;
        while (length < word.length() && (buffer[position + length] | LOWER_CASE) == word.charAt(length)) {
            length++;
        }
        return length == word.length() && endsField(buffer[position + length]);
    }

    /** Takes this separator, if it is next. A space stands for the blanks that have been skipped already. */
    public boolean take(char separator) {
        if (separator == ' ' || buffer[position] != separator) {
            return separator == ' ';
        }
        position++;
        skipBlanksBut(separator);
        return true;
    }

    /** Goes back to the line's first byte, blank or not. */
    public void rewind() {
        position = lineStart;
    }

    /** The bytes from the position to the end of the line. */
    public ByteBuffer restBytes() {
        return ByteBuffer.wrap(buffer, position, lineEnd() - position);
    }

    public int countInRest(char wanted) {
        int count = 0;
        for (int i = position; !isLineEnd(buffer[i]); i++) {
            count += buffer[i] == wanted ? 1 : 0;
        }
        return count;
    }

    /** The line from the position on, without blanks at its end. */
    public String rest() {
        return StandardCharsets.UTF_8.decode(restBytes()).toString().strip();
    }

    /** Whether the input ended within a line, which has been reached. */
    public boolean lacksLineEnd() {
        return lineEndSupplied;
    }

    public long lineNumber() {
        return lineNumber;
    }

    /** A fault in the current line. Control bytes in the rest of it, or early in the input, are taken as the real cause. */
    public BadInputException fault(String cause) {
        int end = lineNumber == 1 ? Math.max(lineEnd(), Math.min(filled, BINARY_HEADER_BYTES)) : lineEnd();
        for (int i = position; i < end; i++) {
            if (buffer[i] >= 0 && buffer[i] < ' ' && buffer[i] != '\t' && !isLineEnd(buffer[i])) {
                return Faults.atLine(name, lineNumber, Faults.BINARY);
            }
        }
        return Faults.atLine(name, lineNumber, cause);
    }

    private boolean beginPlainLines() throws IOException {
        if (inLine) {
            leaveLine();
        }
        // A line end that the input lacks is supplied, and the general parser must see that line.
        boolean hasLines = (position < wholeLinesEnd || refill()) && !ended;
        plain.position = position;
        return hasLines;
    }

    private int endPlainLines(int count) {
        position = plain.position;
        lineNumber += count;
        afterCarriageReturn &= count == 0;
        return count;
    }

    /** A line that is too long has no end, and stops where the buffer does. */
    private int lineEnd() {
        int end = position;
        while (end < filled && !isLineEnd(buffer[end])) {
            end++;
        }
        return end;
    }

    private void leaveLine() {
        while (!atLineEnd()) {
            position++;
        }
        afterCarriageReturn = buffer[position++] == '\r';
        inLine = false;
    }

    private void skipBlanks() {
        skipBlanksBut(' ');
    }

    private void skipBlanksBut(char separator) {
        while (buffer[position] == ' ' || (buffer[position] == '\t' && separator != '\t')) {
            position++;
        }
    }

    private boolean refill() throws IOException {
        filled -= position;
        System.arraycopy(buffer, position, buffer, 0, filled);
        position = 0;
        wholeLinesEnd = 0;
        while (wholeLinesEnd == 0 && !ended) {
            if (filled == CAPACITY) {
                dropLongLine();
            }
            int count = read();
            ended = count < 0;
            if (ended && filled > 0) {
                buffer[filled] = '\n';
                lineEndSupplied = true;
                count = 1;
            }
            for (int i = filled + count; i > filled && wholeLinesEnd == 0; i--) {
                wholeLinesEnd = isLineEnd(buffer[i - 1]) ? i : 0;
            }
            filled += Math.max(count, 0);
        }
        if (inLongLine && wholeLinesEnd > 0) {
            // Its end passes for a blank line, which has been counted.
            inLongLine = false;
            position = lineEnd();
            lineNumber--;
        }
        return wholeLinesEnd > 0;
    }

    /** Reports the line once. A caller who reads on gets the line after it. */
    private void dropLongLine() throws BadInputException {
        BadInputException fault = null;
        if (!inLongLine) {
            lineNumber++;
            fault = fault("the line is longer than 64 KiB; check that it is the right file");
        }
        inLongLine = true;
        afterCarriageReturn = false;
        filled = 0;
        if (fault != null) {
            throw fault;
        }
    }

    private int read() throws IOException {
        try {
            return in.read(buffer, filled, CAPACITY - filled);
        } catch (BrokenData e) {
            throw Faults.atLine(name, lineNumber + 1, String.valueOf(e.getMessage()));
        }
    }

    private static boolean isLineEnd(byte value) {
        return value == '\n' || value == '\r';
    }

    private static boolean endsField(byte value) {
        return value == ' ' || isLineEnd(value) || value == '\t';
    }
}

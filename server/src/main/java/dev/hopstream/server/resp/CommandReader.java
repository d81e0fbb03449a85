package dev.hopstream.server.resp;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one client's bytes into commands, however they arrive. A command is an array of bulk strings, or else an inline line of words. It
 * allocates only for bytes that have come, and never for a declared length.
 */
public final class CommandReader {
    private static final int INCOMPLETE = Integer.MIN_VALUE;
    private static final int MOST_DIGITS = 9;

    private byte[] input = ByteArrays.EMPTY_ARRAY;
    /** Where the command that is under way starts. */
    private int start;

    private int end;
    /** Where the header that was last read ends. */
    private int headerEnd;
    /** How many of that command's bytes have been read. */
    private int taken;

    private boolean isFirstCommand = true;

    private final Words words = new Words();
    /** How many arguments of an array are still to come. */
    private int missing;

    /** Takes all the bytes that are left in the buffer. */
    public void add(ByteBuffer bytes) {
        int count = bytes.remaining();
        if (end + count > input.length) {
            input = Arrays.copyOfRange(input, start, start + 2 * (end - start) + count);
            end -= start;
            start = 0;
        }
        bytes.get(input, end, count);
        end += count;
    }

    /** How many bytes come after the last command that it gave. */
    public int unreadBytes() {
        return end - start;
    }

    /** About how much memory it holds. */
    public long heldBytes() {
        return input.length + (long) Long.BYTES * words.size();
    }

    /** The next command, or null if no whole one has come. */
    public @Nullable Words next(CommandLimits limits) throws BrokenFraming {
        if (taken == 0) {
            words.clear();
        }
        while (start < end && (input[start] == '*' ? takeArray(limits) : takeInline(limits))) {
            start += taken;
            taken = 0;
            if (words.size() > 0) {
                isFirstCommand = false;
                return words;
            }
        }
        if (start == end) {
            // An idle client holds no buffer.
            input = ByteArrays.EMPTY_ARRAY;
            start = 0;
            end = 0;
        }
        return null;
    }

    /** This and the next two return whether all of their part has come. */
    private boolean takeArray(CommandLimits limits) throws BrokenFraming {
        if (taken == 0) {
            missing = header();
            if (missing == INCOMPLETE) {
                return false;
            }
            if (missing > limits.arguments()) {
                throw new BrokenFraming("a command has at most " + limits.arguments() + " arguments");
            }
            taken = headerEnd - start;
        }
        while (missing > 0 && start + taken < end && takeArgument(limits)) {
            missing--;
        }
        words.placeIn(input, start);
        return missing <= 0;
    }

    private boolean takeArgument(CommandLimits limits) throws BrokenFraming {
        if (input[start + taken] != '$') {
            throw new BrokenFraming("expected '$', since a command is an array of bulk strings");
        }
        int length = header();
        if (length != INCOMPLETE
                && (length < 0 || length > limits.argumentBytes() || taken + length > limits.bytes())) {
            throw new BrokenFraming("an argument has 0 to " + limits.argumentBytes() + " bytes, and a command at most "
                    + limits.bytes());
        }
        if (length == INCOMPLETE || end - headerEnd < length + 2) {
            return false;
        }
        requireLineEnd(headerEnd + length);
        words.add(headerEnd - start, headerEnd - start + length);
        taken = headerEnd - start + length + 2;
        return true;
    }

    private boolean takeInline(CommandLimits limits) throws BrokenFraming {
        while (start + taken < end && input[start + taken] != '\n') {
            taken++;
        }
        if (taken > limits.argumentBytes()) {
            throw new BrokenFraming("an inline command has at most " + limits.argumentBytes() + " bytes");
        }
        if (start + taken == end) {
            return false;
        }
        ByteArrayOutputStream unquoted = new ByteArrayOutputStream();
        for (byte[] word :
                InlineCommand.words(new String(input, start, taken++, StandardCharsets.ISO_8859_1), isFirstCommand)) {
            words.add(unquoted.size(), unquoted.size() + word.length);
            unquoted.writeBytes(word);
        }
        words.placeIn(unquoted.toByteArray(), 0);
        return true;
    }

    /** The number on the line that comes next, after its mark. It takes nothing. */
    private int header() throws BrokenFraming {
        int mark = start + taken;
        int first = mark + 1 < end && input[mark + 1] == '-' ? mark + 2 : mark + 1;
        int at = first;
        int value = 0;
        for (; at < end && at - first < MOST_DIGITS && input[at] >= '0' && input[at] <= '9'; at++) {
            value = 10 * value + input[at] - '0';
        }
        if (at + 2 > end) {
            return INCOMPLETE;
        }
        if (at == first || input[at] != '\r') {
            throw new BrokenFraming("a length is not a number, or is too large");
        }
        requireLineEnd(at);
        headerEnd = at + 2;
        return first == mark + 1 ? value : -value;
    }

    private void requireLineEnd(int at) throws BrokenFraming {
        if (input[at] != '\r' || input[at + 1] != '\n') {
            throw new BrokenFraming("expected CR and LF; check the length before it");
        }
    }
}

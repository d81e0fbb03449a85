package dev.hopstream.server.resp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hopstream.output.text.Quoting;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;
import java.util.function.Consumer;

/** Puts replies into bytes, in RESP2 or RESP3. Users' text goes only into bulk strings, or into an error with no line end left in it. */
public final class ReplyWriter {
    public static final int PAGE_BYTES = 1 << 16;

    private static final int MOST_HEADER_BYTES = 24;

    private byte[] bytes = ByteArrays.EMPTY_ARRAY;
    private int size;
    private Runnable onFullPage = () -> {};
    private Consumer<String> onError = code -> {};
    private boolean isResp3;

    public void useResp3(boolean uses) {
        isResp3 = uses;
    }

    /** From now on this runs before a bulk string once there is more than a page, so that it can {@link #take} a long reply in parts. */
    public void onFullPage(Runnable action) {
        onFullPage = action;
    }

    /** From now on this is given each error's code. */
    public void onError(Consumer<String> listener) {
        onError = listener;
    }

    public int size() {
        return size;
    }

    public void truncate(int earlierSize) {
        size = earlierSize;
    }

    /** All that it holds, which it then forgets. */
    public byte[] take() {
        byte[] taken = Arrays.copyOf(bytes, size);

        size = 0;
        return taken;
    }

    /** The text must be our own. */
    public ReplyWriter simple(String text) {
        return mark('+').line(text.getBytes(UTF_8));
    }

    /** The text starts with a code such as ERR, and a space. */
    public ReplyWriter error(String text) {
        onError.accept(text.substring(0, text.indexOf(' ')));
        return mark('-').line(Quoting.forTerminal(text).getBytes(UTF_8));
    }

    public ReplyWriter integer(long value) {
        return header(':', value);
    }

    public ReplyWriter bulk(String text) {
        return bulk(text.getBytes(UTF_8));
    }

    public ReplyWriter bulk(byte[] text) {
        if (size > PAGE_BYTES) {
            onFullPage.run();
        }
        return header('$', text.length).line(text);
    }

    public ReplyWriter nothing() {
        return isResp3 ? mark('_').line(ByteArrays.EMPTY_ARRAY) : header('$', -1);
    }

    /** That many replies must follow this, and the next two. */
    public ReplyWriter array(int elements) {
        return header('*', elements);
    }

    /** A message that the client did not ask for just now. */
    public ReplyWriter push(int elements) {
        return header(isResp3 ? '>' : '*', elements);
    }

    public ReplyWriter map(int pairs) {
        return isResp3 ? header('%', pairs) : array(2 * pairs);
    }

    private ReplyWriter header(char mark, long number) {
        mark(mark);
        if (number < 0) {
            bytes[size++] = '-';
        }
        long rest = Math.abs(number);
        for (long above = rest; above >= 10; above /= 10) {
            size++;
        }
        for (int digit = size++; ; rest /= 10) {
            bytes[digit--] = (byte) ('0' + rest % 10);
            if (rest < 10) {
                return line(ByteArrays.EMPTY_ARRAY);
            }
        }
    }

    private ReplyWriter mark(char mark) {
        bytes = ByteArrays.grow(bytes, size + MOST_HEADER_BYTES);
        bytes[size++] = (byte) mark;
        return this;
    }

    private ReplyWriter line(byte[] text) {
        bytes = ByteArrays.grow(bytes, size + text.length + 2);
        System.arraycopy(text, 0, bytes, size, text.length);
        size += text.length;
        bytes[size++] = '\r';
        bytes[size++] = '\n';
        return this;
    }
}

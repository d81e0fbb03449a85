package dev.hopstream.replay.judge;

import java.io.BufferedInputStream;
import java.io.InputStream;

/** A program's output. It can take a right answer without making a line of it, so that the judge adds little to the time. */
final class ReplyInput extends BufferedInputStream {
    private static final int MOST_DIGITS = 9;

    ReplyInput(InputStream output) {
        super(output, 1 << 16);
    }

    /** Takes the next line if all of it has come, and it is this number with nothing else. */
    boolean takeLine(int number) {
        int at = pos;
        if (number < 0 && (at == count || buf[at++] != '-')) {
            return false;
        }
        int first = at;
        int value = 0;
        for (; at < count && at - first < MOST_DIGITS && buf[at] >= '0' && buf[at] <= '9'; at++) {
            value = 10 * value + buf[at] - '0';
        }
        boolean isIt = at > first && at < count && buf[at] == '\n' && value == Math.abs(number);
        pos = isIt ? at + 1 : pos;
        return isIt;
    }
}

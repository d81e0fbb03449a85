package dev.hopstream.ingest.text;

import dev.hopstream.ringbuffer.events.OperationBlock;

/**
 * Parses the lines that nearly all input consists of, many at a time: perhaps a letter and a space, and then two ids with one byte
 * between them, and a line feed. It stops at any other line and reports nothing, so the general parser decides what that means.
 */
final class PlainLines {
    private static final int MOST_DIGITS = 10;

    /** Where the first line that it has not taken starts. */
    int position;

    /** Takes lines while the table has a kind, which is 0 or more, for their first byte. Returns how many. */
    int operations(byte[] text, int end, byte[] kindsByLetter, OperationBlock block) {
        int at = position;
        int count = 0;
        while (at < end && count < OperationBlock.CAPACITY) {
            byte kind = kindsByLetter[text[at] & 0xFF];
            int next = kind >= 0 && text[at + 1] == ' ' ? pair(text, at + 2, ' ', block.ids, 2 * count) : -1;
            if (next < 0) {
                break;
            }
            block.kinds[count++] = kind;
            at = next;
        }
        position = at;
        return count;
    }

    /** Takes lines with no letter, as many as the array has room for. Returns how many. */
    int pairs(byte[] text, int end, char separator, int[] ids) {
        int at = position;
        int count = 0;
        while (at < end && 2 * count < ids.length) {
            int next = pair(text, at, separator, ids, 2 * count);
            if (next < 0) {
                break;
            }
            count++;
            at = next;
        }
        position = at;
        return count;
    }

    /** Returns where the next line starts, or -1. */
    private static int pair(byte[] text, int start, char separator, int[] ids, int place) {
        int middle = id(text, start, ids, place);
        if (middle < 0 || text[middle] != separator) {
            return -1;
        }
        int end = id(text, middle + 1, ids, place + 1);
        return end < 0 || text[end] != '\n' ? -1 : end + 1;
    }

    /** Returns where the id ends, or -1. */
    private static int id(byte[] text, int start, int[] ids, int place) {
        long bytes = Digits.at(text, start);
        int count = Digits.count(bytes);
        long value = Digits.value(bytes, count);
        if (count == Long.BYTES) {
            for (; count < MOST_DIGITS && text[start + count] >= '0' && text[start + count] <= '9'; count++) {
                value = 10 * value + text[start + count] - '0';
            }
        }
        ids[place] = (int) value;
        // A reader of graph files warns of a leading zero.
        boolean isPadded = text[start] == '0' && count > 1;
        return count == 0 || isPadded || value > LineScanner.MAX_ID ? -1 : start + count;
    }
}

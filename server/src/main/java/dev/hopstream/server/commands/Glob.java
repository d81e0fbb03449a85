package dev.hopstream.server.commands;

/** Redis's patterns, which have {@code *}, {@code ?}, classes such as {@code [^a-c]}, and a backslash before a character that is meant as it is. */
final class Glob {
    private Glob() {}

    /** It takes time in proportion to the product of the two lengths. The text has fewer than 63 characters. */
    static boolean matches(String pattern, String text) {
        // Bit i is set if the pattern so far matches the text's first i characters.
        long ends = 1;
        for (int start = 0, end; start < pattern.length(); start = end) {
            end = endOfPart(pattern, start);
            String part = pattern.substring(start, end);
            long next = part.equals("*") ? -Long.lowestOneBit(ends) : 0;
            for (int i = 0; i < text.length(); i++) {
                next |= (ends >> i & 1) == 1 && takes(part, text.charAt(i)) ? 2L << i : 0;
            }
            ends = next;
        }
        return (ends >> text.length() & 1) == 1;
    }

    /** A class that is never closed runs to the end. */
    private static int endOfPart(String pattern, int start) {
        int last = start;
        if (pattern.charAt(start) == '[') {
            for (last++; last < pattern.length() && pattern.charAt(last) != ']'; last++) {
                last += pattern.charAt(last) == '\\' ? 1 : 0;
            }
        } else if (pattern.charAt(start) == '\\') {
            last++;
        }
        return Math.min(pattern.length(), last + 1);
    }

    private static boolean takes(String part, char letter) {
        return part.charAt(0) == '['
                ? isInClass(part, letter)
                : part.equals("?") || part.charAt(part.length() - 1) == letter;
    }

    private static boolean isInClass(String part, char letter) {
        boolean isNegated = part.startsWith("[^");
        for (int i = isNegated ? 2 : 1; i < part.length() && part.charAt(i) != ']'; i++) {
            boolean isEscape = part.charAt(i) == '\\' && i + 1 < part.length();
            i += isEscape ? 1 : 0;
            char first = part.charAt(i);
            i += !isEscape && i + 2 < part.length() && part.charAt(i + 1) == '-' ? 2 : 0;
            if (letter >= Math.min(first, part.charAt(i)) && letter <= Math.max(first, part.charAt(i))) {
                return !isNegated;
            }
        }
        return isNegated;
    }
}

package dev.hopstream.ringbuffer.events;

/** What may follow an operation's letter. */
public enum Operand {
    FROM("a"),
    TO("b"),
    /** Only an add to a weighted graph has it. */
    WEIGHT("w"),
    /** How many paths to list. */
    COUNT("n"),
    HOPS("k"),
    /** The most hops, if there is a limit. */
    LIMIT("[k]"),
    WITHOUT("[without v...]"),
    TIME("time"),
    IN("in"),
    KEEP("keep");

    public static final String WITHOUT_WORD = "without";

    /** How help writes it. */
    final String form;

    Operand(String form) {
        this.form = form;
    }

    /** Whether it is a word that stands for itself, and is this one in any case. */
    boolean isWord(String word) {
        return (this == IN || this == KEEP) && form.equalsIgnoreCase(word);
    }
}

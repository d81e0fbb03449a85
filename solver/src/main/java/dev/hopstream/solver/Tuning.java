package dev.hopstream.solver;

/**
 * Which techniques a graph uses. Tests force them; a graph that is asked only once skips the costly ones.
 *
 * @param hubFilter ruling out paths by what reaches the largest hub
 * @param landmarks steering the search by lower bounds
 */
public record Tuning(ListLayout lists, Choice hubFilter, Choice landmarks) {
    public static final Tuning AUTO = new Tuning(ListLayout.AUTO, Choice.AUTO, Choice.AUTO);
    public static final Tuning PLAIN = new Tuning(ListLayout.PLAIN, Choice.OFF, Choice.OFF);
}

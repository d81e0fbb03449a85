package dev.hopstream.solver;

/**
 * Which techniques a graph uses. Tests force them; a graph that is asked only once skips the costly ones.
 *
 * @param packing bit-compressed lists
 * @param deadEnds passing over vertices with no way onward, which packing and the filter imply
 * @param hubFilter ruling out paths by what reaches the largest hub
 * @param landmarks steering the search by lower bounds
 */
public record Tuning(Choice packing, Choice deadEnds, Choice hubFilter, Choice landmarks) {
    public static final Tuning AUTO = new Tuning(Choice.AUTO, Choice.AUTO, Choice.AUTO, Choice.AUTO);
    public static final Tuning PLAIN = new Tuning(Choice.OFF, Choice.OFF, Choice.OFF, Choice.OFF);
}

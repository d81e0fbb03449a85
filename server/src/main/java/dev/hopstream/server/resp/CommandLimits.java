package dev.hopstream.server.resp;

/**
 * How large a command may be.
 *
 * @param argumentBytes of one argument, and of a whole inline command
 */
public record CommandLimits(int arguments, int argumentBytes, int bytes) {
    public static final CommandLimits USUAL = new CommandLimits(100_000, 64 << 10, 4 << 20);
    public static final CommandLimits BEFORE_AUTH = new CommandLimits(10, 1 << 10, 4 << 10);
}

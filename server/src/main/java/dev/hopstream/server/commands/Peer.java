package dev.hopstream.server.commands;

/**
 * The other end of a session's socket.
 *
 * @param address the client's HOST:PORT, and {@code localAddress} the server's
 * @param disconnect ends the connection soon. Any thread may run it
 */
public record Peer(String address, String localAddress, Runnable disconnect) {}

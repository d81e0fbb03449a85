package dev.hopstream.server.commands;

/** A command cannot be run. The message is its error reply, and the connection goes on. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    Refusal(String cause) {
        this("ERR", cause);
    }

    /** Clients tell errors apart by their codes. */
    Refusal(String code, String cause) {
        super(code + " " + cause, null, false, false);
    }

    Reply reply() {
        return writer -> writer.error(String.valueOf(getMessage()));
    }
}

package dev.hopstream.server.resp;

/** A client's bytes cannot be read on from here, so its connection must end. */
public final class BrokenFraming extends Exception {
    private static final long serialVersionUID = 1;

    private final boolean isHttp;

    BrokenFraming(String cause) {
        this(cause, false);
    }

    BrokenFraming(String cause, boolean isHttp) {
        super(cause, null, false, false);
        this.isHttp = isHttp;
    }

    /** Whether it began as a request of HTTP, which a web page may have had a browser send. */
    public boolean isHttp() {
        return isHttp;
    }
}

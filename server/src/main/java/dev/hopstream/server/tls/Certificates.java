package dev.hopstream.server.tls;

import dev.hopstream.ringbuffer.feedback.FileFaults;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The certificates and key that new connections get, which follow their two files. Any thread may call {@link
 * #current}. One thread at a time calls {@link #renew}, and messages go out on the thread that read the files.
 */
public final class Certificates {
    /** What one look at the files found. Contents are compared, since times and sizes can miss a change. */
    private sealed interface State {}

    private record Contents(PemFile certificate, PemFile key) implements State {}

    private record Unreadable(String reason) implements State {}

    private final boolean certificateIsPipe;
    private final boolean keyIsPipe;
    private final Consumer<String> messages;
    private volatile SslContext current;
    private Contents inUse;
    private State lastSeen;
    private @Nullable State warnedOf;

    private Certificates(Contents contents, SslContext context, Consumer<String> messages) {
        certificateIsPipe = isPipe(contents.certificate().path());
        keyIsPipe = isPipe(contents.key().path());
        this.messages = messages;
        current = context;
        inUse = contents;
        lastSeen = contents;
    }

    /**
     * The two paths may name the same file.
     *
     * @param messages takes whole lines; those that are warnings start with "warning: "
     */
    public static Certificates read(Path certificate, Path key, Consumer<String> messages) throws IOException {
        Contents contents = new Contents(PemFile.read(certificate), PemFile.read(key));
        Identity identity = Identity.of(contents.certificate(), contents.key());
        identity.flaws().forEach(flaw -> messages.accept("warning: " + flaw));
        return new Certificates(contents, identity.context(), messages);
    }

    /** Never blocks. Ask again for each new connection. */
    public SslContext current() {
        return current;
    }

    /**
     * Reads both files, and takes them if they have changed and are a good pair. A bad state is warned of only when two
     * calls in a row find it, since the files are seldom replaced at the same instant. Never throws.
     */
    public void renew() {
        State state = look();
        boolean lasted = state.equals(lastSeen);
        lastSeen = state;
        if (state.equals(inUse)) {
            warnedOf = null;
        } else if (!state.equals(warnedOf)) {
            String fault = state instanceof Contents contents ? take(contents) : ((Unreadable) state).reason();
            if (fault != null && lasted) {
                warnedOf = state;
                say("warning: keeping the old TLS certificate: " + fault);
            }
        }
    }

    private State look() {
        try {
            return new Contents(readAgain(inUse.certificate(), certificateIsPipe), readAgain(inUse.key(), keyIsPipe));
        } catch (IOException | RuntimeException e) {
            return new Unreadable(reason(e));
        }
    }

    /** Returns why the pair was not taken, or null if it was. */
    private @Nullable String take(Contents contents) {
        Identity identity;
        try {
            identity = Identity.of(contents.certificate(), contents.key());
        } catch (IOException | RuntimeException e) {
            return reason(e);
        }
        if (!identity.flaws().isEmpty()) {
            return identity.flaws().get(0);
        }
        current = identity.context();
        inUse = contents;
        warnedOf = null;
        say("took the new TLS certificate in " + contents.certificate().path() + ", valid until " + identity.expiry());
        return null;
    }

    private void say(String line) {
        try {
            messages.accept(line);
        } catch (RuntimeException e) {
            // There is nowhere else to say it, and a lost line must not end the renewals.
        }
    }

    /** A pipe gives its bytes once, and opening it again would wait for a writer. */
    private static PemFile readAgain(PemFile file, boolean wasPipe) throws IOException {
        if (wasPipe) {
            return file;
        }
        if (isPipe(file.path())) {
            throw file.fault("no longer a regular file");
        }
        return PemFile.read(file.path());
    }

    /** Devices and sockets count too. */
    private static boolean isPipe(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).isOther();
        } catch (IOException e) {
            return false;
        }
    }

    private static String reason(Exception failure) {
        return failure instanceof IOException fault ? FileFaults.reason(fault) : failure.toString();
    }
}

package dev.hopstream.server.net;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.server.commands.Logins;
import dev.hopstream.server.tls.Certificates;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens, and how it is guarded.
 *
 * @param listen HOST:PORT, with brackets round an address of IPv6
 * @param metrics likewise, or null for no metrics
 * @param slowCommand how long a command must take to go into SLOWLOG
 * @param log for INFO, and to see how full its disk is
 */
public record ServerSettings(
        String listen,
        @Nullable String metrics,
        @Nullable Path passwordFile,
        @Nullable Path readerPasswordFile,
        @Nullable Path certificate,
        @Nullable Path key,
        @Nullable Path log,
        Duration slowCommand,
        String version,
        Consumer<String> warnings) {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:\\[\\]]+):(\\d{1,5})");
    private static final int LAST_PORT = 65_535;

    /** As Redis has it. */
    public static final Duration USUAL_SLOW_COMMAND = Duration.ofMillis(10);

    /** With no guard, no metrics and no log. */
    static ServerSettings plain(String listen) {
        return new ServerSettings(listen, null, null, null, null, null, null, USUAL_SLOW_COMMAND, "", warning -> {});
    }

    /** Refuses one that other machines could reach without a password. */
    InetSocketAddress address() throws RequestException {
        InetSocketAddress address = parse("--listen", listen);
        if (!address.getAddress().isLoopbackAddress() && passwordFile == null) {
            throw new RequestException("other machines could reach " + listen + ", so it needs --password-file FILE");
        }
        if (!address.getAddress().isLoopbackAddress() && certificate == null) {
            warnings.accept(
                    "warning: the password and the graph will cross the network as plain text; add --tls-cert and --tls-key");
        }
        return address;
    }

    Logins logins() throws IOException {
        return Logins.read(passwordFile, readerPasswordFile);
    }

    @Nullable
    Certificates certificates() throws IOException {
        if (certificate == null && key == null) {
            return null;
        }
        if (certificate == null || key == null) {
            throw new RequestException("--tls-cert and --tls-key need each other");
        }
        return Certificates.read(certificate, key, warnings);
    }

    static InetSocketAddress parse(String option, String text) throws RequestException {
        Matcher parts = HOST_AND_PORT.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
            throw new RequestException(
                    option + " takes HOST:PORT, as in 127.0.0.1:7379 or [::1]:0, and not " + Faults.quote(text));
        }
        InetSocketAddress address = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        if (address.isUnresolved()) {
            throw new RequestException(
                    "cannot find the host of " + option + " " + text + "; give an address of this machine");
        }
        return address;
    }
}

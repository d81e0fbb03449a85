package dev.hopstream.server.net;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.RequestException;
import dev.hopstream.server.commands.Password;
import dev.hopstream.server.tls.Certificates;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens, and how it is guarded.
 *
 * @param listen HOST:PORT, with brackets round an address of IPv6
 * @param log for INFO, and to see how full its disk is
 */
public record ServerSettings(
        String listen,
        @Nullable Path passwordFile,
        @Nullable Path certificate,
        @Nullable Path key,
        @Nullable Path log,
        String version,
        Consumer<String> warnings) {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:\\[\\]]+):(\\d{1,5})");
    private static final int LAST_PORT = 65_535;

    /** Refuses one that other machines could reach without a password. */
    InetSocketAddress address() throws RequestException {
        Matcher parts = HOST_AND_PORT.matcher(listen);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
            throw new RequestException(
                    "--listen takes HOST:PORT, as in 127.0.0.1:7379 or [::1]:0, and not " + Faults.quote(listen));
        }
        InetSocketAddress address = new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
        if (address.isUnresolved()) {
            throw new RequestException(
                    "cannot find the host of --listen " + listen + "; give an address of this machine");
        }
        if (!address.getAddress().isLoopbackAddress() && passwordFile == null) {
            throw new RequestException("other machines could reach " + listen + ", so it needs --password-file FILE");
        }
        if (!address.getAddress().isLoopbackAddress() && certificate == null) {
            warnings.accept(
                    "warning: the password and the graph will cross the network as plain text; add --tls-cert and --tls-key");
        }
        return address;
    }

    @Nullable
    Password password() throws IOException {
        return passwordFile == null ? null : Password.read(passwordFile);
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
}

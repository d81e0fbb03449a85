package dev.hopstream.server.tls;

import static dev.hopstream.server.tls.Issued.AUTHORITY;
import static dev.hopstream.server.tls.Issued.EC;
import static dev.hopstream.server.tls.Issued.OTHER_EC;
import static dev.hopstream.server.tls.Issued.RSA;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.ssl.SslContext;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RenewalTest {
    private final List<String> messages = new ArrayList<>();
    private final Path folder;
    private final Path certificate;
    private final Path key;
    private Certificates certificates;

    RenewalTest(@TempDir Path folder) throws Exception {
        this.folder = folder;
        certificate = Files.writeString(folder.resolve("cert.pem"), EC.pem());
        key = Files.writeString(folder.resolve("key.pem"), EC.pkcs8());
        certificates = Certificates.read(certificate, key, messages::add);
    }

    @Test
    void filesWrittenAgainWithTheSameContentChangeNothing() throws Exception {
        SslContext before = certificates.current();
        Files.writeString(certificate, EC.pem());
        assertThat(renew(3)).isEmpty();
        assertThat(certificates.current()).isSameAs(before);
    }

    @Test
    void takesANewPairAtOnceAndSaysSoOnce() throws Exception {
        Files.writeString(certificate, RSA.pem());
        Files.writeString(key, RSA.pkcs1());
        assertThat(renew(1))
                .containsExactly(
                        "took the new TLS certificate in " + certificate + ", valid until 2999-01-01T00:00:00Z");
        assertServes(RSA);
        assertThat(renew(3)).isEmpty();
    }

    @Test
    void aCertificateReplacedJustBeforeItsKeyGivesNoWarning() throws Exception {
        Files.writeString(certificate, OTHER_EC.pem());
        assertThat(renew(1)).isEmpty();
        assertServes(EC);
        FileTime time = Files.getLastModifiedTime(key);
        assertThat(OTHER_EC.pkcs8()).hasSameSizeAs(EC.pkcs8());
        Files.setLastModifiedTime(Files.writeString(key, OTHER_EC.pkcs8()), time);
        assertThat(renew(3)).singleElement().asString().startsWith("took");
        assertServes(OTHER_EC);
    }

    @Test
    void warnsOnceOfEachBadStateThatLasts() throws Exception {
        for (Issued stranger : List.of(OTHER_EC, RSA)) {
            Files.writeString(certificate, stranger.pem());
            assertThat(renew(1)).isEmpty();
            assertThat(renew(1))
                    .singleElement()
                    .asString()
                    .startsWith("warning: ")
                    .contains("does not match");
            assertThat(renew(3)).isEmpty();
            assertServes(EC);
        }
        Files.delete(certificate);
        assertThat(renew(1)).isEmpty();
        Files.writeString(certificate, RSA.pem());
        assertThat(renew(3)).isEmpty();
    }

    @Test
    void aMissingFileKeepsTheOldPairAndIsWarnedOfEachTimeItGoes() throws Exception {
        for (int time = 0; time < 2; time++) {
            Files.delete(key);
            assertThat(renew(1)).isEmpty();
            assertThat(renew(3)).singleElement().asString().contains("key.pem: no such file");
            assertServes(EC);
            Files.writeString(key, EC.pkcs8());
            assertThat(renew(1)).isEmpty();
        }
    }

    @Test
    void aChainThatIsHalfWrittenIsNotTaken() throws Exception {
        Files.writeString(key, RSA.pkcs8());
        Files.writeString(certificate, RSA.pem() + AUTHORITY.pem().substring(0, 100));
        assertThat(renew(3)).singleElement().asString().contains("certificate 2 is cut off");
        assertServes(EC);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void followsALinkThatIsSwapped() throws Exception {
        Path next = Files.createDirectory(folder.resolve("next"));
        Files.writeString(next.resolve("cert.pem"), RSA.pem());
        Files.writeString(next.resolve("key.pem"), RSA.pkcs8());
        Path live = Files.createSymbolicLink(folder.resolve("live"), Path.of("."));
        certificates = Certificates.read(live.resolve("cert.pem"), live.resolve("key.pem"), messages::add);
        Files.move(Files.createSymbolicLink(folder.resolve("new"), next), live, StandardCopyOption.ATOMIC_MOVE);
        assertThat(renew(1)).hasSize(1);
        assertServes(RSA);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void whatIsNoLongerARegularFileIsNotOpened() throws Exception {
        Files.delete(key);
        // The JDK can make a socket's file but not a pipe.
        try (ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            socket.bind(UnixDomainSocketAddress.of(key));
        }
        assertThat(renew(2)).singleElement().asString().contains("no longer a regular file");
    }

    @Test
    void aMessageThatCannotBeWrittenDoesNotStopTheRenewal() throws Exception {
        certificates = Certificates.read(certificate, key, line -> {
            throw new IllegalStateException("closed");
        });
        Files.writeString(certificate, RSA.pem());
        renew(2);
        Files.writeString(key, RSA.pkcs8());
        renew(1);
        assertServes(RSA);
    }

    /** Returns what these calls said. */
    private List<String> renew(int calls) {
        messages.clear();
        for (int i = 0; i < calls; i++) {
            certificates.renew();
        }
        return List.copyOf(messages);
    }

    private void assertServes(Issued issued) throws Exception {
        assertThat(Handshake.chainFrom(certificates.current())).containsExactly(issued.certificate());
    }
}

package dev.hopstream.server.tls;

import static dev.hopstream.server.tls.Issued.AUTHORITY;
import static dev.hopstream.server.tls.Issued.EC;
import static dev.hopstream.server.tls.Issued.ED25519;
import static dev.hopstream.server.tls.Issued.OTHER_EC;
import static dev.hopstream.server.tls.Issued.RSA;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CertificatesTest {
    private final List<String> messages = new ArrayList<>();
    private final Path certificate;
    private final Path key;

    CertificatesTest(@TempDir Path folder) {
        certificate = folder.resolve("cert.pem");
        key = folder.resolve("key.pem");
    }

    static Stream<Arguments> keys() throws Exception {
        Issued p384 = Issued.of("p384", "EC", 384);
        Issued p521 = Issued.of("p521", "EC", 521);
        return Stream.of(
                arguments("RSA in PKCS #8", RSA, RSA.pkcs8()),
                arguments("EC in PKCS #8", EC, EC.pkcs8()),
                arguments("Ed25519", ED25519, ED25519.pkcs8()),
                arguments("PKCS #1", RSA, RSA.pkcs1()),
                arguments("SEC1", EC, EC.sec1(true)),
                arguments("SEC1 on P-521", p521, p521.sec1(true)),
                arguments("SEC1 after its parameters", p384, p384.parameters() + p384.sec1(true)),
                arguments("SEC1 whose curve is only in its parameters", EC, EC.parameters() + EC.sec1(false)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("keys")
    void eachKindOfKeyCompletesAHandshake(String kind, Issued issued, String keyText) throws Exception {
        SslContext context = read(issued.pem(), keyText);
        for (String protocol : List.of("TLSv1.2", "TLSv1.3")) {
            assertThat(Handshake.chainFrom(context, protocol)).as(kind).containsExactly(issued.certificate());
        }
        assertThat(messages).isEmpty();
    }

    @Test
    void oneFileMayHoldTheKeyAndTheChainInAnyOrder() throws Exception {
        String request = Issued.pem("CERTIFICATE REQUEST", new byte[9]);
        for (String both : List.of(
                RSA.pkcs1() + RSA.pem() + AUTHORITY.pem(),
                RSA.pem() + RSA.pkcs1() + request + AUTHORITY.pem(),
                RSA.pem() + AUTHORITY.pem() + RSA.pkcs8())) {
            Files.writeString(key, both);
            assertThat(Handshake.chainFrom(
                            Certificates.read(key, key, messages::add).current()))
                    .containsExactly(RSA.certificate(), AUTHORITY.certificate());
        }
    }

    static Stream<UnaryOperator<String>> spellingsThatNettyTakes() {
        return Stream.of(
                text -> text.replace("\n", "\r\n"),
                text -> text.replace("\n", "\r"),
                text -> "\uFEFF" + text,
                text -> "Bag Attributes\n  name: caf\u00E9\n" + text.replace("-\n-", "-\nsubject=x\n-") + "the end",
                text -> "# It has \"-----BEGIN CERTIFICATE-----\" or \"-----BEGIN PRIVATE KEY-----\".\n" + text,
                text -> text.replace("\n-----END", "\n# a note\n-----END"),
                text -> text.replace("-----", "--"),
                String::strip,
                text -> text.replace("\n", "\n\n"),
                text -> text.replace("CERTIFICATE", "TRUSTED CERTIFICATE").replace("PRIVATE ", "RSA PRIVATE  "),
                text -> text.contains("KEY") ? text + OTHER_EC.pkcs8() : text);
    }

    @ParameterizedTest
    @MethodSource("spellingsThatNettyTakes")
    void takesWhatNettysReaderTakes(UnaryOperator<String> spelling) throws Exception {
        SslContext context = read(spelling.apply(EC.pem() + AUTHORITY.pem()), spelling.apply(EC.pkcs8()));
        assertThat(Handshake.chainFrom(context))
                .containsExactly(EC.certificate(), AUTHORITY.certificate())
                .isEqualTo(Handshake.chainFrom(readByNetty()));
        assertThat(messages).isEmpty();
    }

    @Test
    void takesBlocksThatAreIndentedOrOnOneLine() throws Exception {
        SslContext context = read(EC.pem().indent(4), EC.sec1(true).replace('\n', ' '));
        assertThat(Handshake.chainFrom(context)).containsExactly(EC.certificate());
    }

    @Test
    void takesAChainJoinedFromFilesWithNoLastLineEnd() throws Exception {
        SslContext context = read(EC.pem().strip() + AUTHORITY.pem().strip(), EC.pkcs8());
        assertThat(Handshake.chainFrom(context)).containsExactly(EC.certificate(), AUTHORITY.certificate());
    }

    @Test
    void startsWithAWarningIfALaterCertificateIsCutOff() throws Exception {
        SslContext context = read(EC.pem() + AUTHORITY.pem().substring(0, 100), EC.pkcs8());
        assertThat(Handshake.chainFrom(context)).isEqualTo(Handshake.chainFrom(readByNetty()));
        assertThat(messages).singleElement().asString().startsWith("warning: ").contains("certificate 2 is cut off");
    }

    @Test
    void startsWithAWarningIfNoClientCouldConnect() throws Exception {
        Issued dsa = Issued.of("dsa", "DSA", 2048);
        for (SslContext context : List.of(read(dsa.pem(), dsa.pkcs8()), readByNetty())) {
            assertThatThrownBy(() -> Handshake.chainFrom(context, "TLSv1.2")).isInstanceOf(SSLException.class);
        }
        assertThat(messages).singleElement().asString().contains("no client can connect with this DSA key");
    }

    static Stream<Arguments> faults() throws Exception {
        String mismatch = "key.pem: the key does not match the certificate in ";
        String passphrase = "key.pem: the key has a passphrase";
        String unsupported = "key.pem: the key is damaged or in an unsupported form";
        String noChain = "cert.pem: the certificates are not a chain";
        String headers = "Proc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,00112233445566778899AABBCCDDEEFF\n\n";
        return Stream.of(
                arguments(mismatch, EC.pem(), OTHER_EC.sec1(true)),
                arguments(mismatch, EC.pem(), RSA.pkcs1()),
                arguments(mismatch, RSA.pem(), ED25519.pkcs8()),
                arguments(mismatch, RSA.pem(), Issued.of("other", "RSA", 1024).pkcs8()),
                arguments(
                        mismatch,
                        ED25519.pem(),
                        Issued.of("other", "Ed25519", 255).pkcs8()),
                arguments(passphrase, EC.pem(), Issued.pem("ENCRYPTED PRIVATE KEY", new byte[99])),
                arguments(
                        passphrase,
                        RSA.pem(),
                        Issued.pem("RSA PRIVATE KEY", new byte[96]).replaceFirst("\n", "\n" + headers)),
                arguments(unsupported, EC.pem(), Issued.pem("OPENSSH PRIVATE KEY", new byte[99])),
                arguments(unsupported, EC.pem(), EC.sec1(false)),
                arguments(noChain, AUTHORITY.pem() + EC.pem(), EC.pkcs8()),
                arguments(noChain, EC.pem() + RSA.pem(), EC.pkcs8()),
                arguments(noChain, EC.pem() + AUTHORITY.pem() + AUTHORITY.pem(), EC.pkcs8()),
                arguments("swap --tls-cert and --tls-key", EC.pkcs8(), EC.pem()),
                arguments("cert.pem: no certificate", "", EC.pkcs8()),
                arguments("cert.pem: no certificate", EC.pkcs8(), EC.pkcs8()),
                arguments("key.pem: no private key", EC.pem(), EC.pem()),
                arguments("cert.pem: certificate 1 is cut off", EC.pem().substring(0, 99), EC.pkcs8()),
                arguments("key.pem: the key is cut off", EC.pem(), EC.pkcs8().substring(0, 99)),
                arguments("certificate 2 is damaged", EC.pem() + Issued.pem("CERTIFICATE", new byte[9]), EC.pkcs8()),
                arguments("cert.pem: no certificate", "-".repeat(PemFile.MOST_BYTES), EC.pkcs8()),
                arguments("key.pem: over 1 MiB", EC.pem(), EC.pkcs8() + " ".repeat(PemFile.MOST_BYTES)));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("faults")
    void refusesInOneLineThatNamesTheCause(String cause, String certificateText, String keyText) {
        assertThatThrownBy(() -> read(certificateText, keyText))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void namesAFileThatIsMissingAFolderOrUtf16() throws Exception {
        assertThatThrownBy(this::read).hasMessageContaining("cert.pem: no such file");
        Files.writeString(certificate, EC.pem(), UTF_16);
        Files.createDirectory(key);
        assertThatThrownBy(this::read).hasMessageContaining("key.pem: this is a folder");
        Files.delete(key);
        Files.writeString(key, EC.pkcs8());
        assertThatThrownBy(this::read).hasMessageContaining("cert.pem: this is UTF-16");
    }

    @Test
    void aDamagedKeyIsRefusedOrStillWorks() throws Exception {
        Random random = new Random(1);
        List<Issued> owners = List.of(RSA, EC, ED25519);
        List<String> texts = List.of(RSA.pkcs1(), EC.sec1(true), ED25519.pkcs8());
        for (int round = 0; round < 150; round++) {
            Issued owner = owners.get(round % 3);
            byte[] bytes = new PemFile(key, texts.get(round % 3)).keys().get(0).bytes();
            bytes[random.nextInt(random.nextBoolean() ? 12 : bytes.length)] = (byte) random.nextInt();
            int length = random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length;
            try {
                SslContext context = read(owner.pem(), Issued.pem("PRIVATE KEY", Arrays.copyOf(bytes, length)));
                assertThat(Handshake.chainFrom(context)).containsExactly(owner.certificate());
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith(key + ": the key ");
            }
        }
    }

    private SslContext read(String certificateText, String keyText) throws IOException {
        Files.writeString(certificate, certificateText);
        Files.writeString(key, keyText);
        return read();
    }

    private SslContext read() throws IOException {
        return Certificates.read(certificate, key, messages::add).current();
    }

    /** As release 0.4.0 read them. */
    private SslContext readByNetty() throws IOException {
        return SslContextBuilder.forServer(certificate.toFile(), key.toFile())
                .sslProvider(SslProvider.JDK)
                .build();
    }
}

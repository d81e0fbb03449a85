package dev.hopstream.server.tls;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.server.tls.PemFile.Block;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLException;

/**
 * A chain of certificates with the key of the first, ready for handshakes.
 *
 * @param flaws one line each. A server may start with them, as it could in release 0.4.0, but never renews to them.
 */
record Identity(SslContext context, Instant expiry, List<String> flaws) {
    private static final byte[] SIGNED = {'h', 'o', 'p'};

    static Identity of(PemFile certificateFile, PemFile keyFile) throws BadInputException {
        if (certificateFile.certificates().isEmpty()
                && !certificateFile.keys().isEmpty()
                && !keyFile.certificates().isEmpty()
                && !certificateFile.equals(keyFile)) {
            throw new BadInputException(certificateFile.path() + " holds a key and " + keyFile.path()
                    + " a certificate; swap --tls-cert and --tls-key");
        }
        List<String> flaws = new ArrayList<>();
        List<X509Certificate> chain = chain(certificateFile, flaws);
        PrivateKey key = PrivateKeys.firstIn(keyFile);
        byte[] signature = signatureBy(key);
        if (!belongsTo(chain.get(0), key, signature)) {
            throw chain.stream().anyMatch(certificate -> belongsTo(certificate, key, signature))
                    ? outOfOrder(certificateFile)
                    : keyFile.fault("the key does not match the certificate in " + certificateFile.path()
                            + "; give the key that the certificate was made for");
        }
        // Netty enables no cipher suite for DSA.
        if (signature.length == 0 || key.getAlgorithm().equals("DSA")) {
            flaws.add(keyFile.path() + ": no client can connect with this " + key.getAlgorithm()
                    + " key; use a new one of RSA, Ed25519, or EC on P-256, P-384 or P-521");
        }
        try {
            SslContext context = SslContextBuilder.forServer(key, chain)
                    .sslProvider(SslProvider.JDK)
                    .build();
            return new Identity(context, chain.get(0).getNotAfter().toInstant(), List.copyOf(flaws));
        } catch (IllegalArgumentException | SSLException e) {
            throw isInOrder(chain)
                    ? keyFile.fault("cannot be used with " + certificateFile.path() + " (" + e.getMessage() + ")")
                    : outOfOrder(certificateFile);
        }
    }

    private static List<X509Certificate> chain(PemFile file, List<String> flaws) throws BadInputException {
        List<X509Certificate> chain = new ArrayList<>();
        for (Block block : file.certificates()) {
            String which = "certificate " + (chain.size() + 1);
            if (!block.ended()) {
                BadInputException cutOff = file.fault(which + " is cut off before its END line; copy the file again");
                if (chain.isEmpty()) {
                    throw cutOff;
                }
                flaws.add(String.valueOf(cutOff.getMessage()));
                break;
            }
            try {
                chain.add((X509Certificate) CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(block.bytes())));
            } catch (CertificateException | RuntimeException e) {
                throw file.fault(which + " is damaged or in an unsupported form; check it with 'openssl x509 -text'");
            }
        }
        if (chain.isEmpty()) {
            throw file.lacks("certificate");
        }
        return chain;
    }

    /** Empty for a key that the JDK reads but cannot sign with, such as one on the curve secp256k1. */
    private static byte[] signatureBy(PrivateKey key) {
        try {
            Signature signer = schemeFor(key);
            signer.initSign(key);
            signer.update(SIGNED);
            return signer.sign();
        } catch (GeneralSecurityException | RuntimeException e) {
            return new byte[0];
        }
    }

    /** Without a signature, only the curves can be compared. */
    private static boolean belongsTo(X509Certificate certificate, PrivateKey key, byte[] signature) {
        if (signature.length == 0) {
            return key instanceof ECKey secret
                    && certificate.getPublicKey() instanceof ECKey stated
                    && secret.getParams().getCurve().equals(stated.getParams().getCurve());
        }
        try {
            Signature verifier = schemeFor(key);
            verifier.initVerify(certificate.getPublicKey());
            verifier.update(SIGNED);
            return verifier.verify(signature);
        } catch (GeneralSecurityException | RuntimeException e) {
            // The certificate's key is of another kind or size.
            return false;
        }
    }

    private static Signature schemeFor(PrivateKey key) throws GeneralSecurityException {
        return Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    case "DSA" -> "SHA256withDSA";
                    default -> "EdDSA";
                });
    }

    private static boolean isInOrder(List<X509Certificate> chain) {
        for (int i = 1; i < chain.size(); i++) {
            if (!chain.get(i - 1).getIssuerX500Principal().equals(chain.get(i).getSubjectX500Principal())) {
                return false;
            }
        }
        return chain.stream().distinct().count() == chain.size();
    }

    private static BadInputException outOfOrder(PemFile file) {
        return file.fault(
                "the certificates are not a chain; put the server's first, and after each one its issuer's, once");
    }
}

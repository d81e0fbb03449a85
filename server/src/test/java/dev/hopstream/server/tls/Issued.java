package dev.hopstream.server.tls;

import static dev.hopstream.server.tls.Der.INTEGER;
import static dev.hopstream.server.tls.Der.OCTET_STRING;
import static dev.hopstream.server.tls.Der.SEQUENCE;
import static dev.hopstream.server.tls.Der.encode;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;

/** A key made from its name as the seed, and its certificate from {@link #AUTHORITY}. Keytool takes a second for each. */
record Issued(KeyPair keys, Certificate certificate) {
    static final Issued AUTHORITY = authority();
    static final Issued RSA = of("rsa", "RSA", 2048);
    static final Issued EC = of("ec", "EC", 256);
    static final Issued OTHER_EC = of("other", "EC", 256);
    static final Issued ED25519 = of("ed", "Ed25519", 255);

    static Issued of(String name, String algorithm, int bits) {
        try {
            KeyPair keys = keys(name, algorithm, bits);
            return new Issued(keys, certify(name, keys.getPublic(), AUTHORITY.keys));
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    static String pem(String label, byte[] bytes) {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(label, body, label);
    }

    String pem() throws GeneralSecurityException {
        return pem("CERTIFICATE", certificate.getEncoded());
    }

    String pkcs8() {
        return pem("PRIVATE KEY", keys.getPrivate().getEncoded());
    }

    String pkcs1() {
        RSAPrivateCrtKey key = (RSAPrivateCrtKey) keys.getPrivate();
        byte[][] numbers = Stream.of(
                        BigInteger.ZERO,
                        key.getModulus(),
                        key.getPublicExponent(),
                        key.getPrivateExponent(),
                        key.getPrimeP(),
                        key.getPrimeQ(),
                        key.getPrimeExponentP(),
                        key.getPrimeExponentQ(),
                        key.getCrtCoefficient())
                .map(number -> encode(INTEGER, number.toByteArray()))
                .toArray(byte[][]::new);
        return pem("RSA PRIVATE KEY", encode(SEQUENCE, numbers));
    }

    String sec1(boolean withCurve) throws GeneralSecurityException, IOException {
        ECPrivateKey key = (ECPrivateKey) keys.getPrivate();
        int digits = (key.getParams().getOrder().bitLength() + 7) / 8 * 2;
        byte[] secret = HexFormat.of().parseHex(("%0" + digits + "x").formatted(key.getS()));
        byte[] curve = withCurve ? encode(0xA0, curve()) : new byte[0];
        return pem(
                "EC PRIVATE KEY",
                encode(SEQUENCE, encode(INTEGER, new byte[] {1}), encode(OCTET_STRING, secret), curve));
    }

    String parameters() throws GeneralSecurityException, IOException {
        return pem("EC PARAMETERS", curve());
    }

    private byte[] curve() throws GeneralSecurityException, IOException {
        AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
        curve.init(((ECPrivateKey) keys.getPrivate()).getParams());
        return curve.getEncoded();
    }

    private static Issued authority() {
        try {
            KeyPair keys = keys("authority", "EC", 256);
            return new Issued(keys, certify("authority", keys.getPublic(), keys));
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static KeyPair keys(String seed, String algorithm, int bits) throws GeneralSecurityException {
        SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
        random.setSeed(seed.getBytes(US_ASCII));
        KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
        generator.initialize(bits, random);
        return generator.generateKeyPair();
    }

    private static Certificate certify(String name, PublicKey key, KeyPair authority) throws GeneralSecurityException {
        byte[] ecdsaWithSha256 = HexFormat.of().parseHex("300a06082a8648ce3d040302");
        byte[] validity = encode(
                SEQUENCE,
                encode(0x17, "200101000000Z".getBytes(US_ASCII)),
                encode(0x18, "29990101000000Z".getBytes(US_ASCII)));
        byte[] claims = encode(
                SEQUENCE,
                encode(INTEGER, name.getBytes(US_ASCII)),
                ecdsaWithSha256,
                new X500Principal("CN=authority").getEncoded(),
                validity,
                new X500Principal("CN=" + name).getEncoded(),
                key.getEncoded());
        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(authority.getPrivate());
        signer.update(claims);
        byte[] signed = encode(SEQUENCE, claims, ecdsaWithSha256, encode(0x03, new byte[] {0}, signer.sign()));
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(signed));
    }
}

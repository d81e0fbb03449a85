package dev.hopstream.server.tls;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import dev.hopstream.server.tls.PemFile.Block;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.HexFormat;
import java.util.List;

/**
 * Reads a private key. The JDK reads only PKCS #8, so the two older forms are wrapped in it. The first fields tell the
 * forms apart, whatever the block's label says.
 *
 * <pre>
 * PKCS #8 (RFC 5208)   INTEGER version, SEQUENCE algorithm, OCTET STRING key
 * PKCS #1 (RFC 8017)   INTEGER version, INTEGER modulus, ...
 * SEC1    (RFC 5915)   INTEGER version, OCTET STRING secret, optional [0] curve, optional [1] public key
 * </pre>
 */
final class PrivateKeys {
    private static final List<String> ALGORITHMS = List.of("RSA", "EC", "EdDSA", "DSA");

    /** The identifier 1.2.840.113549.1.1.1, and a NULL for its parameters. */
    private static final byte[] RSA = HexFormat.of().parseHex("06092a864886f70d0101010500");

    /** The identifier 1.2.840.10045.2.1, whose parameter is the curve. */
    private static final byte[] EC = HexFormat.of().parseHex("06072a8648ce3d0201");

    private static final int CURVE_TAG = 0xA0;

    private PrivateKeys() {}

    static PrivateKey firstIn(PemFile file) throws BadInputException {
        List<Block> keys = file.keys();
        if (keys.isEmpty()) {
            throw file.lacks("private key");
        }
        Block block = keys.get(0);
        if (!block.ended()) {
            throw file.fault("the key is cut off before its END line; copy the file again");
        }
        PKCS8EncodedKeySpec encoded = new PKCS8EncodedKeySpec(asPkcs8(block.bytes(), file));
        for (String algorithm : ALGORITHMS) {
            try {
                return KeyFactory.getInstance(algorithm).generatePrivate(encoded);
            } catch (GeneralSecurityException | RuntimeException e) {
                // Each factory refuses the keys of the others, and some refuse damage with an unchecked exception.
            }
        }
        if (block.label().contains("ENCRYPTED") || block.body().contains(",ENCRYPTED")) {
            throw file.fault("the key has a passphrase; write it without one, with 'openssl pkey -in FILE -out NEW'");
        }
        throw file.fault("the key is damaged or in an unsupported form; give RSA in PKCS #8 or PKCS #1,"
                + " EC on a named curve in PKCS #8 or SEC1, or Ed25519 in PKCS #8");
    }

    private static byte[] asPkcs8(byte[] key, PemFile file) {
        List<Der> fields = Der.fieldsOf(key);
        if (fields.size() < 2 || fields.get(0).tag != Der.INTEGER) {
            return key;
        }
        return switch (fields.get(1).tag) {
            case Der.INTEGER -> wrap(Der.encode(Der.SEQUENCE, RSA), key);
            case Der.OCTET_STRING -> wrap(Der.encode(Der.SEQUENCE, EC, curve(fields, file)), key);
            default -> key;
        };
    }

    private static byte[] curve(List<Der> fields, PemFile file) {
        return fields.stream()
                .filter(field -> field.tag == CURVE_TAG)
                .map(field -> field.content)
                .findFirst()
                .or(() -> file.blocks("EC PARAMETERS").stream().findFirst().map(Block::bytes))
                .orElse(new byte[0]);
    }

    private static byte[] wrap(byte[] algorithm, byte[] key) {
        byte[] version = Der.encode(Der.INTEGER, new byte[] {0});
        return Der.encode(Der.SEQUENCE, version, algorithm, Der.encode(Der.OCTET_STRING, key));
    }
}

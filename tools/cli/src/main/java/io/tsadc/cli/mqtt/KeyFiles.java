package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads certificates and private keys as OpenSSL writes them. */
final class KeyFiles {
    private static final Pattern CERTIFICATE =
            Pattern.compile("-----BEGIN (X509 )?CERTIFICATE-----[^-]*+-----END (X509 )?CERTIFICATE-----");
    private static final Pattern KEY = Pattern.compile("(?s)-----BEGIN (\\w+ )?PRIVATE KEY-----(.*?)-----END");
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {0x02, 0x01, 0x00};

    private KeyFiles() {}

    /** Returns at least one certificate, from PEM or DER. */
    static List<X509Certificate> certificates(Path file) throws IOException {
        byte[] bytes = TextFile.bytes(file);
        if (!isDer(bytes)) {
            // Java's PEM reader stumbles over a byte-order mark, and over a key in the same file.
            bytes = CERTIFICATE
                    .matcher(TextFile.read(file, null))
                    .results()
                    .map(MatchResult::group)
                    .collect(Collectors.joining("\n"))
                    .getBytes(UTF_8);
        }
        try {
            List<X509Certificate> certificates =
                    CertificateFactory.getInstance("X.509")
                            .generateCertificates(new ByteArrayInputStream(bytes))
                            .stream()
                            .map(X509Certificate.class::cast)
                            .toList();
            if (certificates.isEmpty()) {
                throw new CertificateException("no certificate");
            }
            return certificates;
        } catch (CertificateException e) {
            throw new IOException(
                    file + " holds no certificate that can be read; give a PEM or DER file ('openssl pkcs12 -nodes'"
                            + " makes one from a .p12 or .pfx)",
                    e);
        }
    }

    private static boolean isDer(byte[] bytes) {
        return bytes.length > 1 && bytes[0] == SEQUENCE && bytes[1] < 0;
    }

    /** Returns the private key of that certificate, from PEM without a passphrase. */
    static PrivateKey key(Path file, X509Certificate certificate) throws IOException {
        Matcher pem = KEY.matcher(isDer(TextFile.bytes(file)) ? "" : TextFile.read(file, null));
        if (!pem.find()) {
            throw new IOException(file + " holds no private key in PEM; give the certificate's key with --key-file");
        }
        if (pem.group().contains("ENCRYPTED")) {
            throw new IOException("the key in " + file + " has a passphrase; make a copy without one with"
                    + " 'openssl pkey', and let only yourself read it");
        }
        PublicKey publicKey = certificate.getPublicKey();
        try {
            byte[] der = Base64.getMimeDecoder().decode(pem.group(2));
            PrivateKey key = KeyFactory.getInstance(publicKey.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(pem.group(1) == null ? der : toPkcs8(der, publicKey)));
            if (!belongTogether(key, publicKey)) {
                throw new GeneralSecurityException("another key");
            }
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IOException(
                    "the key in " + file + " is damaged, or is not that of the certificate for "
                            + Terminal.line(
                                    certificate.getSubjectX500Principal().toString())
                            + "; give the key that the certificate was made for",
                    e);
        }
    }

    /** Java reads only PKCS #8, which is an "RSA PRIVATE KEY" or "EC PRIVATE KEY" behind the name of its algorithm. */
    private static byte[] toPkcs8(byte[] bareKey, PublicKey publicKey) {
        // The public key is a sequence that starts with that name, which is under 128 bytes long.
        byte[] info = publicKey.getEncoded();
        int start = info[1] < 0 ? 2 + (info[1] & 0x7f) : 2;
        byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
        return element(SEQUENCE, VERSION_0, algorithm, element(OCTET_STRING, bareKey));
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream der = new ByteArrayOutputStream();
        der.write(tag);
        if (length > 0xff) {
            der.write(0x82);
            der.write(length >> Byte.SIZE);
        } else if (length > 0x7f) {
            der.write(0x81);
        }
        der.write(length);
        Arrays.stream(parts).forEach(der::writeBytes);
        return der.toByteArray();
    }

    private static boolean belongTogether(PrivateKey key, PublicKey publicKey) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update(publicKey.getEncoded());
        byte[] signed = signature.sign();
        signature.initVerify(publicKey);
        signature.update(publicKey.getEncoded());
        return signature.verify(signed);
    }
}

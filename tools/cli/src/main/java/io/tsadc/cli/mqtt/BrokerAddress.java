package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where a broker is and how to log in.
 *
 * @param tls null for a plain connection
 */
public record BrokerAddress(
        String host,
        int port,
        @Nullable SSLSocketFactory tls,
        @Nullable String user,
        @Nullable String password) {
    private static final Pattern URL =
            Pattern.compile("(?i)(tcp|mqtt|ssl|tls|mqtts)://(\\[[0-9a-f:.]+]|[\\w.-]+)(?::(\\d{1,5}))?/?");
    private static final int PLAIN_PORT = 1883;
    private static final int TLS_PORT = 8883;

    /** A broker that needs no login, and no certificates but the system's. */
    public static BrokerAddress at(String url) throws IOException {
        return at(url, null, null, null);
    }

    static BrokerAddress at(String url, @Nullable Path caFile, @Nullable String user, @Nullable String password)
            throws IOException {
        if (url.contains("@")) {
            throw new IOException("the broker's URL must not hold a login; use --user and --password-file");
        }
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw new IOException(
                    "'" + url + "' is not a broker's URL; write tcp://HOST:PORT, or ssl://HOST:PORT for TLS");
        }
        boolean plain = parts.group(1).matches("(?i)tcp|mqtt");
        int usualPort = plain ? PLAIN_PORT : TLS_PORT;
        int port = parts.group(3) == null ? usualPort : Integer.parseInt(parts.group(3));
        if (port < 1 || port > 0xffff) {
            throw new IOException("the broker's port is " + port + "; it must be 1 to 65535");
        }
        if (plain && caFile != null) {
            throw new IOException("--ca-file is for TLS, but " + url + " is not encrypted; write ssl://HOST:PORT");
        }
        return new BrokerAddress(parts.group(2), port, plain ? null : trusting(caFile), user, password);
    }

    private static SSLSocketFactory trusting(@Nullable Path caFile) throws IOException {
        if (caFile == null) {
            return (SSLSocketFactory) SSLSocketFactory.getDefault();
        }
        try {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(certificates(caFile))) {
                trusted.setCertificateEntry("ca" + trusted.size(), certificate);
            }
            if (trusted.size() == 0) {
                throw new GeneralSecurityException("no certificate");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IOException(caFile + " holds no certificate that can be read; give a PEM or DER file", e);
        }
    }

    /** Java's PEM reader stumbles over a byte-order mark, so anything but DER is read as text first. */
    private static InputStream certificates(Path file) throws IOException {
        byte[] bytes = TextFile.bytes(file);
        boolean der = bytes.length > 1 && bytes[0] == 0x30 && bytes[1] < 0;
        return new ByteArrayInputStream(der ? bytes : TextFile.read(file, null).getBytes(UTF_8));
    }

    /** Returns the URL, which holds no login. */
    @Override
    public String toString() {
        return (tls == null ? "tcp://" : "ssl://") + host + ":" + port;
    }
}

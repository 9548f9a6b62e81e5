package io.tsadc.cli.mqtt;

import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a broker is and how to log in.
 *
 * @param tls null for a plain connection
 */
public record BrokerAddress(
        String host,
        int port,
        @Nullable Tls tls,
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

    /** Takes null for the TLS settings if the user gave none. */
    static BrokerAddress at(String url, @Nullable Tls given, @Nullable String user, @Nullable String password)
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
        if (plain && given != null) {
            throw new IOException(
                    "--ca-file and --cert-file are for TLS, but " + url + " is not encrypted; write ssl://HOST:PORT");
        }
        Tls tls = plain ? null : Objects.requireNonNullElse(given, Tls.SYSTEM);
        return new BrokerAddress(parts.group(2), port, tls, user, password);
    }

    /** Returns the URL, which holds no login. */
    @Override
    public String toString() {
        return (tls == null ? "tcp://" : "ssl://") + host + ":" + port;
    }
}

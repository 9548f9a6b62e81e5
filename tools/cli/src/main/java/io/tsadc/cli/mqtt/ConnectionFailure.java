package io.tsadc.cli.mqtt;

import io.tsadc.cli.mqtt.BrokerSockets.Stage;
import io.tsadc.cli.mqtt.Connection.RefusedException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Finds out why a connection failed. Most brokers only close it, so the cause follows from how far it came. */
final class ConnectionFailure {
    private static final int PROBE_MS = 3000;
    private static final String GIVE_CERTIFICATE = "give one with --cert-file and --key-file";

    private ConnectionFailure() {}

    /** Returns one line with the cause and the remedy. */
    static IOException explain(BrokerAddress broker, BrokerSockets sockets, MqttException failure) {
        return refusal(broker, sockets, failure)
                .<IOException>map(line -> new RefusedException(Terminal.line(line), failure))
                .orElseGet(() -> new IOException(
                        "cannot connect to " + broker + " (" + reason(failure)
                                + "); check that a broker runs there, or give --broker",
                        failure));
    }

    private static Optional<String> refusal(BrokerAddress broker, BrokerSockets sockets, MqttException failure) {
        Tls tls = broker.tls();
        int code = failure.getReasonCode();
        if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            boolean lacked = sockets.wasAskedForCertificate()
                    && tls != null
                    && tls.certificate().isEmpty();
            return Optional.of(broker + " refused the login; check --user, and TSADC_PASSWORD or --password-file"
                    + (lacked
                            ? "; it also asked for a client certificate, so you may have to " + GIVE_CERTIFICATE
                            : ""));
        }
        if (code == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
            return Optional.of(
                    broker + " refused the subscription; check which topics its access list lets this user read");
        }
        if (sockets.stage() == Stage.UNREACHED || sockets.stage() == Stage.LOGGED_IN) {
            return Optional.empty();
        }
        if (tls == null) {
            return speaksTls(broker)
                    ? Optional.of(broker + " is a port for TLS; write " + otherScheme(broker))
                    : Optional.empty();
        }
        if (has(failure, CertificateException.class)) {
            boolean outOfDate = has(failure, CertificateExpiredException.class)
                    || has(failure, CertificateNotYetValidException.class);
            return Optional.of("TLS with " + broker + " failed: " + reason(failure)
                    + (outOfDate
                            ? "; renew the broker's certificate, or set this computer's clock"
                            : "; use the host name in its certificate, and --ca-file for a private authority"));
        }
        // A broker that answers with a refusal of MQTT's own has no objection to the certificate.
        if (sockets.wasAskedForCertificate() && has(failure, IOException.class)) {
            return Optional.of(tls.certificate()
                    .map(certificate -> broker + " refused the client certificate; " + remedy(certificate))
                    .orElse(broker + " wants a client certificate; " + GIVE_CERTIFICATE));
        }
        return sockets.stage() == Stage.REACHED
                ? Optional.of("TLS with " + broker + " failed: " + reason(failure)
                        + "; if that port is not for TLS, write " + otherScheme(broker))
                : Optional.empty();
    }

    private static String remedy(X509Certificate certificate) {
        Instant from = certificate.getNotBefore().toInstant();
        Instant until = certificate.getNotAfter().toInstant();
        return Instant.now().isBefore(from) || Instant.now().isAfter(until)
                ? "it is valid only from " + from + " to " + until + ", so get a new one"
                : "check that the broker trusts its issuer, " + certificate.getIssuerX500Principal()
                        + ", and that it is not revoked";
    }

    private static String otherScheme(BrokerAddress broker) {
        return (broker.tls() == null ? "ssl://" : "tcp://") + broker.host() + ":" + broker.port();
    }

    /** Only starts a handshake, so no login is sent. A certificate that we do not trust is proof enough. */
    private static boolean speaksTls(BrokerAddress broker) {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(broker.host(), broker.port()), PROBE_MS);
            socket.setSoTimeout(PROBE_MS);
            Tls.SYSTEM.secure(socket, broker.host(), () -> {});
            return true;
        } catch (IOException e) {
            return has(e, CertificateException.class)
                    || (e instanceof SSLException && reason(e).startsWith("Received fatal alert"));
        }
    }

    private static String reason(Throwable failure) {
        if (has(failure, UnknownHostException.class)) {
            return "unknown host";
        }
        Throwable innermost = causes(failure).reduce(failure, (outer, inner) -> inner);
        return Objects.requireNonNullElse(innermost.getMessage(), "it closed the connection");
    }

    private static boolean has(Throwable failure, Class<? extends Throwable> type) {
        return causes(failure).anyMatch(type::isInstance);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}

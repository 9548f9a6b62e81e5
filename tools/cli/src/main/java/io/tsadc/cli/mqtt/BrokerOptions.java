package io.tsadc.cli.mqtt;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that say how to reach a broker. No option takes a password, since others can read command lines. */
public final class BrokerOptions {
    private static final String LOCAL_BROKER = "tcp://127.0.0.1:1883";
    private static final String PASSWORD_VARIABLE = "TSADC_PASSWORD";

    @Option(
            names = "--broker",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "tcp://HOST:PORT, or ssl://HOST:PORT for TLS. Default: " + LOCAL_BROKER)
    private String url = LOCAL_BROKER;

    @Option(
            names = {"--user", "--username"},
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "Log in as this user, with the password in " + PASSWORD_VARIABLE + " or --password-file.")
    private @Nullable String user;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "A file whose first line is the password.")
    private @Nullable Path passwordFile;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "For TLS, trust these certificates (PEM or DER) in place of the system's.")
    private @Nullable Path caFile;

    @Option(
            names = "--cert-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "For TLS, the client certificate, followed by any intermediate ones.")
    private @Nullable Path certFile;

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The client certificate's private key (PEM), unless --cert-file holds it.")
    private @Nullable Path keyFile;

    /** Checks the options and reads the files that they name. */
    public BrokerAddress broker() throws IOException {
        Tls tls = caFile == null && certFile == null && keyFile == null ? null : Tls.read(caFile, certFile, keyFile);
        if (passwordFile == null) {
            return BrokerAddress.at(url, tls, user, user == null ? null : System.getenv(PASSWORD_VARIABLE));
        }
        if (user == null) {
            throw new IOException("--password-file needs a user name; add --user NAME");
        }
        return BrokerAddress.at(
                url,
                tls,
                user,
                TextFile.read(passwordFile, null).lines().findFirst().orElse(""));
    }
}

package io.tsadc.cli.mqtt;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/** Whom a client trusts, and the certificate that it shows if a broker asks for one. */
public final class Tls {
    /** Trusts the system's authorities, and has no certificate. */
    static final Tls SYSTEM = new Tls(List.of(), List.of(), null);

    private final List<X509Certificate> authorities;
    private final List<X509Certificate> chain;
    private final @Nullable PrivateKey key;

    private Tls(List<X509Certificate> authorities, List<X509Certificate> chain, @Nullable PrivateKey key) {
        this.authorities = authorities;
        this.chain = chain;
        this.key = key;
    }

    /** Reads the files that are given. Without a file of its own, the key is in the certificate's. */
    static Tls read(@Nullable Path caFile, @Nullable Path certFile, @Nullable Path keyFile) throws IOException {
        List<X509Certificate> authorities = caFile == null ? List.of() : KeyFiles.certificates(caFile);
        if (certFile == null) {
            if (keyFile != null) {
                throw new IOException("--key-file needs its certificate; add --cert-file FILE");
            }
            return new Tls(authorities, List.of(), null);
        }
        List<X509Certificate> chain = KeyFiles.certificates(certFile);
        return new Tls(authorities, chain, KeyFiles.key(Objects.requireNonNullElse(keyFile, certFile), chain.get(0)));
    }

    Optional<X509Certificate> certificate() {
        return chain.stream().findFirst();
    }

    /** Shakes hands over a connected socket, verifies the host's name, and tells if a certificate is asked for. */
    SSLSocket secure(Socket socket, String host, Runnable onAsked) throws IOException {
        SSLSocket secure;
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities.isEmpty() ? null : trustStore());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {new OneKey(onAsked)}, trust.getTrustManagers(), null);
            secure = (SSLSocket) context.getSocketFactory().createSocket(socket, host, socket.getPort(), true);
        } catch (GeneralSecurityException e) {
            throw new IOException("TLS cannot be set up: " + e.getMessage(), e);
        }
        SSLParameters parameters = secure.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(parameters);
        secure.startHandshake();
        return secure;
    }

    private KeyStore trustStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (X509Certificate authority : authorities) {
            store.setCertificateEntry("ca" + store.size(), authority);
        }
        return store;
    }

    /** Java's own key manager does not tell that it was asked, and holds back a certificate of another authority. */
    private final class OneKey extends X509ExtendedKeyManager {
        private final Runnable onAsked;

        OneKey(Runnable onAsked) {
            this.onAsked = onAsked;
        }

        @Override
        public @Nullable String chooseClientAlias(String[] keyTypes, Principal[] issuers, Socket socket) {
            onAsked.run();
            return key != null && List.of(keyTypes).contains(key.getAlgorithm()) ? "client" : null;
        }

        @Override
        public X509Certificate[] getCertificateChain(String alias) {
            return chain.toArray(X509Certificate[]::new);
        }

        @Override
        public @Nullable PrivateKey getPrivateKey(String alias) {
            return key;
        }

        @Override
        public String[] getClientAliases(String keyType, Principal[] issuers) {
            return new String[0];
        }

        @Override
        public String[] getServerAliases(String keyType, Principal[] issuers) {
            return new String[0];
        }

        @Override
        public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
            return null;
        }
    }
}

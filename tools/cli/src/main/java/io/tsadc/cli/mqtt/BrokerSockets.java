package io.tsadc.cli.mqtt;

import io.tsadc.wire.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import javax.net.SocketFactory;

/** Gives Paho its sockets. TLS is set up here, and not by Paho, so that the {@link PacketLimit} can lie above it. */
final class BrokerSockets extends SocketFactory {
    /** Kura's largest payload, with the longest topic. */
    private static final int MAX_PACKET_BYTES = Payload.MAX_BYTES + (1 << 17);

    /** How far a connection has come. */
    enum Stage {
        UNREACHED,
        REACHED,
        SECURED,
        LOGGED_IN
    }

    private final BrokerAddress broker;
    private volatile Stage stage = Stage.UNREACHED;
    private volatile boolean askedForCertificate;

    BrokerSockets(BrokerAddress broker) {
        this.broker = broker;
    }

    Stage stage() {
        return stage;
    }

    void noteLogin() {
        stage = Stage.LOGGED_IN;
    }

    boolean wasAskedForCertificate() {
        return askedForCertificate;
    }

    /** Ignores Paho's read time-out, which would strike in the middle of a packet. Closing ends a read as well. */
    private final class LimitedSocket extends Socket {
        private volatile Socket socket = new Socket();

        @Override
        public void connect(SocketAddress ignored, int timeoutMs) throws IOException {
            socket.connect(new InetSocketAddress(broker.host(), broker.port()), timeoutMs);
            stage = Stage.REACHED;
            if (broker.tls() != null) {
                socket.setSoTimeout(timeoutMs);
                socket = broker.tls().secure(socket, broker.host(), () -> askedForCertificate = true);
                socket.setSoTimeout(0);
                stage = Stage.SECURED;
            }
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return new PacketLimit(socket.getInputStream(), MAX_PACKET_BYTES);
        }

        @Override
        public OutputStream getOutputStream() throws IOException {
            return socket.getOutputStream();
        }

        @Override
        public synchronized void close() throws IOException {
            try (Socket inner = socket) {
                super.close();
            }
        }
    }

    @Override
    public Socket createSocket() {
        return new LimitedSocket();
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw onlyUnconnected();
    }

    private static UnsupportedOperationException onlyUnconnected() {
        return new UnsupportedOperationException("Paho asks only for unconnected sockets");
    }
}

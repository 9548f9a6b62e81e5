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
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** Gives Paho its sockets. TLS is set up here, and not by Paho, so that the {@link PacketLimit} can lie above it. */
final class BrokerSockets extends SocketFactory {
    /** Kura's largest payload, with the longest topic. */
    private static final int MAX_PACKET_BYTES = Payload.MAX_BYTES + (1 << 17);

    private final BrokerAddress broker;

    BrokerSockets(BrokerAddress broker) {
        this.broker = broker;
    }

    /** Ignores Paho's read time-out, which would strike in the middle of a packet. Closing ends a read as well. */
    private final class LimitedSocket extends Socket {
        private volatile Socket socket = new Socket();

        @Override
        public void connect(SocketAddress ignored, int timeoutMs) throws IOException {
            socket.connect(new InetSocketAddress(broker.host(), broker.port()), timeoutMs);
            if (broker.tls() != null) {
                socket.setSoTimeout(timeoutMs);
                SSLSocket secure = (SSLSocket) broker.tls().createSocket(socket, broker.host(), broker.port(), true);
                SSLParameters parameters = secure.getSSLParameters();
                parameters.setEndpointIdentificationAlgorithm("HTTPS");
                secure.setSSLParameters(parameters);
                secure.startHandshake();
                secure.setSoTimeout(0);
                socket = secure;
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

package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.tsadc.devhost.MoquetteRepairs;
import io.tsadc.telemetry.Message;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A real broker on a free loopback port, which tests can stop, start again and publish to. */
public final class TestBroker implements AutoCloseable {
    static final String STORE_PASSWORD = "test-store";

    private final Properties settings = new Properties();
    private final int port = freePort();
    private final String password;
    private Server server;
    private MqttClient publisher;

    public TestBroker() throws IOException {
        this(null, 0, null);
    }

    /** With a key store there is a TLS port too; with a password, the user "operator" must give it. */
    TestBroker(Path keyStore, int tlsPort, String password) throws IOException {
        this.password = password;
        settings.putAll(Map.of(
                "host",
                "127.0.0.1",
                "port",
                Integer.toString(port),
                "buffer_flush_millis",
                "0",
                "telemetry_enabled",
                "false",
                "persistence_enabled",
                "false",
                "netty.mqtt.message_size",
                Integer.toString(32 << 20)));
        if (keyStore != null) {
            settings.putAll(Map.of(
                    "ssl_port",
                    Integer.toString(tlsPort),
                    "jks_path",
                    keyStore.toString(),
                    "key_store_type",
                    "pkcs12",
                    "key_store_password",
                    STORE_PASSWORD,
                    "key_manager_password",
                    STORE_PASSWORD));
        }
        start();
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public void start() throws IOException {
        server = new Server();
        server.startServer(
                new MemoryConfig(settings),
                List.of(),
                null,
                (client, user, given) -> "operator".equals(user) && Arrays.equals(given, password.getBytes(UTF_8)),
                null);
        MoquetteRepairs.apply(server);
    }

    public String url() {
        return "tcp://127.0.0.1:" + port;
    }

    public synchronized void publish(String topic, byte[] payload) {
        try {
            if (publisher == null) {
                publisher = new MqttClient(url(), Connection.newClientId(), new MemoryPersistence());
                MqttConnectOptions options = new MqttConnectOptions();
                // Paho frees a message's place only after the publisher has gone on.
                options.setMaxInflight(1000);
                publisher.connect(options);
            }
            publisher.publish(topic, payload, 1, false);
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        }
    }

    public void publish(Message message) {
        publish(Messages.TOPIC, message.toJson());
    }

    @Override
    public synchronized void close() throws MqttException {
        if (publisher != null) {
            publisher.disconnect(0);
            publisher = null;
        }
        if (server != null) {
            MoquetteRepairs.stop(server);
            server = null;
        }
    }
}

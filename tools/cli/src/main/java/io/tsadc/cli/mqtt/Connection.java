package io.tsadc.cli.mqtt;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One session with a broker, subscribed at QoS 1. Once it is lost, open another. Any thread may call. */
public final class Connection implements AutoCloseable {
    private static final int TIMEOUT_S = 10;
    private static final int KEEP_ALIVE_S = 20;
    private static final int GOODBYE_MS = 2000;

    /** The broker is there but does not accept this client, so trying again is unlikely to help. */
    static final class RefusedException extends IOException {
        RefusedException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    private final BrokerAddress broker;
    private final MqttAsyncClient client;
    private boolean closing;

    private Connection(BrokerAddress broker, MqttAsyncClient client) {
        this.broker = broker;
        this.client = client;
    }

    /** Returns a client id that no other client has, and that is short enough for every broker. */
    public static String newClientId() {
        return "tsadc-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    }

    /**
     * Connects and subscribes.
     *
     * @param receiver gets each topic and payload on the connection's thread; while it is busy, the broker waits
     * @throws IOException with one line that says what to check
     */
    public static Connection open(
            BrokerAddress broker, String clientId, List<String> filters, BiConsumer<String, byte[]> receiver)
            throws IOException {
        Connection connection = null;
        BrokerSockets sockets = new BrokerSockets(broker);
        try {
            // The sockets know the address. Paho's own parser refuses some valid host names.
            connection =
                    new Connection(broker, new MqttAsyncClient("tcp://127.0.0.1", clientId, new MemoryPersistence()));
            connection.connect(sockets, filters, receiver);
            return connection;
        } catch (MqttException e) {
            if (connection != null) {
                connection.close();
            }
            throw ConnectionFailure.explain(broker, sockets, e);
        }
    }

    private void connect(BrokerSockets sockets, List<String> filters, BiConsumer<String, byte[]> receiver)
            throws MqttException {
        client.setManualAcks(true);
        client.setCallback(new MqttCallback() {
            @Override
            public void messageArrived(String topic, MqttMessage message) throws MqttException {
                receiver.accept(topic, message.getPayload());
                acknowledge(message);
            }

            @Override
            public void connectionLost(Throwable cause) {
                // The owner asks isOpen.
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {
                // The sender waits on the token.
            }
        });
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setSocketFactory(sockets);
        options.setConnectionTimeout(TIMEOUT_S);
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        if (broker.user() != null) {
            options.setUserName(broker.user());
        }
        if (broker.password() != null) {
            options.setPassword(broker.password().toCharArray());
        }
        finish(client.connect(options));
        sockets.noteLogin();
        for (String filter : filters) {
            if (finish(client.subscribe(filter, 1)).getGrantedQos()[0] == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
                throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
            }
        }
    }

    /** Left to itself, Paho may acknowledge after its goodbye, which stops Moquette from serving other clients. */
    private synchronized void acknowledge(MqttMessage message) throws MqttException {
        if (!closing) {
            client.messageArrivedComplete(message.getId(), message.getQos());
        }
    }

    private static IMqttToken finish(IMqttToken token) throws MqttException {
        token.waitForCompletion(TimeUnit.SECONDS.toMillis(TIMEOUT_S));
        return token;
    }

    public boolean isOpen() {
        return client.isConnected();
    }

    /** Sends at QoS 0, at which neither we nor the broker may deliver the message twice. */
    public void sendAtMostOnce(String topic, byte[] payload) throws IOException {
        try {
            finish(client.publish(topic, payload, 0, false));
        } catch (MqttException e) {
            throw new IOException("lost the connection to " + broker + " while sending", e);
        }
    }

    /** Ends Paho's threads. Its own close is left out: that only clears fields, under a thread that may still read. */
    @Override
    public void close() {
        synchronized (this) {
            closing = true;
        }
        try {
            if (!saidGoodbye()) {
                client.disconnectForcibly(0, 0, false);
            }
        } catch (MqttException e) {
            // The connection is gone either way, and the broker keeps nothing of a clean session.
        }
    }

    private boolean saidGoodbye() {
        try {
            client.disconnect(0).waitForCompletion(GOODBYE_MS);
            return true;
        } catch (MqttException e) {
            return false;
        }
    }
}

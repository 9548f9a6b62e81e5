package io.tsadc.devhost;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.net.UnknownHostException;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection to the broker, from connect to loss. It is never reused, so no state of Paho's outlives an outage. */
final class BrokerSession implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerSession.class);
    private static final int TIMEOUT_S = 5;
    private static final int KEEP_ALIVE_S = 30;
    private static final long GOODBYE_MS = 500;

    private final MqttAsyncClient client;
    /** The JVM clears this before it throws an OutOfMemoryError on any thread. */
    private final SoftReference<Object> heapHasLasted = new SoftReference<>(new Object());

    private BrokerSession(MqttAsyncClient client) {
        this.client = client;
    }

    /** Connects, and subscribes to the gateway's requests. */
    static BrokerSession open(CloudSettings cloud, BiConsumer<String, byte[]> requests) throws IOException {
        var session = new BrokerSession(newClient(cloud));
        var options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(TIMEOUT_S);
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        // The store sets the real limit; Paho's own count lags behind its callbacks.
        options.setMaxInflight(1000);
        try {
            session.client.connect(options).waitForCompletion(TimeUnit.SECONDS.toMillis(TIMEOUT_S));
            session.client
                    .subscribe(
                            cloud.gateway().requestFilter(),
                            1,
                            (topic, message) -> requests.accept(topic, message.getPayload()))
                    .waitForCompletion(TimeUnit.SECONDS.toMillis(TIMEOUT_S));
            return session;
        } catch (OutOfMemoryError e) {
            session.close();
            throw e;
        } catch (MqttException e) {
            session.close();
            Throwable cause = requireNonNullElse(e.getCause(), e);
            String reason = cause instanceof UnknownHostException
                    ? "unknown host"
                    : requireNonNullElse(cause.getMessage(), e.getMessage());
            throw new IOException(
                    "cannot connect to the broker at " + cloud.brokerUrl() + " (" + reason
                            + "); check its address and that it is running",
                    e);
        }
    }

    private static MqttAsyncClient newClient(CloudSettings cloud) throws IOException {
        // With Kura's plain client id, two dev hosts on one broker would throw each other out for ever.
        String clientId =
                cloud.gateway().clientId() + "-" + UUID.randomUUID().toString().substring(0, 8);
        try {
            return new MqttAsyncClient(cloud.brokerUrl(), clientId, new MemoryPersistence());
        } catch (MqttException | IllegalArgumentException e) {
            throw new IOException("'" + cloud.brokerUrl() + "' is not a broker's address; write tcp://HOST:PORT", e);
        }
    }

    /** A full heap can end Paho's threads or lose a packet while Paho still calls itself connected. */
    boolean isUsable() {
        return client.isConnected() && heapHasLasted.get() != null;
    }

    /** Returns at once. The callback runs when the broker has confirmed the message, or at QoS 0 when it is sent. */
    void send(MessageStore.Message message, Runnable delivered) throws MqttException {
        client.publish(
                message.topic(), message.bytes(), message.qos(), message.retain(), null, new IMqttActionListener() {
                    @Override
                    public void onSuccess(IMqttToken token) {
                        delivered.run();
                    }

                    @Override
                    public void onFailure(IMqttToken token, Throwable cause) {
                        LOG.debug("Message {} will be sent again", message.id(), cause);
                    }
                });
    }

    @Override
    public void close() {
        try {
            if (client.isConnected()) {
                client.disconnect(0).waitForCompletion(GOODBYE_MS);
            }
        } catch (MqttException e) {
            LOG.debug("The broker took no goodbye", e);
        }
        try {
            // This frees the socket and the threads. Paho's close() would add nothing but a race with its receiver.
            client.disconnectForcibly(0, 1, false);
        } catch (MqttException e) {
            LOG.debug("The connection did not close", e);
        }
    }
}

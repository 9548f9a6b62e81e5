package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.eclipse.kura.cloudconnection.listener.CloudDeliveryListener;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Forwards the store to the broker on a thread of its own, and reconnects after any failure. */
final class Uplink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Uplink.class);
    private static final Duration LIVENESS_CHECK = Duration.ofMillis(100);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);
    private static final Duration LAST_MESSAGES = Duration.ofSeconds(2);

    /** Must return quickly. */
    interface Listener extends CloudConnectionListener, CloudDeliveryListener {}

    private final CloudSettings cloud;
    private final MessageStore store;
    private final BiConsumer<String, byte[]> requests;
    private final Listener listener;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("uplink"));
    private volatile @Nullable BrokerSession session;
    private @Nullable Throwable failure;

    private Uplink(CloudSettings cloud, MessageStore store, BiConsumer<String, byte[]> requests, Listener listener)
            throws IOException {
        this.cloud = cloud;
        this.store = store;
        this.requests = requests;
        this.listener = listener;
        if (cloud.needsBroker()) {
            session = BrokerSession.open(cloud, requests);
        }
    }

    static Uplink connect(
            CloudSettings cloud, MessageStore store, BiConsumer<String, byte[]> requests, Listener listener)
            throws IOException {
        var uplink = new Uplink(cloud, store, requests, listener);
        uplink.thread.execute(uplink::run);
        return uplink;
    }

    boolean isConnected() {
        BrokerSession open = session;
        return open != null && open.isUsable();
    }

    private void run() {
        boolean sessionUsable = session != null;
        // Paho swallows interrupts, so the flag alone cannot be trusted to end this.
        while (!thread.isShutdown()) {
            try {
                if (sessionUsable) {
                    sessionUsable = false;
                    forwardWhileConnected();
                    LOG.warn("Lost the broker at {}; messages are kept until it is back", cloud.brokerUrl());
                    listener.onConnectionLost();
                }
                sessionUsable = reconnect();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            } catch (RuntimeException | Error e) {
                // Logging needs memory, which may be what is missing. The next connection reports this.
                failure = e;
            }
        }
    }

    private void forwardWhileConnected() throws InterruptedException {
        BrokerSession open = requireNonNull(session);
        while (open.isUsable()) {
            MessageStore.Message message = store.take(LIVENESS_CHECK);
            if (message == null) {
                continue;
            }
            try {
                open.send(message, () -> confirm(message));
            } catch (MqttException e) {
                LOG.debug("Could not send message {}", message.id(), e);
                return;
            } catch (IllegalArgumentException e) {
                LOG.warn("Dropped a message whose topic MQTT cannot carry: {}", e.getMessage());
                store.confirm(message);
            }
        }
    }

    private void confirm(MessageStore.Message message) {
        if (store.confirm(message) && message.qos() > 0) {
            listener.onMessageConfirmed(Long.toString(message.id()));
        }
    }

    private boolean reconnect() throws InterruptedException {
        Thread.sleep(RETRY_PAUSE.toMillis());
        closeSession();
        store.takeBackInFlight();
        try {
            session = BrokerSession.open(cloud, requests);
        } catch (IOException e) {
            LOG.debug("No broker yet", e);
            return false;
        }
        if (failure != null) {
            LOG.warn("The uplink has recovered from {}", failure.toString());
            failure = null;
        }
        LOG.warn("The broker at {} is back; {} messages were kept", cloud.brokerUrl(), store.size());
        listener.onConnectionEstablished();
        return true;
    }

    private void closeSession() {
        BrokerSession open = session;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void close() {
        try {
            store.awaitEmpty(isConnected() ? LAST_MESSAGES : Duration.ZERO);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Threads.stop(thread);
        closeSession();
        listener.onDisconnected();
        if (store.size() > 0) {
            LOG.warn("{} messages never reached the broker", store.size());
        }
    }
}

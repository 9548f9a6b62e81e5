package io.tsadc.devhost;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.interception.AbstractInterceptHandler;
import io.moquette.interception.messages.InterceptPublishMessage;
import io.netty.buffer.ByteBufUtil;
import io.tsadc.wire.Payload;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An MQTT broker on 127.0.0.1 that keeps nothing on disk. Thread-safe. */
public final class Broker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Broker.class);
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_TOPIC_AND_HEADER_BYTES = 70_000;
    private static final long WATCH_INTERVAL_MS = 1000;

    private final List<BiConsumer<String, byte[]>> listeners = new CopyOnWriteArrayList<>();
    private final Thread watchdog = Threads.named("broker-watchdog").newThread(this::watch);
    private final int port;
    private @Nullable Server server;
    private boolean wanted = true;

    private Broker(int port) throws IOException {
        this.port = tryPort(port);
        server = launch();
        watchdog.start();
    }

    /**
     * Starts a broker.
     *
     * @param port 0 for any free one
     * @throws BindException if the port is taken or not allowed
     */
    public static Broker start(int port) throws IOException {
        return new Broker(port);
    }

    public int port() {
        return port;
    }

    public String url() {
        return "tcp://" + LOOPBACK + ":" + port;
    }

    /**
     * Passes on the topic and bytes of every message that the broker accepts, on one thread of the broker's. Unlike a
     * subscriber, a listener misses nothing around a {@link #restart}.
     */
    public void listen(BiConsumer<String, byte[]> listener) {
        listeners.add(listener);
    }

    /** Ends an outage, or causes a short one: listens on the same port again, with no session or retained message. */
    public synchronized void restart() throws IOException {
        stop();
        wanted = true;
        tryPort(port);
        server = launch();
    }

    /** Drops all clients and frees the port, until {@link #restart}. */
    public synchronized void stop() {
        wanted = false;
        halt();
    }

    private void halt() {
        if (server != null) {
            MoquetteRepairs.stop(server);
            server = null;
        }
    }

    private void watch() {
        while (true) {
            try {
                Thread.sleep(WATCH_INTERVAL_MS);
                restartIfBroken();
            } catch (InterruptedException e) {
                return;
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                // The heap may still be full, so nothing is logged. The next turn tries again.
            }
        }
    }

    private synchronized void restartIfBroken() throws IOException {
        if (wanted && (server == null || MoquetteRepairs.hasLostAThread(server))) {
            LOG.warn("The embedded broker has lost a thread, and starts again");
            halt();
            tryPort(port);
            server = launch();
        }
    }

    @Override
    public void close() {
        stop();
        watchdog.interrupt();
    }

    /** Moquette leaves its threads behind when it cannot bind, and is late in telling which free port it took. */
    private static int tryPort(int port) throws IOException {
        try (var trial = new ServerSocket()) {
            trial.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            return trial.getLocalPort();
        } catch (BindException e) {
            throw new BindException("cannot listen on " + LOOPBACK + ":" + port + " (" + e.getMessage() + ")");
        }
    }

    private Server launch() throws IOException {
        var settings = new Properties();
        settings.setProperty("host", LOOPBACK);
        settings.setProperty("port", Integer.toString(port));
        settings.setProperty("allow_anonymous", "true");
        // mosquitto_sub sends no client id unless it is given one.
        settings.setProperty("allow_zero_byte_client_id", "true");
        settings.setProperty("telemetry_enabled", "false");
        settings.setProperty("persistence_enabled", "false");
        settings.setProperty("buffer_flush_millis", "0");
        settings.setProperty(
                "netty.mqtt.message_size", Integer.toString(Payload.MAX_BYTES + MAX_TOPIC_AND_HEADER_BYTES));
        var started = new Server();
        started.startServer(new MemoryConfig(settings), List.of(new Tap()));
        MoquetteRepairs.apply(started);
        return started;
    }

    private final class Tap extends AbstractInterceptHandler {
        @Override
        public String getID() {
            return "listeners";
        }

        @Override
        public void onPublish(InterceptPublishMessage message) {
            try {
                listeners.forEach(listener ->
                        listener.accept(message.getTopicName(), ByteBufUtil.getBytes(message.getPayload())));
            } finally {
                super.onPublish(message);
            }
        }

        @Override
        public void onSessionLoopError(Throwable error) {
            LOG.warn("The embedded broker failed", error);
        }
    }
}

package io.tsadc.cli.mqtt;

import io.tsadc.cli.OnShutdown;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Passes a broker's telemetry to a listener in the background, and reconnects for as long as it is open. */
public final class Subscription implements AutoCloseable {
    public static final List<String> EVERYTHING = List.of("#");
    public static final Duration FOR_EVER = Duration.ofMillis(Long.MAX_VALUE);

    private static final long CHECK_MS = 250;
    private static final long MAX_RETRY_MS = 4000;
    /** Every job sends a status once a minute. */
    private static final Duration SILENCE = Duration.ofSeconds(70);

    private final BrokerAddress broker;
    private final List<String> filters;
    private final Listener listener;
    private final Intake intake;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable Connection connection;
    private volatile @Nullable IOException failure;
    private volatile long connectedNs;
    private boolean awaitsFirstMessage = true;

    private Subscription(BrokerAddress broker, List<String> filters, Listener listener) {
        this.broker = broker;
        this.filters = filters;
        this.listener = listener;
        this.intake = new Intake(listener);
    }

    /** Returns once subscribed, or throws: a first connection that fails is most likely a mistake. */
    public static Subscription open(BrokerAddress broker, List<String> filters, Listener listener) throws IOException {
        Subscription feed = new Subscription(broker, filters, listener);
        feed.connect();
        return feed.keptConnected();
    }

    /** As {@link #open}, but a broker that cannot be reached yet is waited for. One that refuses us still throws. */
    public static Subscription openPatiently(BrokerAddress broker, List<String> filters, Listener listener)
            throws IOException {
        try {
            return open(broker, filters, listener);
        } catch (Connection.RefusedException e) {
            throw e;
        } catch (IOException e) {
            listener.onConnection(false, String.valueOf(e.getMessage()));
            return new Subscription(broker, filters, listener).keptConnected();
        }
    }

    private Subscription keptConnected() {
        Thread keeper = new Thread(this::keepConnected, "tsadc-feed");
        keeper.setDaemon(true);
        keeper.start();
        return this;
    }

    private void connect() throws IOException {
        connection = Connection.open(broker, Connection.newClientId(), filters, this::receive);
        connectedNs = System.nanoTime();
        tell(true, "listening to " + String.join(" ", filters) + " at " + broker);
    }

    private void keepConnected() {
        try {
            for (long waitMs = CHECK_MS; !ended.await(waitMs, TimeUnit.MILLISECONDS); ) {
                waitMs = isOrGetsConnected() ? CHECK_MS : Math.min(2 * waitMs, MAX_RETRY_MS);
                giveUpStale();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        disconnect();
    }

    private boolean isOrGetsConnected() {
        Connection current = connection;
        if (current != null && current.isOpen()) {
            reportSilence();
            return true;
        }
        if (current != null) {
            disconnect();
            tell(false, "lost the connection to " + broker + "; reconnecting");
        }
        try {
            connect();
            return true;
        } catch (Connection.RefusedException e) {
            tell(false, String.valueOf(e.getMessage()));
            return false;
        } catch (IOException e) {
            // The listener already knows that the broker is away.
            return false;
        }
    }

    private void disconnect() {
        Connection current = connection;
        connection = null;
        if (current != null) {
            current.close();
        }
    }

    private synchronized void tell(boolean connected, String detail) {
        if (ended.getCount() > 0) {
            listener.onConnection(connected, detail);
        }
    }

    private synchronized void reportSilence() {
        if (awaitsFirstMessage && ended.getCount() > 0 && System.nanoTime() - connectedNs > SILENCE.toNanos()) {
            awaitsFirstMessage = false;
            listener.onSilence();
        }
    }

    private synchronized void giveUpStale() {
        intake.giveUpStale();
    }

    private synchronized void receive(String topic, byte[] payload) {
        if (ended.getCount() == 0) {
            return;
        }
        awaitsFirstMessage = false;
        try {
            intake.accept(topic, payload);
        } catch (IOException e) {
            failure = e;
        }
        if (failure != null || listener.isDone()) {
            ended.countDown();
        }
    }

    /**
     * Waits until the listener is done, the time is up or the user presses Ctrl-C. Then closes the feed and runs the
     * given code, which Ctrl-C waits for.
     *
     * @throws IOException if that is what ended the listener
     */
    public void runFor(Duration duration, Runnable lastWords) throws IOException, InterruptedException {
        try (var unused = OnShutdown.holdingExit(ended::countDown)) {
            try {
                ended.await(duration.toMillis(), TimeUnit.MILLISECONDS);
            } finally {
                close();
                lastWords.run();
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Waits for the listener's current call, reports incomplete waveforms, and makes no call afterwards. */
    @Override
    public void close() {
        ended.countDown();
        synchronized (this) {
            intake.finish();
        }
        disconnect();
    }
}

package io.tsadc.benchmarks.gateway;

import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.TelemetryException;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows one job's messages at the broker. Safe for any thread. */
final class Subscriber {
    // Under emulation on a busy machine, the gateway takes minutes to start.
    private static final int PATIENCE_SECONDS = 300;

    private final Consumer<Telemetry> onMessage;
    private String job = "";
    private String said = "nothing";
    private BooleanSupplier gatewayAlive = () -> false;
    private boolean running;
    private long summaries;
    private @Nullable Deliveries deliveries;

    /** The consumer gets the messages of all jobs. */
    Subscriber(Consumer<Telemetry> onMessage) {
        this.onMessage = onMessage;
    }

    synchronized void take(byte[] bytes) {
        long arrivalMicros = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        try {
            Payload payload = Encoding.decodeAny(bytes);
            Telemetry message = Telemetry.read(new Message(0, payload.metrics(), payload.body()));
            onMessage.accept(message);
            if (message.header().job().equals(job)) {
                take(message, arrivalMicros);
            }
        } catch (WireException | TelemetryException e) {
            said = "something unreadable: " + e.getMessage();
        }
        notifyAll();
    }

    private void take(Telemetry message, long arrivalMicros) {
        if (message.content() instanceof Status status) {
            said = status.state() + ": " + status.detail();
            running = status.state().equals(Status.RUNNING);
        } else if (message.content() instanceof Summary summary) {
            if (summary.measurements().stream().anyMatch(line -> line.values().getOrDefault("valid", 0.0) == 0)) {
                // It would cost less than a real one, so it does not count as delivered.
                said = "that a measurement is not valid";
                return;
            }
            summaries++;
            if (deliveries == null) {
                deliveries = new Deliveries(summary, arrivalMicros);
            } else {
                deliveries.add(summary, arrivalMicros);
            }
        }
    }

    synchronized void follow(String name, BooleanSupplier alive) {
        gatewayAlive = alive;
        job = name;
        running = false;
    }

    synchronized void awaitRunning() throws InterruptedException {
        await(() -> running);
    }

    /** Forgets what has come, and returns when the next summary has. */
    synchronized void beginCounting() throws InterruptedException {
        deliveries = null;
        await(() -> deliveries != null);
    }

    /** Waits for one more summary, so that a job that has gone silent does not pass, and returns all. */
    synchronized Deliveries endCounting() throws InterruptedException {
        long before = summaries;
        await(() -> summaries > before);
        job = "";
        return Objects.requireNonNull(deliveries);
    }

    private void await(BooleanSupplier condition) throws InterruptedException {
        for (long start = System.nanoTime(); !condition.getAsBoolean(); wait(1000)) {
            if (!gatewayAlive.getAsBoolean()
                    || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new IllegalStateException("job " + job + " does not deliver; it last said " + said);
            }
        }
    }
}

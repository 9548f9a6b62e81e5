package io.tsadc.kura.publish;

import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.TopicLevel;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes one job's messages from a worker of its own, so that no publisher can hold up sampling. Messages wait while
 * their publisher is missing or full. Safe for any thread.
 */
public final class Outbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final long IDLE_CAPACITY_BYTES = 256 * 1024;
    private static final long PAUSE_NANOS = 500_000_000;
    private static final long FLUSH_NANOS = 500_000_000;
    private static final int MAX_REFUSALS = 3;

    private final String job;
    private final Clock clock;
    private final Publishers publishers;
    private final RankedQueue queue = new RankedQueue(IDLE_CAPACITY_BYTES);
    private final IdentityHashMap<CloudPublisher, Long> pausedAtNanos = new IdentityHashMap<>();
    private final AtomicBoolean flushing = new AtomicBoolean();
    private final Worker worker;
    private volatile boolean jsonBody;
    private volatile String problem = "";
    private volatile CompletableFuture<Boolean> restsAgain = new CompletableFuture<>();

    public Outbox(String job, Clock clock, Publishers publishers) {
        this.job = job;
        this.clock = clock;
        this.publishers = publishers;
        this.worker = clock.start("tsadc-publish-" + TopicLevel.of(job), this::step);
    }

    public void setCapacityBytes(long bytes) {
        queue.setCapacityBytes(bytes);
    }

    public void setJsonBody(boolean inBody) {
        jsonBody = inBody;
    }

    public void add(Kind kind, Message message) {
        queue.add(kind, message);
        worker.wake();
    }

    public void addWaveform(List<Message> pieces) {
        queue.addWaveform(pieces);
        worker.wake();
    }

    /** Has waiting messages tried again, as after a publisher has come. */
    public void wake() {
        worker.wake();
    }

    public long droppedMessages() {
        return queue.dropped();
    }

    public long queuedBytes() {
        return queue.bytes();
    }

    /** Returns why messages are not getting out, or an empty string. */
    public String problem() {
        return publishers.forKind(Kind.STATUS).isPresent()
                ? problem
                : "no publisher matches CloudPublisher.target: create it, or pick another";
    }

    private long step() {
        CompletableFuture<Boolean> resting = restsAgain;
        boolean lastChance = flushing.getAndSet(false);
        pausedAtNanos.values().removeIf(since -> lastChance || clock.nanos() - since >= PAUSE_NANOS);
        for (Kind kind : RankedQueue.RANKS) {
            Optional<CloudPublisher> publisher =
                    publishers.forKind(kind).filter(one -> !pausedAtNanos.containsKey(one));
            Optional<RankedQueue.Entry> entry = publisher.flatMap(ready -> queue.take(kind));
            if (entry.isPresent()) {
                send(publisher.get(), entry.get());
                return 0;
            }
        }
        resting.complete(true);
        return pausedAtNanos.isEmpty() ? Task.IDLE : PAUSE_NANOS;
    }

    private void send(CloudPublisher publisher, RankedQueue.Entry entry) {
        try {
            publisher.publish(KuraMessages.of(job, entry.kind(), entry.message(), jsonBody));
            problem = "";
        } catch (KuraException e) {
            note(e);
            // A full store or an absent cloud service passes. Anything else may be this message's own fault.
            boolean passes =
                    e instanceof KuraStoreCapacityReachedException || e.getCode() == KuraErrorCode.SERVICE_UNAVAILABLE;
            int refusals = entry.refusals() + (passes ? 0 : 1);
            if (refusals < MAX_REFUSALS) {
                queue.putBack(new RankedQueue.Entry(entry.kind(), entry.message(), entry.bytes(), refusals));
                pausedAtNanos.put(publisher, clock.nanos());
            } else {
                queue.countDrop();
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
            queue.countDrop();
            note(e);
        }
    }

    private void note(Throwable failure) {
        if (problem.isEmpty()) {
            LOG.warn("Job {} cannot publish: {}", Text.quote(job), failure.toString());
        }
        problem = "the publisher refuses messages: " + failure;
    }

    /** Waits briefly for what can be published now, and drops the rest. */
    public void flushOrDrop() {
        CompletableFuture<Boolean> resting = new CompletableFuture<>();
        flushing.set(true);
        restsAgain = resting;
        worker.wake();
        try {
            clock.await(resting, FLUSH_NANOS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        queue.dropAll();
    }

    @Override
    public void close() {
        flushOrDrop();
        worker.close();
        if (queue.dropped() > 0) {
            LOG.warn("Job {} ended with {} messages lost in all", Text.quote(job), queue.dropped());
        }
    }
}

package io.tsadc.kura.publish;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.supervision.ReplaceableWorker;
import io.tsadc.kura.supervision.SupervisedWorker;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.TopicLevel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one job's messages from a worker of its own, so that no publisher can hold up sampling. Messages wait while
 * their publisher is missing, full or stuck. Safe for any thread.
 */
public final class Outbox implements AutoCloseable {
    private static final long IDLE_CAPACITY_BYTES = 256 * 1024;
    private static final long FLUSH_NANOS = 250_000_000;
    private static final long STOP_NANOS = 50_000_000;
    private static final long REPLACE_NANOS = 5_000_000_000L;
    private static final int MAX_REFUSALS = 3;
    private static final List<Kind> SUMMARY_FIRST = List.of(Kind.STATUS, Kind.EVENT, Kind.SUMMARY, Kind.WAVEFORM);
    private static final List<Kind> WAVEFORM_FIRST = List.of(Kind.STATUS, Kind.EVENT, Kind.WAVEFORM, Kind.SUMMARY);

    private final String job;
    private final Clock clock;
    private final Publishers publishers;
    private final MessageQueue queue;
    private final List<PublisherLink> links = new CopyOnWriteArrayList<>();
    private final AtomicInteger sending = new AtomicInteger();
    private final ReplaceableWorker worker;
    private long checkedBinds;
    private volatile boolean jsonBody;
    private volatile boolean summaryWasLast;
    private volatile boolean closed;
    private volatile MessageQueue.@Nullable Entry lastTotals;
    private volatile CompletableFuture<Boolean> idle = new CompletableFuture<>();
    private volatile CompletableFuture<Boolean> seenFlush = idle;

    public Outbox(String job, Clock clock, Publishers publishers) {
        this.job = job;
        this.clock = clock;
        this.publishers = publishers;
        this.queue = new MessageQueue(clock, IDLE_CAPACITY_BYTES);
        this.worker = new ReplaceableWorker(newWorker(), this::newWorker, () -> {});
        worker.current().start();
    }

    private SupervisedWorker newWorker() {
        return new SupervisedWorker(clock, "tsadc-publish-" + TopicLevel.of(job), this::step, this::closeUnusedLinks);
    }

    public void setCapacityBytes(long messageBytes, long waveformBytes) {
        queue.setCapacityBytes(messageBytes, waveformBytes);
    }

    public void setJsonBody(boolean inBody) {
        jsonBody = inBody;
    }

    /** Writes a message and queues it. If writing throws, the message counts as dropped. */
    public void add(Priority priority, Supplier<Message> writer) {
        queue.add(priority, writer);
        wake();
    }

    public void addWaveform(Priority priority, List<Message> pieces) {
        queue.addWaveform(priority, pieces);
        wake();
    }

    /** Has waiting messages tried again, as after a publisher has come. */
    public void wake() {
        worker.current().wake();
    }

    public long droppedMessages() {
        return queue.dropped();
    }

    /** Returns the messages that no publisher has taken yet. */
    public long waitingMessages() {
        return queue.size() + sending.get();
    }

    public long queuedBytes() {
        return queue.bytes();
    }

    /** Returns the totals of the last status or summary that a publisher took. */
    public Losses reportedLosses() {
        MessageQueue.Entry last = lastTotals;
        return last == null
                ? Losses.NONE
                : new Losses(total(last, "lost.board"), total(last, "lost.host"), total(last, "lost.uplink"));
    }

    private static long total(MessageQueue.Entry entry, String name) {
        return entry.message().metrics().get(name) instanceof Long total ? total : 0;
    }

    /** Returns how long the oldest message has been waiting for a publisher. */
    public long waitedNanos() {
        return SUMMARY_FIRST.stream().mapToLong(queue::waitedNanos).max().orElse(0);
    }

    public int waitingStatuses() {
        return queue.size(Priority.STATUS);
    }

    List<PublisherLink> linksInUse() {
        return links.stream().filter(this::inUse).toList();
    }

    @SuppressWarnings("ReferenceEquality") // Each flush has a future of its own.
    private long step() {
        CompletableFuture<Boolean> flushed = idle;
        // A flush gives a publisher that has just refused one more try.
        boolean lastChance = flushed != seenFlush;
        seenFlush = flushed;
        closeUnusedLinks();
        boolean paused = false;
        // Summaries and wanted waveforms take turns, so that a slow publisher starves neither.
        for (Kind kind : summaryWasLast && queue.holdsWantedWaveform() ? WAVEFORM_FIRST : SUMMARY_FIRST) {
            PublisherLink link = publishers.forKind(kind).map(this::linkTo).orElse(null);
            if (link != null && link.paused() && !lastChance) {
                paused = true;
            } else if (link != null && sendNext(link, kind)) {
                return 0;
            }
        }
        flushed.complete(true);
        return paused ? PublisherLink.PAUSE_NANOS : Task.IDLE;
    }

    /** Returns false if there was nothing to send, or another thread is stuck in the publisher. */
    private boolean sendNext(PublisherLink link, Kind kind) {
        if (!link.enter()) {
            return false;
        }
        MessageQueue.Entry entry = queue.take(kind);
        if (entry == null) {
            link.leave();
            return false;
        }
        sending.incrementAndGet();
        boolean kept = false;
        try {
            kept = send(link, entry, kind);
        } finally {
            queue.countDrops(kept ? 0 : 1);
            sending.decrementAndGet();
            link.leave();
        }
        return true;
    }

    /** Returns false if the message is lost. */
    private boolean send(PublisherLink link, MessageQueue.Entry entry, Kind kind) {
        boolean tookTheLast = link.refusal() == Refusal.NONE;
        Refusal refusal = publish(link, entry, kind);
        if (refusal != Refusal.NONE) {
            // A message that is refused again and again while others are taken is itself at fault.
            MessageQueue.Entry again = refusal.unclear() && tookTheLast ? entry.refusedAgain() : entry;
            boolean kept = refusal != Refusal.BAD_MESSAGE && again.refusals() < MAX_REFUSALS;
            if (kept) {
                queue.putBack(again);
            }
            return kept;
        }
        summaryWasLast = kind == Kind.SUMMARY || (summaryWasLast && kind != Kind.WAVEFORM);
        // A status overtakes the summaries that wait, whose totals are then out of date.
        MessageQueue.Entry last = lastTotals;
        if ((kind == Kind.STATUS || kind == Kind.SUMMARY) && (last == null || entry.order() > last.order())) {
            lastTotals = entry;
        }
        return true;
    }

    private Refusal publish(PublisherLink link, MessageQueue.Entry entry, Kind kind) {
        try {
            return link.publish(() -> KuraMessages.of(job, kind, entry.message(), jsonBody));
        } catch (OutOfMemoryError e) {
            return Refusal.UNAVAILABLE;
        }
    }

    private PublisherLink linkTo(CloudPublisher publisher) {
        return links.stream().filter(link -> link.isTo(publisher)).findFirst().orElseGet(() -> {
            PublisherLink link = new PublisherLink(publisher, clock, () -> publishers.carriesSummaries(publisher));
            links.add(link);
            return link;
        });
    }

    private boolean inUse(PublisherLink link) {
        return !closed
                && SUMMARY_FIRST.stream()
                        .anyMatch(kind ->
                                publishers.forKind(kind).filter(link::isTo).isPresent());
    }

    // A link that a thread is stuck in is left to that thread.
    private void closeUnusedLinks() {
        for (PublisherLink link : List.copyOf(links)) {
            if (!inUse(link) && link.enter()) {
                links.remove(link);
                link.close();
            }
        }
    }

    /** Replaces a worker that is stuck, so that other publishers are served. For the supervisor. */
    public synchronized void check(long tickNanos) {
        if (!closed) {
            worker.current().observe(tickNanos, 0);
            long binds = publishers.binds();
            worker.check(worker.current().stalledNanos() >= REPLACE_NANOS, binds != checkedBinds);
            checkedBinds = binds;
        }
    }

    /** Waits briefly for what can be published now, and drops the rest. */
    public void flushOrDrop() {
        CompletableFuture<Boolean> flushed = new CompletableFuture<>();
        idle = flushed;
        wake();
        SupervisedWorker.await(clock, flushed, FLUSH_NANOS);
        queue.dropAll();
    }

    /** Publishes what it can in a fraction of a second, and leaves a stuck worker to end by itself. */
    @Override
    public void close() {
        flushOrDrop();
        synchronized (this) {
            closed = true;
        }
        worker.current().stop(STOP_NANOS);
    }
}

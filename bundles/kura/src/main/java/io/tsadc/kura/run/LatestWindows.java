package io.tsadc.kura.run;

import io.tsadc.hal.time.Clock;
import io.tsadc.telemetry.Summary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Each job's latest window, published or not, for those who act on it within the gateway. Safe for any thread. */
public final class LatestWindows {
    /**
     * A window that has been evaluated.
     *
     * @param serial rises from 1 with each window of any job
     * @param nanos when it was evaluated
     */
    public record Entry(String job, long serial, long nanos, Supplier<Summary> summary) {}

    private final Clock clock;
    private final AtomicLong serials = new AtomicLong();
    private final Map<String, Entry> byJob = new ConcurrentHashMap<>();
    private final List<Consumer<Entry>> listeners = new CopyOnWriteArrayList<>();

    public LatestWindows(Clock clock) {
        this.clock = clock;
    }

    void put(String job, Supplier<Summary> summary) {
        Entry entry = new Entry(job, serials.incrementAndGet(), clock.nanos(), summary);
        byJob.put(job, entry);
        listeners.forEach(listener -> listener.accept(entry));
    }

    /** Forgets the window of a run that has ended. */
    void forget(String job) {
        byJob.remove(job);
    }

    public Optional<Entry> of(String job) {
        return Optional.ofNullable(byJob.get(job));
    }

    /** Adds a listener, which runs on the jobs' threads and so must return at once. */
    public void addListener(Consumer<Entry> listener) {
        listeners.add(listener);
    }

    public void removeListener(Consumer<Entry> listener) {
        listeners.remove(listener);
    }
}

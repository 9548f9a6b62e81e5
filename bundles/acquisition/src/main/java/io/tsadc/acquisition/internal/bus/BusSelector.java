package io.tsadc.acquisition.internal.bus;

import io.tsadc.acquisition.internal.admission.Limits;
import io.tsadc.hal.Bus;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a session on the best of the buses that are offered. If one cannot be opened or closed it is tried again,
 * and no lesser bus takes its place, so that nobody gets simulated data by accident. Safe for any thread.
 */
public final class BusSelector {
    private static final long RETRY_NANOS = 1_000_000_000;

    private final Limits limits;
    private final Consumer<String> verbose;
    private final Runnable onChange;
    private final List<Bus> buses = new ArrayList<>();
    private final AtomicReference<@Nullable Worker> retrier = new AtomicReference<>();
    private volatile @Nullable Bus best;
    private volatile @Nullable Session session;
    private volatile @Nullable Throwable failure;
    private volatile @Nullable Session unclosed;
    private long serial;

    public BusSelector(Limits limits, Consumer<String> verbose, Runnable onChange) {
        this.limits = limits;
        this.verbose = verbose;
        this.onChange = onChange;
    }

    /** Changes the list of buses, and has let go of any that left it when it returns. */
    public void change(Consumer<List<Bus>> edit) {
        Worker stale = null;
        try {
            synchronized (this) {
                edit.accept(buses);
                Bus chosen = bestOffered();
                if (chosen == null ? best == null : chosen.equals(best)) {
                    return;
                }
                stale = retrier.getAndSet(null);
                unclosed = session == null ? unclosed : session;
                session = null;
                failure = null;
                best = chosen;
                open();
            }
            keepRetrying();
        } finally {
            // Outside the lock, which the retrier's step may be waiting for.
            if (stale != null) {
                stale.close();
            }
        }
        onChange.run();
    }

    /** Allocates nothing, so that a bus is let go of even on a full heap. */
    private @Nullable Bus bestOffered() {
        Bus chosen = null;
        for (int i = 0; i < buses.size(); i++) {
            if (chosen == null || buses.get(i).source().compareTo(chosen.source()) < 0) {
                chosen = buses.get(i);
            }
        }
        return chosen;
    }

    private void open() {
        try {
            Session closing = unclosed;
            if (closing != null) {
                closing.close();
                unclosed = null;
            }
            Bus chosen = best;
            session = chosen == null ? null : new Session(chosen, ++serial, limits, verbose);
            failure = null;
        } catch (RuntimeException | Error e) {
            failure = e;
        }
    }

    /** Starting a thread can fail too, so this is also called whenever someone asks for the session. */
    private void keepRetrying() {
        Session closing = unclosed;
        Bus chosen = closing == null ? best : closing.bus();
        if (chosen == null || failure == null || retrier.get() != null) {
            return;
        }
        try {
            long dueNanos = chosen.clock().nanos() + RETRY_NANOS;
            Worker started = chosen.clock().start("tsadc-engine-retry", () -> {
                long restNanos = dueNanos - chosen.clock().nanos();
                return restNanos > 0 ? restNanos : retry();
            });
            if (!retrier.compareAndSet(null, started)) {
                started.close();
            }
        } catch (OutOfMemoryError e) {
            failure = e;
        }
    }

    private long retry() {
        Optional<BusNotice> before = notice();
        Worker done = null;
        synchronized (this) {
            if (session == null) {
                open();
            }
            if (failure == null) {
                done = retrier.getAndSet(null);
            }
        }
        if (done != null) {
            done.close();
        }
        if (!notice().equals(before)) {
            onChange.run();
        }
        return RETRY_NANOS;
    }

    public Optional<Session> session() {
        keepRetrying();
        return Optional.ofNullable(session);
    }

    /** Returns the bus that is in use, or is being opened. */
    public Optional<Bus> best() {
        return Optional.ofNullable(best);
    }

    /** Says why the best bus could not be opened. */
    public Optional<BusNotice> notice() {
        Bus chosen = best;
        Throwable cause = failure;
        if (chosen == null || cause == null) {
            return Optional.empty();
        }
        String why = cause instanceof TsadcException ? String.valueOf(cause.getMessage()) : cause.toString();
        return Optional.of(
                new BusNotice(chosen.source(), "its drain could not be opened, and is being tried again: " + why));
    }
}

package io.tsadc.kura.driver;

import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.run.LatestWindows;
import io.tsadc.kura.schedule.IntervalSchedule;
import io.tsadc.kura.schedule.Schedule;
import io.tsadc.telemetry.TopicLevel;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;

/**
 * Tells listeners of each window of a job, and between windows of a change in its health or of why none comes. It has
 * its own thread, so that a slow Wire graph holds up no job, and a read that waits for a board holds up no alarm.
 */
final class ValueListeners implements AutoCloseable {
    private static final int MOST_WAITING_WINDOWS = 256;

    private final Gateway gateway;
    private final Records records;
    private final DriverProblems problems;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Queue<LatestWindows.Entry> waiting = new ArrayBlockingQueue<>(MOST_WAITING_WINDOWS);
    // From the first window that is dropped until the listeners have caught up.
    private final AtomicBoolean overflowed = new AtomicBoolean();
    private final Consumer<LatestWindows.Entry> onWindow = this::offer;
    private final Worker worker;
    private volatile Schedule schedule = Schedule.NEVER;

    ValueListeners(Gateway gateway, Records records, DriverProblems problems) {
        this.gateway = gateway;
        this.records = records;
        this.problems = problems;
        this.worker = gateway.clock().start("tsadc-values", this::step);
        gateway.windows().addListener(onWindow);
    }

    void setIntervalMs(long intervalMs) {
        schedule = new IntervalSchedule(gateway.clock(), intervalMs);
        worker.wake();
    }

    void add(Subscription subscription) {
        subscriptions.add(subscription);
        worker.wake();
    }

    void remove(ChannelListener listener) {
        subscriptions.removeIf(subscription -> subscription.cancelIfOf(listener));
    }

    private void offer(LatestWindows.Entry window) {
        if (!listenersOf(window).isEmpty()) {
            while (!waiting.offer(window)) {
                waiting.poll();
                overflowed.set(true);
            }
            worker.wake();
        }
    }

    private List<Subscription> listenersOf(LatestWindows.Entry window) {
        return subscriptions.stream()
                .filter(one -> one.job().equals(window.job()) || one.job().equals(TopicLevel.of(window.job())))
                .toList();
    }

    private long step() {
        LatestWindows.Entry window = waiting.poll();
        if (window != null) {
            tellOf(window);
        } else {
            overflowed.set(false);
        }
        problems.setListenersSlow(overflowed.get());
        if (!subscriptions.isEmpty() && schedule.poll().run()) {
            tellOfChanges();
        }
        return window != null ? 0 : subscriptions.isEmpty() ? Task.IDLE : schedule.nanosUntilDue();
    }

    private void tellOf(LatestWindows.Entry window) {
        List<Subscription> listeners = listenersOf(window).stream()
                .filter(one -> one.toldWindow() < window.serial())
                .toList();
        List<ChannelRecord> readings =
                listeners.stream().map(Subscription::newRecord).toList();
        records.read(readings, job -> new JobValues(gateway, job, Optional.of(window)));
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).setToldWindow(window.serial());
            listeners.get(i).tell(readings.get(i));
        }
    }

    private void tellOfChanges() {
        for (Subscription subscription : subscriptions) {
            ChannelRecord reading = subscription.newRecord();
            long serial = readLatest(reading);
            // A newer window is still in the queue, and must not overtake those before it.
            if (serial <= subscription.toldWindow() || subscription.toldWindow() == 0) {
                subscription.setToldWindow(Math.max(serial, subscription.toldWindow()));
                subscription.tellIfChanged(reading);
            }
        }
    }

    /** Fills in the record, and returns the serial of its window, or 0. */
    private long readLatest(ChannelRecord reading) {
        AtomicLong serial = new AtomicLong();
        records.read(List.of(reading), job -> {
            JobValues values = new JobValues(gateway, job, Optional.empty());
            serial.set(values.windowSerial());
            return values;
        });
        return serial.get();
    }

    @Override
    public void close() {
        gateway.windows().removeListener(onWindow);
        worker.close();
    }
}

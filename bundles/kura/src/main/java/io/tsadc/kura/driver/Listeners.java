package io.tsadc.kura.driver;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import io.tsadc.kura.schedule.IntervalSchedule;
import io.tsadc.kura.schedule.Schedule;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;

/** Reads the boards' channels that assets listen to, and tells of each analog reading and of every other change. */
final class Listeners implements AutoCloseable {
    private final Records records;
    private final Clock clock;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Worker worker;
    private volatile Schedule schedule = Schedule.NEVER;

    Listeners(Records records, Clock clock) {
        this.records = records;
        this.clock = clock;
        this.worker = clock.start("tsadc-listeners", this::step);
    }

    void setIntervalMs(long intervalMs) {
        schedule = new IntervalSchedule(clock, intervalMs);
        worker.wake();
    }

    void add(Subscription subscription) {
        subscriptions.add(subscription);
        worker.wake();
    }

    void remove(ChannelListener listener) {
        subscriptions.removeIf(subscription -> subscription.cancelIfOf(listener));
    }

    private long step() {
        List<Subscription> current = List.copyOf(subscriptions);
        if (current.isEmpty()) {
            return Task.IDLE;
        }
        if (schedule.poll().run()) {
            List<ChannelRecord> readings =
                    current.stream().map(Subscription::newRecord).toList();
            records.read(readings);
            for (int i = 0; i < current.size(); i++) {
                tell(current.get(i), readings.get(i));
            }
        }
        return schedule.nanosUntilDue();
    }

    private static void tell(Subscription subscription, ChannelRecord reading) {
        if (subscription.kind().analog() && reading.getValue() != null) {
            subscription.tell(reading);
        } else {
            subscription.tellIfChanged(reading);
        }
    }

    @Override
    public void close() {
        worker.close();
    }
}

package io.tsadc.kura.driver;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import io.tsadc.kura.schedule.IntervalSchedule;
import io.tsadc.kura.schedule.Schedule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelEvent;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the channels that assets listen to, and tells of each analog reading and of every other change. */
final class Listeners implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

    private static final class Subscription {
        final ChannelListener listener;
        final Map<String, Object> config;
        final String name;
        final DataType type;
        final boolean analog;
        String told = "";

        Subscription(Map<String, Object> config, ChannelListener listener) {
            this.listener = listener;
            this.config = new HashMap<>(config);
            this.name = String.valueOf(config.get("+name"));
            this.type = DataType.getDataType(String.valueOf(config.get("+value.type")));
            this.analog =
                    new Settings(config).choice("signal", Point.Kind.VOLTS).analog();
        }

        ChannelRecord newRecord() {
            ChannelRecord record = ChannelRecord.createReadRecord(name, type);
            record.setChannelConfig(config);
            return record;
        }

        void tell(ChannelRecord record) {
            TypedValue<?> value = record.getValue();
            String outcome = value == null
                    ? Objects.requireNonNull(record.getChannelStatus()).getExceptionMessage() + "!"
                    : Arrays.deepToString(new Object[] {value.getValue()});
            if ((analog && value != null) || !outcome.equals(told)) {
                told = outcome;
                listener.onChannelEvent(new ChannelEvent(record));
            }
        }
    }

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

    void add(Map<String, Object> config, ChannelListener listener) {
        subscriptions.add(new Subscription(config, listener));
        worker.wake();
    }

    void remove(ChannelListener listener) {
        subscriptions.removeIf(subscription -> subscription.listener.equals(listener));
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

    private void tell(Subscription subscription, ChannelRecord reading) {
        try {
            if (subscriptions.contains(subscription)) {
                subscription.tell(reading);
            }
        } catch (RuntimeException e) {
            LOG.warn("The listener of channel {} failed", Text.quote(subscription.name), e);
        }
    }

    @Override
    public void close() {
        worker.close();
    }
}

package io.tsadc.kura.driver;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelEvent;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A listener on one channel, and what it was last told. For one thread, but for {@link #cancelIfOf}. */
final class Subscription {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);

    private final ChannelListener listener;
    private final Map<String, Object> config;
    private final String name;
    private final DataType type;
    private final Point.Kind kind;
    private final String job;
    private String told = "";
    private long toldWindow;
    private volatile boolean cancelled;

    Subscription(Map<String, Object> config, ChannelListener listener) {
        this.listener = listener;
        this.config = new HashMap<>(config);
        this.name = String.valueOf(config.get("+name"));
        this.type = DataType.getDataType(String.valueOf(config.get("+value.type")));
        this.kind = Point.kindOf(config);
        this.job = new Settings(config).text("job", "").strip();
    }

    Point.Kind kind() {
        return kind;
    }

    String job() {
        return job;
    }

    /** Returns the serial of the last window that it was told of, or 0. */
    long toldWindow() {
        return toldWindow;
    }

    void setToldWindow(long serial) {
        toldWindow = serial;
    }

    /** Ends the subscription if it is this listener's, and says whether it was. */
    boolean cancelIfOf(ChannelListener other) {
        cancelled |= listener.equals(other);
        return cancelled;
    }

    ChannelRecord newRecord() {
        ChannelRecord record = ChannelRecord.createReadRecord(name, type);
        record.setChannelConfig(config);
        return record;
    }

    void tellIfChanged(ChannelRecord record) {
        if (!outcome(record).equals(told)) {
            tell(record);
        }
    }

    void tell(ChannelRecord record) {
        told = outcome(record);
        try {
            if (!cancelled) {
                listener.onChannelEvent(new ChannelEvent(record));
            }
        } catch (RuntimeException e) {
            LOG.warn("The listener of channel {} failed", Text.quote(name), e);
        }
    }

    private static String outcome(ChannelRecord record) {
        TypedValue<?> value = record.getValue();
        return value == null
                ? Objects.requireNonNull(record.getChannelStatus()).getExceptionMessage() + "!"
                : Arrays.deepToString(new Object[] {value.getValue()});
    }
}

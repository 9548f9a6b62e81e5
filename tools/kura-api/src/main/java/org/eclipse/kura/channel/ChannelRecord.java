package org.eclipse.kura.channel;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.jspecify.annotations.Nullable;

/** One read or write of one channel. Not thread-safe. */
public class ChannelRecord {
    private final String name;
    private final @Nullable DataType valueType;
    private @Nullable Map<String, Object> config;
    private @Nullable ChannelStatus status;
    private @Nullable TypedValue<?> value;
    private @Nullable String unit;
    private long timestampMs;

    private ChannelRecord(String name, @Nullable DataType valueType) {
        this.name = requireNonNull(name);
        this.valueType = valueType;
    }

    public static ChannelRecord createReadRecord(String name, DataType valueType) {
        return new ChannelRecord(name, requireNonNull(valueType));
    }

    public static ChannelRecord createReadRecord(String name, DataType valueType, String unit) {
        ChannelRecord read = createReadRecord(name, valueType);
        read.setUnit(unit);
        return read;
    }

    public static ChannelRecord createWriteRecord(String name, TypedValue<?> value) {
        var write = new ChannelRecord(name, value.getType());
        write.setValue(value);
        return write;
    }

    public static ChannelRecord createStatusRecord(String name, ChannelStatus status) {
        var report = new ChannelRecord(name, null);
        report.setChannelStatus(status);
        return report;
    }

    public String getChannelName() {
        return name;
    }

    /** The type that the asset asks for; null in a status record. */
    public @Nullable DataType getValueType() {
        return valueType;
    }

    /** The channel's attributes, all as Strings. An asset always sets them. */
    public @Nullable Map<String, Object> getChannelConfig() {
        return config;
    }

    public void setChannelConfig(Map<String, Object> config) {
        this.config = requireNonNull(config);
    }

    public @Nullable ChannelStatus getChannelStatus() {
        return status;
    }

    public void setChannelStatus(ChannelStatus status) {
        this.status = requireNonNull(status);
    }

    public @Nullable TypedValue<?> getValue() {
        return value;
    }

    public void setValue(TypedValue<?> value) {
        this.value = requireNonNull(value);
    }

    public @Nullable String getUnit() {
        return unit;
    }

    public void setUnit(String unit) {
        this.unit = unit;
    }

    public long getTimestamp() {
        return timestampMs;
    }

    public void setTimestamp(long timestampMs) {
        this.timestampMs = timestampMs;
    }
}

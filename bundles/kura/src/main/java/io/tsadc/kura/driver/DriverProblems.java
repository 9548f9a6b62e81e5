package io.tsadc.kura.driver;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.ChannelStatus;
import org.eclipse.kura.type.DataType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the gateway and the log what is wrong with a driver's settings and its channels. Safe for any thread. */
final class DriverProblems {
    private static final Logger LOG = LoggerFactory.getLogger(DriverProblems.class);
    private static final int MOST_CHANNELS_NAMED = 8;
    private static final double HARMLESS_ROUNDING = 0.01;

    private final Gateway gateway;
    private final String component;
    private final Set<String> roundedChannels = new TreeSet<>();
    private final Map<String, String> failedWrites = new TreeMap<>();
    private boolean listenersSlow;
    private String faults = "";
    private List<String> warnings = List.of();
    private String told = "";
    private boolean closed;

    DriverProblems(Gateway gateway, String driverName) {
        this.gateway = gateway;
        this.component = "TS-ADC driver " + Text.quote(driverName);
    }

    synchronized void setFaults(String faults, List<String> warnings) {
        this.faults = faults;
        this.warnings = warnings;
        tell();
    }

    /** Notes the channels that read volts as whole numbers, which is Kura's default for a new channel. */
    synchronized void check(List<ChannelRecord> records) {
        for (ChannelRecord record : records) {
            Settings config = new Settings(Objects.requireNonNullElse(record.getChannelConfig(), Map.of()));
            Point.Kind kind = config.choice("signal", Point.Kind.VOLTS);
            boolean volts = config.sound("signal") && (kind == Point.Kind.VOLTS || kind == Point.Kind.DAC_VOLTS);
            if (volts && isWhole(record)) {
                roundedChannels.add(nameOf(record));
            }
        }
        tell();
    }

    /** Notes a job's value that loses much as a whole number. Watts for a PLC do not. */
    synchronized void checkRounding(ChannelRecord record, Object value) {
        if (isWhole(record)
                && value instanceof Double real
                && Math.abs(Math.rint(real) - real) > HARMLESS_ROUNDING * Math.abs(real)
                && roundedChannels.add(nameOf(record))) {
            tell();
        }
    }

    private static boolean isWhole(ChannelRecord record) {
        return record.getValueType() == DataType.INTEGER || record.getValueType() == DataType.LONG;
    }

    /** Notes the writes that failed, since Wires pass over that in silence. */
    synchronized void checkWritten(List<ChannelRecord> records) {
        for (ChannelRecord record : records) {
            ChannelStatus status = Objects.requireNonNull(record.getChannelStatus());
            if (status.getChannelFlag() == ChannelFlag.SUCCESS) {
                failedWrites.remove(nameOf(record));
            } else if (failedWrites.size() < MOST_CHANNELS_NAMED) {
                failedWrites.putIfAbsent(nameOf(record), String.valueOf(status.getExceptionMessage()));
            }
        }
        tell();
    }

    synchronized void setListenersSlow(boolean slow) {
        listenersSlow = slow;
        tell();
    }

    /** Forgets the channels of an asset that is changed or deleted. */
    synchronized void forget(List<ChannelRecord> records) {
        records.forEach(record -> roundedChannels.remove(nameOf(record)));
        // Kura does not say which channels the asset wrote. A write that still fails is noted again.
        failedWrites.clear();
        tell();
    }

    synchronized void close() {
        closed = true;
        gateway.setProblem(component, "");
    }

    private static String nameOf(ChannelRecord record) {
        return Text.quote(String.valueOf(record.getChannelName()));
    }

    private void tell() {
        List<String> parts = new ArrayList<>(warnings);
        if (!faults.isEmpty()) {
            parts.add("settings rejected, so their defaults apply: " + faults);
        }
        if (!roundedChannels.isEmpty()) {
            List<String> named =
                    roundedChannels.stream().limit(MOST_CHANNELS_NAMED).toList();
            parts.add("values are rounded to whole numbers in the asset channel " + String.join(", ", named)
                    + (named.size() < roundedChannels.size() ? " and others" : "") + ": set value.type to DOUBLE");
        }
        failedWrites.forEach((channel, why) -> parts.add("the asset channel " + channel + " was not written: " + why));
        if (listenersSlow) {
            parts.add("listeners miss windows, since they take too long: put a FIFO after the asset in the Wire graph,"
                    + " or lengthen the job's windows");
        }
        String text = String.join("; ", parts);
        if (!closed && !text.equals(told)) {
            told = text;
            gateway.setProblem(component, text);
            if (!text.isEmpty()) {
                LOG.warn("{}: {}", component, text);
            }
        }
    }
}

package io.tsadc.kura.driver;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the gateway and the log what is wrong with a driver's settings and its channels. Safe for any thread. */
final class DriverProblems {
    private static final Logger LOG = LoggerFactory.getLogger(DriverProblems.class);
    private static final int MOST_CHANNELS_NAMED = 8;

    private final Gateway gateway;
    private final String component;
    private final Set<String> roundedChannels = new TreeSet<>();
    private String faults = "";
    private String told = "";
    private boolean closed;

    DriverProblems(Gateway gateway, String driverName) {
        this.gateway = gateway;
        this.component = "TS-ADC driver " + Text.quote(driverName);
    }

    synchronized void setFaults(String faults) {
        this.faults = faults;
        tell();
    }

    /** Notes the channels that read volts as whole numbers, which is Kura's default for a new channel. */
    synchronized void check(List<ChannelRecord> records) {
        for (ChannelRecord record : records) {
            Settings config = new Settings(Objects.requireNonNullElse(record.getChannelConfig(), Map.of()));
            Point.Kind kind = config.choice("signal", Point.Kind.VOLTS);
            boolean volts = config.sound("signal") && (kind == Point.Kind.VOLTS || kind == Point.Kind.DAC_VOLTS);
            if (volts && (record.getValueType() == DataType.INTEGER || record.getValueType() == DataType.LONG)) {
                roundedChannels.add(nameOf(record));
            }
        }
        tell();
    }

    /** Forgets the channels of an asset that is changed or deleted. */
    synchronized void forget(List<ChannelRecord> records) {
        records.forEach(record -> roundedChannels.remove(nameOf(record)));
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
        List<String> parts = new ArrayList<>();
        if (!faults.isEmpty()) {
            parts.add("settings rejected, so their defaults apply: " + faults);
        }
        if (!roundedChannels.isEmpty()) {
            List<String> named =
                    roundedChannels.stream().limit(MOST_CHANNELS_NAMED).toList();
            parts.add("volts are rounded to whole numbers in the asset channel " + String.join(", ", named)
                    + (named.size() < roundedChannels.size() ? " and others" : "") + ": set value.type to DOUBLE");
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

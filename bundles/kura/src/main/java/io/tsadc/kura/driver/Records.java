package io.tsadc.kura.driver;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Frames;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.gateway.Outputs;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.ChannelStatus;
import org.eclipse.kura.type.DataType;

/** Fills in an asset's records. Each gets a status and a time, whatever happens to the others. Safe for any thread. */
final class Records {
    private final Gateway gateway;
    private final Acquisition acquisition;
    private final CounterTotals counters;
    private final DriverProblems problems;
    private final String writer;

    Records(Gateway gateway, CounterTotals counters, DriverProblems problems, String driverName) {
        this.problems = problems;
        this.gateway = gateway;
        this.acquisition = gateway.acquisition();
        this.counters = counters;
        this.writer = "Driver " + Text.quote(driverName);
    }

    void read(List<ChannelRecord> records) {
        read(records, job -> new JobValues(gateway, job, Optional.empty()));
    }

    /** The same, with the jobs' values from elsewhere than their latest windows. */
    void read(List<ChannelRecord> records, Function<String, JobValues> valuesOfJob) {
        IdentityHashMap<ChannelRecord, Point> points = new IdentityHashMap<>();
        records.forEach(record -> attempt(record, () -> points.put(record, Point.parse(record.getChannelConfig()))));
        AnalogReads analog = new AnalogReads(acquisition, gateway.clock(), List.copyOf(points.values()));
        Map<String, JobValues> jobs = new HashMap<>();
        points.forEach((record, point) -> attempt(record, () -> {
            Object reading = switch (point.kind()) {
                case VALUE -> readValue(record, point, jobs.computeIfAbsent(point.job(), valuesOfJob));
                case VOLTS, CODE -> readAnalog(record, point, analog.frameOf(point));
                default -> readDigital(point);
            };
            record.setValue(Values.as(Objects.requireNonNullElse(record.getValueType(), DataType.DOUBLE), reading));
        }));
    }

    private Object readValue(ChannelRecord record, Point point, JobValues job) {
        job.timeMs(point.metric()).ifPresent(record::setTimestamp);
        Object value = job.read(point.metric());
        problems.checkRounding(record, value);
        return value;
    }

    private static Object readAnalog(ChannelRecord record, Point point, Frames frame) {
        int column = frame.format().channels().indexOf(point.number());
        record.setTimestamp(frame.startMicros() / 1000);
        if (point.kind() == Point.Kind.VOLTS) {
            return frame.volts(column, 0);
        }
        return (long) frame.code(column, 0);
    }

    private Object readDigital(Point point) {
        return switch (point.kind()) {
            case INPUT -> (acquisition.board(point.board()).digitalInputs() >> point.number() & 1) == 1;
            case COUNTER -> (long) acquisition.board(point.board()).counter(point.number());
            case COUNTER_TOTAL -> counters.read(point.board(), point.number());
            case OUTPUT -> acquisition.board(point.board()).digitalOutput();
            case DAC_VOLTS -> lastWritten(point).volts();
            default -> (long) lastWritten(point).code();
        };
    }

    private Outputs.DacValue lastWritten(Point point) {
        return gateway.outputs()
                .lastWritten(point.board(), point.number())
                .orElseThrow(() -> TsadcException.badParameter("DAC " + point.number() + " of board " + point.board()
                        + " cannot be read back: write it first"));
    }

    void write(List<ChannelRecord> records) {
        records.forEach(record -> attempt(
                record, () -> write(Point.parse(record.getChannelConfig()), Values.toWrite(record.getValue()))));
        problems.checkWritten(records);
    }

    private void write(Point point, Settings value) {
        Outputs outputs = gateway.outputs();
        switch (point.kind()) {
            case OUTPUT -> outputs.setOutput(writer, point.board(), checked(value, value.whole("value", 0, 0, 1)) == 1);
            case DAC_CODE -> {
                long code = checked(value, value.whole("value", 0, 0, DacRange.MAX_CODE));
                outputs.setDacCode(writer, point.board(), point.number(), point.dacRange(), (int) code);
            }
            case DAC_VOLTS -> {
                double volts = new Quantity(value.text("value", ""), "V").value();
                outputs.setDacVolts(writer, point.board(), point.number(), point.dacRange(), volts);
            }
            default ->
                throw TsadcException.badParameter(
                        Settings.labelOf(point.kind()) + " cannot be written: use output, dac-volts or dac-code");
        }
    }

    private static long checked(Settings settings, long value) {
        settings.throwIfFaulty();
        return value;
    }

    private void attempt(ChannelRecord record, Runnable action) {
        record.setTimestamp(gateway.clock().epochMicros() / 1000);
        try {
            action.run();
            record.setChannelStatus(new ChannelStatus(ChannelFlag.SUCCESS));
        } catch (RuntimeException e) {
            record.setChannelStatus(new ChannelStatus(ChannelFlag.FAILURE, e.getMessage(), e));
        }
    }
}

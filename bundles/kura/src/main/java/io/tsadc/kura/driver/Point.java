package io.tsadc.kura.driver;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.Range;
import io.tsadc.hal.config.Settings;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an asset's channel refers to.
 *
 * @param range the name of an input or DAC range, or empty for the default
 * @param job whose value is read, or empty unless the kind is {@code VALUE}; likewise the metric
 */
record Point(int board, Kind kind, int number, String range, String job, String metric) {
    /** The choices of {@code signal}. */
    enum Kind {
        VOLTS("analog input"),
        CODE("analog input, raw"),
        INPUT("digital input"),
        COUNTER("0 to 65535"),
        COUNTER_TOTAL("counter extended past 16 bits"),
        OUTPUT("digital output"),
        DAC_VOLTS("analog output"),
        DAC_CODE("analog output, raw"),
        VALUE("a result of a job");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        boolean analog() {
            return this == VOLTS || this == CODE;
        }

        /** The value comes first, because the console shows only some 11 characters of a closed drop-down. */
        String title() {
            return Settings.labelOf(this) + ": " + title;
        }
    }

    static final String DEFAULT_RANGE = "default";

    static Point parse(@Nullable Map<String, Object> config) {
        Settings settings = new Settings(config == null ? Map.of() : config);
        Kind kind = settings.choice("signal", Kind.VOLTS);
        if (kind == Kind.VALUE) {
            return ofJob(settings);
        }
        int board = (int) settings.whole("board", 0, 0, Board.SLOTS - 1);
        String range = settings.text("range", DEFAULT_RANGE).strip();
        int number =
                (int) settings.whole("number", 0, 0, (kind.analog() ? BoardModel.ADC24.channels() : Board.EXTRAS) - 1);
        settings.throwIfFaulty();
        return new Point(board, kind, number, range.equalsIgnoreCase(DEFAULT_RANGE) ? "" : range, "", "");
    }

    private static Point ofJob(Settings settings) {
        String job = settings.text("job", "").strip();
        String metric = settings.text("metric", "").strip();
        if (job.isEmpty()) {
            settings.fault("job", "it is empty: give the name of a job");
        }
        if (metric.isEmpty()) {
            settings.fault("metric", "it is empty: give a name from the job's summary, such as ch0.rms, or healthy");
        }
        settings.throwIfFaulty();
        return new Point(0, Kind.VALUE, 0, "", job, metric);
    }

    /** Returns the kind of a channel, whatever is wrong with the rest of it. */
    static Kind kindOf(@Nullable Map<String, Object> config) {
        return new Settings(config == null ? Map.of() : config).choice("signal", Kind.VOLTS);
    }

    boolean analog() {
        return kind.analog();
    }

    Optional<Range> inputRange() {
        return range.isEmpty() ? Optional.empty() : Optional.of(Range.parse(range));
    }

    DacRange dacRange() {
        return range.isEmpty() ? DacRange.DAC_0VU : DacRange.parse(range);
    }
}

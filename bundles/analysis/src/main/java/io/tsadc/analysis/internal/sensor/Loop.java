package io.tsadc.analysis.internal.sensor;

import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Text;
import java.util.List;

/** A 4-20 mA transmitter, read across a shunt. It works from the volts at the pin, whatever the channel's scale. */
public record Loop(int column, double ohms, double low, double high, Value value) implements Calculation {
    public static final BuiltInKind KIND =
            new BuiltInKind("loop", List.of("channel", "ohms", "low", "high", "unit"), Loop::read);

    // At or beyond these, NAMUR NE 43 says that the transmitter has failed.
    private static final double FAILED_LOW_MA = 3.6;
    private static final double FAILED_HIGH_MA = 21;
    // Hum and noise are taken to stay this close to the mean.
    private static final double MAX_RIPPLE_MA = 2;

    private static Loop read(LineKeys keys) {
        keys.setUnit(keys.text("unit", ""), "low", "high");
        Loop loop = new Loop(
                keys.column("channel"),
                keys.number("ohms", 2, 10_000),
                keys.number("low", -1e15, 1e15),
                keys.number("high", -1e15, 1e15),
                new Value("value", keys.text("unit", "")));
        if (loop.low == loop.high) {
            throw new IllegalArgumentException("low= and high= are the same; give the values at 4 mA and at 20 mA");
        }
        return loop;
    }

    @Override
    public List<Value> values() {
        return List.of(value, new Value("ma", "mA"));
    }

    @Override
    public List<String> warnings(List<CodeRange> ranges) {
        CodeRange range = ranges.get(column);
        double topMa = range.highest() * maPerCode(range);
        return topMa > FAILED_HIGH_MA
                ? List.of()
                : List.of("with " + Text.number(ohms) + " ohms the input range ends at "
                        + Text.number(Math.rint(topMa * 10) / 10) + " mA, so it cannot show the 21 mA of a failed"
                        + " transmitter; use a wider range, or at most " + (int) (ohms * topMa / FAILED_HIGH_MA)
                        + " ohms");
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        Column codes = window.column(column);
        if (failsInPart(codes)) {
            results.warn("the current left 3.6 to 21 mA for a part of the window; look for a loose wire");
            return false;
        }
        double ma = codes.meanCode() * maPerCode(codes.range());
        // An open loop sits at the bottom of a unipolar range, and there the 0 mA is true.
        if (Math.abs(ma) > FAILED_LOW_MA && results.warnIfClipped(codes)) {
            return false;
        }
        results.put(1, ma);
        if (failsLow(codes)) {
            results.warn("the current is 3.6 mA or less; look for a cut wire, a lost supply or a failed transmitter");
            return false;
        }
        if (failsHigh(codes)) {
            results.warn("the current is 21 mA or more; look for a short circuit or a failed transmitter");
            return false;
        }
        results.put(0, toValue(codes.range(), codes.meanCode()));
        return true;
    }

    /** Whether the line is valid in this window. */
    boolean isSound(Column codes) {
        return codes.clipped() == 0 && !failsInPart(codes) && !failsLow(codes) && !failsHigh(codes);
    }

    double toValue(CodeRange range, double code) {
        return low + (code * maPerCode(range) - 4) / 16 * (high - low);
    }

    private boolean failsInPart(Column codes) {
        double maPerCode = maPerCode(codes.range());
        double rippleCodes = Math.max(codes.meanCode() - codes.minCode(), codes.maxCode() - codes.meanCode());
        return (codes.minCode() * maPerCode <= FAILED_LOW_MA || codes.maxCode() * maPerCode >= FAILED_HIGH_MA)
                && rippleCodes * maPerCode > MAX_RIPPLE_MA;
    }

    // Both have half a code of slack, so that a current right on a limit counts as failed.
    private boolean failsLow(Column codes) {
        return (codes.meanCode() - 0.5) * maPerCode(codes.range()) <= FAILED_LOW_MA;
    }

    private boolean failsHigh(Column codes) {
        return (codes.meanCode() + 0.5) * maPerCode(codes.range()) >= FAILED_HIGH_MA;
    }

    private double maPerCode(CodeRange range) {
        return 1000 * range.voltsPerCode() / ohms;
    }
}

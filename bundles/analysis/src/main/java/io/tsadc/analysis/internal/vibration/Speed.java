package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.BuiltInKind;
import io.tsadc.analysis.internal.Calculation;
import io.tsadc.analysis.internal.Calculator;
import io.tsadc.analysis.internal.Column;
import io.tsadc.analysis.internal.JobWindow;
import io.tsadc.analysis.internal.LineKeys;
import io.tsadc.analysis.internal.Results;
import io.tsadc.analysis.internal.Rotation;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/** A shaft's speed, from the pulses of a tachometer on an analog input. */
public record Speed(String name, int column, int pulsesPerTurn, int samples, double rateHz) implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind("speed", List.of("channel", "pulses"), Speed::read);

    // What swings by less than this share of the input range is taken for the noise or hum of a shaft that stands.
    private static final double LEAST_SWING = 0.01;
    // Faster pulses cannot be told from the aliases of others.
    private static final double LEAST_PERIOD_SAMPLES = 4;
    // A two-pole motor on 60 Hz.
    private static final double USUAL_TOP_RPM = 3600;

    private static Speed read(LineKeys keys) {
        return new Speed(
                keys.name(), keys.column("channel"), keys.whole("pulses", 1, 1, 10_000), keys.samples(), keys.rateHz());
    }

    @Override
    public List<Value> values() {
        return List.of(new Value("rpm", "r/min"));
    }

    @Override
    public long memoryBytes() {
        return PulseTrain.bytes(samples);
    }

    @Override
    public List<String> warnings(List<CodeRange> ranges) {
        double topRpm = 60 * rateHz / (LEAST_PERIOD_SAMPLES * pulsesPerTurn);
        return topRpm >= USUAL_TOP_RPM
                ? List.of()
                : List.of("a speed above " + (long) topRpm + " r/min would be missed or read wrong at this rate; if the"
                        + " shaft can turn that fast, raise rate.hz");
    }

    @Override
    public Calculator start() {
        PulseTrain pulses = new PulseTrain(samples);
        return (window, results) -> measure(pulses, window, results);
    }

    private boolean measure(PulseTrain pulses, JobWindow window, Results results) {
        Column codes = window.column(column);
        double leastSwing =
                LEAST_SWING * (codes.range().highest() - codes.range().lowest());
        if (codes.maxCode() - codes.minCode() < leastSwing) {
            return false;
        }
        if (!pulses.find(codes, window.samples(), leastSwing)
                || pulses.meanPeriod(pulsesPerTurn) < LEAST_PERIOD_SAMPLES) {
            results.warn("the window does not hold three or more regular pulses from end to end; unless the shaft is"
                    + " starting or stopping, raise samples, raise rate.hz until no pulse is missed, or check the"
                    + " sensor");
            return false;
        }
        double hz = window.rateHz() / (pulses.meanPeriod(pulsesPerTurn) * pulsesPerTurn);
        results.put(0, 60 * hz);
        window.putRotation(name, new Rotation(hz, pulses.spread(pulsesPerTurn)));
        return true;
    }
}

package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.internal.window.Rotation;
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
    // A sine at the frequency of the mains that swings by less than this is taken for hum.
    private static final double MOST_HUM_VOLTS = 1;
    // A sine has more even where a unipolar range cuts off its lower half.
    private static final double LEAST_SINE_SHARE_ON_EDGES = 0.08;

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
            // Not valid all the same, since a cut wire looks no different.
            results.put(0, 0);
            return false;
        }
        if (!pulses.find(codes, window.samples(), leastSwing)
                || pulses.meanPeriod(pulsesPerTurn) < LEAST_PERIOD_SAMPLES) {
            results.warn("the window does not hold three or more regular pulses from end to end; unless the shaft is"
                    + " starting or stopping, raise samples, raise rate.hz until no pulse is missed, or check the"
                    + " sensor");
            return false;
        }
        if (pulses.mayMissMarks(pulsesPerTurn)) {
            results.warn("the pulses are unevenly spaced or doubled, so the speed is left out; space the "
                    + pulsesPerTurn + " marks evenly, or use one mark and pulses=1");
            return false;
        }
        double pulseHz = window.rateHz() / pulses.meanPeriod(pulsesPerTurn);
        if (Hum.isAt(pulseHz) && isWeakSine(codes, window.samples())) {
            results.warn(codes.channel().name() + " carries a weak sine at the mains frequency, which is taken for hum,"
                    + " so the speed is left out; check the cable and its shield, or use a sensor that swings by 1 V");
            return false;
        }
        double hz = pulseHz / pulsesPerTurn;
        results.put(0, 60 * hz);
        window.putRotation(name, new Rotation(hz, pulses.spread(pulsesPerTurn)));
        return true;
    }

    private static boolean isWeakSine(Column codes, int count) {
        return (codes.maxCode() - codes.minCode()) * codes.range().voltsPerCode() < MOST_HUM_VOLTS
                && PulseTrain.shareOnEdges(codes, count) > LEAST_SINE_SHARE_ON_EDGES;
    }
}

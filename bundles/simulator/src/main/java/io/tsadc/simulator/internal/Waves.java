package io.tsadc.simulator.internal;

import io.tsadc.simulator.Signal;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** The synthetic signals. Shapes take the part of a period that has passed, and swing between -1 and 1. */
final class Waves {
    private Waves() {}

    static double sine(double turn) {
        return Math.sin(2 * Math.PI * turn);
    }

    static double square(double turn) {
        return turn < 0.5 ? 1 : -1;
    }

    static double ramp(double turn) {
        return 2 * turn - 1;
    }

    static Signal periodic(DoubleUnaryOperator shape, double hz, double peakVolts, double phaseDegrees) {
        return (seconds, scan, scanSeconds) -> {
            double turns = seconds * hz + phaseDegrees / 360;
            return peakVolts * shape.applyAsDouble(turns - Math.floor(turns));
        };
    }

    static Signal dc(double volts) {
        return (seconds, scan, scanSeconds) -> volts;
    }

    static Signal noise(double rmsVolts, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return (seconds, scan, scanSeconds) -> rmsVolts * random.nextGaussian();
    }

    static Signal sum(Signal a, Signal b) {
        return (seconds, scan, scanSeconds) ->
                a.volts(seconds, scan, scanSeconds) + b.volts(seconds, scan, scanSeconds);
    }

    /** Lets a signal through for a while, once or repeatedly, and gives 0 V otherwise. */
    static Signal gated(Signal signal, double atSeconds, double forSeconds, double everySeconds) {
        Occurrences open =
                new Occurrences((long) (atSeconds * 1e9), (long) (forSeconds * 1e9), (long) (everySeconds * 1e9));
        return (seconds, scan, scanSeconds) ->
                open.nanosLeft((long) (seconds * 1e9)) > 0 ? signal.volts(seconds, scan, scanSeconds) : 0;
    }
}

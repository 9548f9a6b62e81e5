package io.tsadc.simulator.internal;

import io.tsadc.simulator.Signal;
import java.util.SplittableRandom;

/** Each impact sets off a ringing that dies away, as a damaged bearing does in its housing. */
final class Impacts implements Signal {
    /** With more, impacts would often overtake each other. */
    static final double MAX_JITTER = 0.2;

    private final double hz;
    private final double ringHz;
    private final double decaySeconds;
    private final double peakVolts;
    private final double jitter;
    private final long seed;
    // The time of the impact that rings now, and that of the next.
    private double lastSeconds;
    private double nextSeconds;

    /** Scatters each impact around its regular time, with a standard deviation of {@code jitter} periods. */
    Impacts(double hz, double ringHz, double decaySeconds, double peakVolts, double jitter, long seed) {
        this.hz = hz;
        this.ringHz = ringHz;
        this.decaySeconds = decaySeconds;
        this.peakVolts = peakVolts;
        this.jitter = jitter;
        this.seed = seed;
    }

    @Override
    public double volts(double seconds, long scan, double scanSeconds) {
        if (seconds < lastSeconds || seconds >= nextSeconds) {
            long nearest = Math.round(seconds * hz);
            long last = timeOf(nearest) <= seconds ? nearest : nearest - 1;
            lastSeconds = timeOf(last);
            nextSeconds = timeOf(last + 1);
        }
        double sinceImpact = seconds - lastSeconds;
        return peakVolts * Math.exp(-sinceImpact / decaySeconds) * Waves.sine(ringHz * sinceImpact);
    }

    // It follows from the impact's number alone, so that the signal does not depend on when it is sampled.
    private double timeOf(long impact) {
        double periods = jitter * new SplittableRandom((seed << Integer.SIZE) + impact).nextGaussian();
        return (impact + Math.max(-0.5, Math.min(0.5, periods))) / hz;
    }
}

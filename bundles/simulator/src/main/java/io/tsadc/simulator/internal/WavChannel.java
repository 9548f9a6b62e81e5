package io.tsadc.simulator.internal;

import io.tsadc.simulator.Signal;

/** One channel of a recording, with full scale at 1. */
final class WavChannel {
    // The divider can miss a file's rate by one tick, or by one for each of eight groups.
    private static final double SAME_PERIOD_SECONDS = 8 / 32e6;

    private final float[] samples;
    private final double rateHz;

    WavChannel(float[] samples, double rateHz) {
        this.samples = samples;
        this.rateHz = rateHz;
    }

    int length() {
        return samples.length;
    }

    /** Gives one sample a scan at the file's own rate, and interpolates at any other. It ends at 0 V. */
    Signal replay(double fullScaleVolts, boolean loop) {
        return (seconds, scan, scanSeconds) -> {
            boolean sameRate = Math.abs(scanSeconds - 1 / rateHz) < SAME_PERIOD_SECONDS;
            double position = sameRate ? (double) scan : scan * scanSeconds * rateHz;
            long index = (long) position;
            double before = sample(index, loop);
            return fullScaleVolts * (before + (position - (double) index) * (sample(index + 1, loop) - before));
        };
    }

    private double sample(long index, boolean loop) {
        return loop || index < samples.length ? samples[Math.floorMod(index, samples.length)] : 0;
    }
}

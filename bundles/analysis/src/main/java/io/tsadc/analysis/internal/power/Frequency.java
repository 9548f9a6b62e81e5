package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/**
 * Follows the fundamental by how far the voltages' phasors turn from one cycle to the next. The period that it gives is
 * the median of five such readings, because the edge of a dip or a jump in phase spoils two. If all five move
 * one way, as on a generator that slows down, it goes on at that pace. Periods are in samples.
 */
final class Frequency {
    static final int READINGS = 5;
    /** The frequencies that are followed, as parts of the nominal one. */
    static final double LOWEST = 0.7;

    static final double HIGHEST = 1.35;

    private static final double LEAST_SHARE_OF_VOLTAGE = 0.4;
    // A rectifier's current is mostly harmonics.
    private static final double LEAST_SHARE_OF_CURRENT = 0.15;
    // From one cycle to the next, which is 0.75 Hz a second at 50 Hz. Anything slower the median follows well enough.
    private static final double LEAST_DRIFT = 0.0003;
    // From the middle reading, which lies between two cycles, to the middle of the next cycle.
    private static final double CYCLES_AHEAD = 3.5;
    private static final double AGREEMENT = 0.01;
    private static final double STEADY_POWER = 0.01;
    private static final int MOST_CYCLES_LOST = 15;

    private final double nominalPeriod;
    private final Inputs inputs;
    private final double[] lastReal;
    private final double[] lastImaginary;
    private final double[] readings = new double[READINGS];
    private final double[] sorted = new double[READINGS];
    private int count;
    private double drift;
    private double smoothPeriod;
    private double period;
    private double lastPeriod;
    // Zero while there is no earlier cycle with a fundamental to compare with.
    private double lastPower;
    // How many of the readings are from before the voltage was last gone.
    private int staleReadings;
    private int cyclesLost;

    Frequency(double nominalPeriod, Inputs inputs) {
        this.nominalPeriod = nominalPeriod;
        this.inputs = inputs;
        lastReal = new double[inputs.circuit.phases];
        lastImaginary = new double[inputs.circuit.phases];
        period = nominalPeriod;
    }

    /** The length for the next cycle. Without a voltage it stays as it was. */
    double period() {
        return period;
    }

    /** What {@link #follow} last gave, but free of the small jumps in phase that pass for a drift; or NaN. */
    double smoothPeriod() {
        return smoothPeriod;
    }

    /** Forgets the readings so far, and begins with this period. */
    void restart(double guess) {
        period = guess;
        count = 0;
        drift = 0;
        staleReadings = 0;
        lastPower = 0;
        cyclesLost = 0;
    }

    /** Goes on from the period that is now known, with a cycle that does not follow the last one. */
    void settle() {
        Arrays.fill(readings, period);
        count = READINGS;
        lastPower = 0;
    }

    /**
     * Takes the cycle after the last one.
     *
     * @param length the period with which it was cut
     * @return its true period, or NaN if it has no fundamental of about that length
     */
    double follow(Cycle cycle, double length) {
        double power = fundamentalPower(cycle);
        double result = Double.NaN;
        smoothPeriod = Double.NaN;
        if (power > 0 && lastPower > 0) {
            double reading = (length + lastPeriod) / 2 / (1 + turn(cycle));
            if (Math.abs(reading / length - 1) < AGREEMENT) {
                // A changing amplitude turns the phasor too, so the median is then the better value.
                double median = staleReadings > READINGS / 2 ? Double.NaN : length;
                double smooth = drift == 0 ? median : reading;
                result = Math.abs(power / lastPower - 1) < STEADY_POWER ? reading : smooth;
                // Both edges of a short dip can spoil even the median, but then the next reading differs from it.
                smoothPeriod = Math.abs(reading / smooth - 1) < CYCLES_AHEAD * LEAST_DRIFT ? smooth : Double.NaN;
            }
            take(reading);
        }
        System.arraycopy(cycle.real, 0, lastReal, 0, lastReal.length);
        System.arraycopy(cycle.imaginary, 0, lastImaginary, 0, lastImaginary.length);
        lastPeriod = length;
        lastPower = power;
        staleReadings = power > 0 ? staleReadings : READINGS;
        cyclesLost = Double.isNaN(result) && inputs.alternates(cycle) ? cyclesLost + 1 : 0;
        if (cyclesLost > MOST_CYCLES_LOST) {
            // From one end of the range, as after a motor has run down, a supply at the other end cannot be found.
            restart(nominalPeriod);
        }
        return result;
    }

    private double fundamentalPower(Cycle cycle) {
        double fundamental = 0;
        double all = 0;
        for (int phase = 0; phase < inputs.circuit.phases; phase++) {
            fundamental += cycle.fundamentalSquare(phase);
            all += cycle.acSquare(phase);
        }
        double leastShare = inputs.circuit.hasVoltages() ? LEAST_SHARE_OF_VOLTAGE : LEAST_SHARE_OF_CURRENT;
        return inputs.alternates(cycle) && fundamental > leastShare * all ? fundamental : 0;
    }

    /** In whole turns. Each phase weighs as its voltage squared, so one that is lost or reversed does no harm. */
    private double turn(Cycle cycle) {
        double real = 0;
        double imaginary = 0;
        for (int phase = 0; phase < inputs.circuit.phases; phase++) {
            real += cycle.real[phase] * lastReal[phase] + cycle.imaginary[phase] * lastImaginary[phase];
            imaginary += cycle.imaginary[phase] * lastReal[phase] - cycle.real[phase] * lastImaginary[phase];
        }
        return Math.atan2(imaginary, real) / (2 * Math.PI);
    }

    private void take(double reading) {
        System.arraycopy(readings, 0, readings, 1, READINGS - 1);
        readings[0] = reading;
        staleReadings = Math.max(0, staleReadings - 1);
        count = Math.min(count + 1, READINGS);
        System.arraycopy(readings, 0, sorted, 0, count);
        Arrays.sort(sorted, 0, count);
        drift = count == READINGS ? drift() : 0;
        double next = sorted[count / 2] + CYCLES_AHEAD * drift;
        period = Math.max(nominalPeriod / HIGHEST, Math.min(nominalPeriod / LOWEST, next));
    }

    /** The smallest step between the readings if all go the same way, and otherwise 0. */
    private double drift() {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 1; i < READINGS; i++) {
            least = Math.min(least, readings[i - 1] - readings[i]);
            most = Math.max(most, readings[i - 1] - readings[i]);
        }
        double slowest = LEAST_DRIFT * nominalPeriod;
        return least > slowest ? least : most < -slowest ? most : 0;
    }
}

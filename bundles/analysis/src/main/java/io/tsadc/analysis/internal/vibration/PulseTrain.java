package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.window.Column;
import java.util.Arrays;

/** Finds a tachometer's pulses in a window, without its noise and double pulses. Times are in samples. */
final class PulseTrain {
    // An edge must pass both of these shares of the swing, so noise on a slow edge cannot count twice.
    private static final double LOW_LEVEL = 0.35;
    private static final double HIGH_LEVEL = 0.65;
    // By this share a period may differ from the one before it.
    private static final double TOLERANCE = 0.25;
    private static final int LEAST_PULSES = 3;
    private static final int MAX_STARTS = 8;
    private static final int PARTS = 4;
    // Noise is taken to make single turns differ by no more than this share.
    private static final double MAX_TURN_NOISE = 0.08;
    // An edge within this share of a period from a pulse is that pulse's bounce, and not a mark of its own.
    private static final double BOUNCE = 0.05;

    private final double[] edges;
    // First the intervals between the edges, and in the end the times of the true pulses.
    private final double[] pulses;
    private int edgeCount;
    private int pulseCount;

    PulseTrain(int samples) {
        edges = new double[samples / 2 + 1];
        pulses = new double[edges.length];
    }

    static long bytes(int samples) {
        return 2L * Double.BYTES * (samples / 2 + 1);
    }

    /** Returns whether regular pulses fill the window. Only then do the other methods apply. */
    boolean find(Column column, int samples, double leastSwing) {
        if (findBetween(column, samples, column.minCode(), column.maxCode())) {
            return true;
        }
        // A spike may have stretched the swing, so try the extremes that two samples in a row reach.
        double min = column.maxCode();
        double max = column.minCode();
        for (int i = 1; i < samples; i++) {
            min = Math.min(min, Math.max(column.code(i - 1), column.code(i)));
            max = Math.max(max, Math.min(column.code(i - 1), column.code(i)));
        }
        return max - min >= leastSwing && findBetween(column, samples, min, max);
    }

    private boolean findBetween(Column column, int samples, double minCode, double maxCode) {
        double swing = maxCode - minCode;
        findEdges(column, samples, minCode + LOW_LEVEL * swing, minCode + HIGH_LEVEL * swing);
        if (edgeCount < LEAST_PULSES) {
            return false;
        }
        double period = typicalPeriod();
        // The first edge may itself be a false one, so the steadiest train from any of the first few wins.
        int bestStart = -1;
        double leastJitter = Double.POSITIVE_INFINITY;
        for (int start = 0; start < Math.min(edgeCount, MAX_STARTS); start++) {
            double jitter = follow(start, period, samples);
            if (jitter < leastJitter) {
                leastJitter = jitter;
                bestStart = start;
            }
        }
        return bestStart >= 0 && Double.isFinite(follow(bestStart, period, samples));
    }

    /**
     * Whether as many edges were passed over as the shaft made turns. They may then be unevenly spaced marks as well as
     * double pulses, and the two would mean different speeds.
     */
    boolean mayMissMarks(int pulsesPerTurn) {
        int skipped = 0;
        int next = 1;
        for (int i = 0; i < edgeCount && edges[i] < pulses[pulseCount - 1]; i++) {
            while (pulses[next] <= edges[i]) {
                next++;
            }
            double distance = Math.min(edges[i] - pulses[next - 1], pulses[next] - edges[i]);
            if (distance > BOUNCE * (pulses[next] - pulses[next - 1])) {
                skipped++;
            }
        }
        return pulsesPerTurn > 1 && skipped >= Math.max(1, (pulseCount - 1 + skipped) / pulsesPerTurn);
    }

    /** The share of the samples that lie between an edge's two levels: a fifth for a sine, and few for pulses. */
    static double shareOnEdges(Column column, int samples) {
        double swing = column.maxCode() - column.minCode();
        int count = 0;
        for (int i = 0; i < samples; i++) {
            double level = (column.code(i) - column.minCode()) / swing;
            if (level > LOW_LEVEL && level < HIGH_LEVEL) {
                count++;
            }
        }
        return (double) count / samples;
    }

    /** The mean time between pulses. */
    double meanPeriod(int pulsesPerTurn) {
        int periods = inWholeTurns(pulseCount - 1, pulsesPerTurn);
        return (pulses[periods] - pulses[0]) / periods;
    }

    /** The highest speed less the lowest, as a share of the mean. */
    double spread(int pulsesPerTurn) {
        int periods = pulseCount - 1;
        if (periods < 2 * pulsesPerTurn) {
            return spreadOver(Math.max(1, periods / PARTS));
        }
        // Long stretches average out the noise on the edges, but also a speed that hunts quickly.
        double ofTurns = spreadOver(pulsesPerTurn);
        return ofTurns > MAX_TURN_NOISE
                ? ofTurns
                : spreadOver(Math.max(1, periods / PARTS / pulsesPerTurn) * pulsesPerTurn);
    }

    // Compares all stretches of this many periods.
    private double spreadOver(int stretch) {
        int periods = pulseCount - 1;
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int first = 0; first + stretch <= periods; first++) {
            double duration = pulses[first + stretch] - pulses[first];
            shortest = Math.min(shortest, duration);
            longest = Math.max(longest, duration);
        }
        // A sharp edge is only known to a sample.
        double share = 2 * Math.max(0, longest - shortest - 1) / (longest + shortest);
        // The stretches' middles span less than the window.
        return share * periods / (periods - stretch);
    }

    // The marks on a shaft are never quite evenly spaced.
    private static int inWholeTurns(int periods, int pulsesPerTurn) {
        return periods < pulsesPerTurn ? periods : periods - periods % pulsesPerTurn;
    }

    private void findEdges(Column column, int samples, double low, double high) {
        edgeCount = 0;
        int lastLow = -1;
        for (int i = 0; i < samples; i++) {
            double code = column.code(i);
            if (code <= low) {
                lastLow = i;
            } else if (code >= high && lastLow >= 0) {
                edges[edgeCount++] = (crossing(column, lastLow, low) + crossing(column, i - 1, high)) / 2;
                lastLow = -1;
            }
        }
    }

    private static double crossing(Column column, int before, double level) {
        return before + (level - column.code(before)) / (column.code(before + 1) - column.code(before));
    }

    // False edges make short intervals, which may be many but fill little of the time.
    private double typicalPeriod() {
        int count = sortIntervals(0);
        double remaining = (edges[edgeCount - 1] - edges[0]) / 2;
        while (count > 1 && remaining > pulses[count - 1]) {
            remaining -= pulses[--count];
        }
        int wholePeriods = sortIntervals((1 - TOLERANCE) * pulses[count - 1]);
        return pulses[wholePeriods / 2];
    }

    // Skips each edge that comes within the hold-off of the last one taken, and returns the number of intervals.
    private int sortIntervals(double holdOff) {
        int count = 0;
        double last = edges[0];
        for (int i = 1; i < edgeCount; i++) {
            if (edges[i] - last > holdOff) {
                pulses[count++] = edges[i] - last;
                last = edges[i];
            }
        }
        Arrays.sort(pulses, 0, count);
        return count;
    }

    // Takes the edge nearest to where each next pulse is due. Returns how far from there they were at worst, or
    // infinity if the train does not fill the window.
    private double follow(int start, double typicalPeriod, int samples) {
        double period = typicalPeriod;
        double jitter = 0;
        pulses[0] = edges[start];
        pulseCount = 1;
        int next = start + 1;
        while (next < edgeCount) {
            double due = pulses[pulseCount - 1] + period;
            while (next + 1 < edgeCount && Math.abs(edges[next + 1] - due) < Math.abs(edges[next] - due)) {
                next++;
            }
            double miss = Math.abs(edges[next] - due);
            if (miss > TOLERANCE * period + 1) {
                break;
            }
            jitter = Math.max(jitter, miss);
            period = (period + edges[next] - pulses[pulseCount - 1]) / 2;
            pulses[pulseCount++] = edges[next++];
        }
        boolean fills = pulseCount >= LEAST_PULSES
                && pulses[0] <= (1 + TOLERANCE) * (pulses[1] - pulses[0]) + 1
                && samples - pulses[pulseCount - 1] <= (1 + TOLERANCE) * period + 2;
        return fills ? jitter : Double.POSITIVE_INFINITY;
    }
}

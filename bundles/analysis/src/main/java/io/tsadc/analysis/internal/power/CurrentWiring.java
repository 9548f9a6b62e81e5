package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.power.Circuit.Wiring;
import java.util.Optional;

/** Judges the wiring of the currents. A load's phases lag their voltages by roughly the same angle. */
final class CurrentWiring {
    private static final Optional<String> SOUND = Optional.of(Verdict.NONE);
    // As parts of the largest current.
    private static final double LEAST_LOAD = 0.05;
    private static final double MOST_SUM = 0.1;
    private static final double LEAST_CANCELLING = 0.5;
    // Nearer to a right angle, the sensors' errors or a load between two phases can turn the sign of the power.
    private static final double LEAST_POWER_FACTOR = 0.2;
    private static final double ALIKE_DEGREES = 45;
    private static final double OPPOSITE_DEGREES = 150;

    private final Inputs inputs;
    private final Circuit circuit;
    private final int differentVoltages;
    // Of the phases that have a load.
    private final int[] phases;
    private final double[] lags;
    private int loaded;
    private double leastSquare;
    private double mostSquare;

    CurrentWiring(Inputs inputs) {
        this.inputs = inputs;
        circuit = inputs.circuit;
        differentVoltages = circuit.differentVoltages();
        phases = new int[circuit.phases];
        lags = new double[circuit.phases];
    }

    /** Returns a warning or {@link Verdict#NONE}, and nothing if this load cannot tell. */
    Optional<String> judge(Cycle mean) {
        if (circuit.currentSensors < 2 || !findLoads(mean)) {
            return Optional.empty();
        }
        if (circuit.wiring == Wiring.DELTA && circuit.currentSensors == 3 && !addUpToZero(mean, -1)) {
            return Optional.of(blameSum(mean));
        }
        if (!circuit.hasVoltages()) {
            return SOUND;
        }
        if (loaded < 2) {
            return Optional.empty();
        }
        for (int i = 0; i < loaded; i++) {
            lags[i] = mean.degrees(circuit.starVoltage(phases[i])) - mean.degrees(circuit.current(phases[i]));
        }
        if (differentVoltages == 1) {
            return judgeSharedVoltage();
        }
        return differentVoltages == circuit.phases && disagree() ? Optional.of(blameAngles()) : SOUND;
    }

    private boolean findLoads(Cycle mean) {
        mostSquare = 0;
        for (int phase = 0; phase < circuit.phases; phase++) {
            mostSquare = Math.max(mostSquare, mean.fundamentalSquare(circuit.current(phase)));
        }
        loaded = 0;
        leastSquare = mostSquare;
        for (int phase = 0; phase < circuit.phases; phase++) {
            double square = mean.fundamentalSquare(circuit.current(phase));
            if (inputs.exceedsHum(circuit.current(phase), square) && square >= LEAST_LOAD * LEAST_LOAD * mostSquare) {
                phases[loaded++] = phase;
                leastSquare = Math.min(leastSquare, square);
            }
        }
        return loaded > 0;
    }

    /** Whether they do with one phase turned round, or with none for -1. */
    private boolean addUpToZero(Cycle mean, int turned) {
        double real = 0;
        double imaginary = 0;
        for (int phase = 0; phase < circuit.phases; phase++) {
            real += (phase == turned ? -1 : 1) * mean.real[circuit.current(phase)];
            imaginary += (phase == turned ? -1 : 1) * mean.imaginary[circuit.current(phase)];
        }
        double square = real * real + imaginary * imaginary;
        return square < MOST_SUM * MOST_SUM * mostSquare || !inputs.exceedsHum(circuit.current(0), square);
    }

    private String blameSum(Cycle mean) {
        for (int phase = 0; phase < circuit.phases; phase++) {
            if (addUpToZero(mean, phase)) {
                return looksReversed(phase);
            }
        }
        return "the currents do not add up to zero, as those of three wires must; check their sensors and scales, or"
                + " use wiring=star if there is a neutral";
    }

    /** Circuits on one phase may well flow both ways, so only the patterns of other supplies are named. */
    private Optional<String> judgeSharedVoltage() {
        boolean thirds = true;
        for (int i = 0; i < loaded; i++) {
            double degrees = apart(i, (i + 1) % loaded);
            thirds &= loaded == 3 ? degrees > 120 - ALIKE_DEGREES : Math.abs(degrees - 120) < ALIKE_DEGREES / 3;
        }
        if (thirds && disagree()) {
            return Optional.of("the currents are about 120 degrees apart, so they do not all belong to the voltage "
                    + inputs.name(0) + " and the power is wrong; give each current the voltage of its own phase");
        }
        if (circuit.phases == 2
                && apart(0, 1) > 180 - ALIKE_DEGREES
                && leastSquare >= LEAST_CANCELLING * LEAST_CANCELLING * mostSquare) {
            return Optional.of("the currents cancel, so they may not both belong to the voltage " + inputs.name(0)
                    + "; for the legs of a split-phase supply use wiring=split, or else check each sensor's direction."
                    + " If one circuit does generate, give it a line of its own");
        }
        return SOUND;
    }

    /** Whether one phase sends power back at an angle that is far from another's. */
    private boolean disagree() {
        for (int i = 0; i < loaded; i++) {
            for (int j = 0; j < loaded; j++) {
                if (apart(i, j) > (powerFactor(i) < -LEAST_POWER_FACTOR ? 90 : OPPOSITE_DEGREES)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Of two phases that oppose each other, it blames the one whose power flows back. */
    private String blameAngles() {
        int blamed = -1;
        for (int i = 0; i < loaded; i++) {
            if (isMeasured(i) && opposesTheOthers(i) && (blamed < 0 || powerFactor(i) < powerFactor(blamed))) {
                blamed = i;
            }
        }
        // Under an unbalanced load, two sensors on three wires can look alike with either mistake.
        String orSwapped = circuit.currentSensors < circuit.phases ? "I1 and I3 are swapped, or " : "";
        return blamed >= 0
                ? looksReversed(phases[blamed]) + ", unless " + orSwapped + "power does flow the other way there"
                : "two currents look swapped, or one reversed; list current= in the order of the phases, and have each"
                        + " sensor point towards the load";
    }

    private boolean opposesTheOthers(int i) {
        for (int j = 0; j < loaded; j++) {
            if (j != i && isMeasured(j) && apart(i, j) < OPPOSITE_DEGREES) {
                return false;
            }
        }
        return true;
    }

    private String looksReversed(int phase) {
        return "the current of l" + (phase + 1) + " (" + inputs.name(circuit.current(phase))
                + ") looks reversed; turn its sensor round, or negate its scale";
    }

    private boolean isMeasured(int i) {
        return circuit.isInput(circuit.current(phases[i]));
    }

    private double powerFactor(int i) {
        return Math.cos(Math.toRadians(lags[i]));
    }

    /** From 0 to 180 degrees. */
    private double apart(int i, int j) {
        return Math.abs(Math.IEEEremainder(lags[i] - lags[j], 360));
    }
}

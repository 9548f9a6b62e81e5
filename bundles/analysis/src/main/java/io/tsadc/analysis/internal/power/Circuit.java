package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The signals of one supply, and how those without a sensor follow from the inputs, which have one. Signals are
 * numbered: each phase's voltage, then each phase's current, as far as the line names any. Three wires also have each
 * phase's voltage against the star point, which power is computed with.
 */
final class Circuit {
    enum Wiring {
        STAR(1, 3, "from 1 to 3 of each, as many voltages as currents"),
        DELTA(2, 3, "the voltages U12,U23 or U12,U23,U31, and the currents I1,I3 or I1,I2,I3"),
        SPLIT(1, 2, "one or two of each, from L1 on");

        private final int leastSensors;
        private final int mostSensors;
        private final String sensors;

        Wiring(int leastSensors, int mostSensors, String sensors) {
            this.leastSensors = leastSensors;
            this.mostSensors = mostSensors;
            this.sensors = sensors;
        }

        private boolean takes(int count) {
            return count == 0 || (count >= leastSensors && count <= mostSensors);
        }
    }

    private record Derived(int signal, int first, double firstWeight, int second, double secondWeight) {}

    private static final int NO_COLUMN = -1;

    final Wiring wiring;
    final int phases;
    final int voltageSensors;
    final int currentSensors;
    /** How many signals there are without the voltages against the star point, and with them. */
    final int published;

    final int signals;
    /** The signals that have a sensor, in the order of the line. */
    final int[] inputs;

    private final int[] columns;
    private final int[] inputBits;
    private final Derived[] derived;

    Circuit(LineKeys keys) {
        int[] voltages = keys.has("voltage") ? keys.columns("voltage") : new int[0];
        int[] currents = keys.has("current") ? keys.columns("current") : new int[0];
        wiring = readWiring(keys.text("wiring", "star"));
        voltageSensors = voltages.length;
        currentSensors = currents.length;
        checkCounts();
        checkChannels(voltages, currents);
        phases = wiring == Wiring.STAR ? Math.max(voltageSensors, currentSensors) : wiring.mostSensors;
        published = hasPower() ? 2 * phases : phases;
        signals = published + (hasPower() && wiring == Wiring.DELTA ? phases : 0);

        columns = new int[signals];
        Arrays.fill(columns, NO_COLUMN);
        System.arraycopy(voltages, 0, columns, 0, voltageSensors);
        for (int i = 0; i < currentSensors; i++) {
            columns[current(wiring == Wiring.DELTA && currentSensors == 2 ? 2 * i : i)] = currents[i];
        }
        inputs = IntStream.range(0, signals).filter(this::isInput).toArray();
        derived = derivations().toArray(Derived[]::new);
        inputBits = new int[signals];
        Arrays.setAll(inputBits, signal -> 1 << signal);
        for (Derived each : derived) {
            inputBits[each.signal] = inputBits[each.first] | inputBits[each.second];
        }
    }

    private static Wiring readWiring(String text) {
        return Arrays.stream(Wiring.values())
                .filter(wiring -> wiring.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("wiring " + Text.quote(text) + " is not known; use star"
                        + " with a neutral, delta for three wires, or split for two legs that are 180 degrees apart"));
    }

    private void checkCounts() {
        if (!hasVoltages() && !hasCurrents()) {
            throw new IllegalArgumentException("voltage= and current= are missing; add one of them, or both for power");
        }
        boolean unpaired = wiring == Wiring.STAR && hasPower() && voltageSensors != currentSensors;
        if (unpaired || !wiring.takes(voltageSensors) || !wiring.takes(currentSensors)) {
            throw new IllegalArgumentException("voltage= has " + voltageSensors + " channels and current= has "
                    + currentSensors + ", while wiring=" + wiring.name().toLowerCase(Locale.ROOT) + " takes "
                    + wiring.sensors
                    + (unpaired
                            ? "; each current needs the voltage of its own phase, unless wiring is delta or split"
                            : "; change the lists, or wiring"));
        }
    }

    private void checkChannels(int[] voltages, int[] currents) {
        long differentVoltages = Arrays.stream(voltages).distinct().count();
        if (IntStream.concat(Arrays.stream(voltages), Arrays.stream(currents))
                        .distinct()
                        .count()
                < differentVoltages + currentSensors) {
            throw new IllegalArgumentException(
                    "a channel of current= is named twice, or as a voltage too; give each current its own channel");
        }
        if (wiring != Wiring.STAR && differentVoltages < voltageSensors) {
            throw new IllegalArgumentException("a channel of voltage= is named twice; name each sensor once");
        }
    }

    // Three wires' line voltages add up to zero, and so do their currents. Split legs mirror each other.
    private List<Derived> derivations() {
        List<Derived> all = new ArrayList<>();
        for (int signal = 0; signal < signals; signal++) {
            int phase = signal % phases;
            int first = signal - phase;
            if (signal >= published) {
                all.add(new Derived(signal, phase, 1 / 3.0, (phase + 2) % 3, -1 / 3.0));
            } else if (!isInput(signal)) {
                all.add(
                        wiring == Wiring.SPLIT
                                ? new Derived(signal, first, -1, first, 0)
                                : new Derived(signal, first + (phase + 1) % 3, -1, first + (phase + 2) % 3, -1));
            }
        }
        return all;
    }

    /** Completes an array that has a value for each signal, from those of the inputs. */
    void derive(double[] values) {
        for (Derived each : derived) {
            values[each.signal] = each.firstWeight * values[each.first] + each.secondWeight * values[each.second];
        }
    }

    boolean hasVoltages() {
        return voltageSensors > 0;
    }

    boolean hasCurrents() {
        return currentSensors > 0;
    }

    boolean hasPower() {
        return hasVoltages() && hasCurrents();
    }

    /** The signal of a phase's current. That of its voltage is the phase itself. */
    int current(int phase) {
        return hasVoltages() ? phases + phase : phase;
    }

    /** The signal that gives a phase's power with its current. */
    int starVoltage(int phase) {
        return wiring == Wiring.DELTA ? published + phase : phase;
    }

    boolean isVoltage(int signal) {
        return hasVoltages() && signal / phases != 1;
    }

    boolean isInput(int signal) {
        return columns[signal] != NO_COLUMN;
    }

    int column(int input) {
        return columns[input];
    }

    /** A bit for each input that a signal comes from. */
    int inputBits(int signal) {
        return inputBits[signal];
    }

    /** How many different voltages there are. Circuits on one phase share theirs. */
    int differentVoltages() {
        return hasVoltages()
                ? (int) Arrays.stream(columns, 0, phases).distinct().count()
                : 0;
    }
}

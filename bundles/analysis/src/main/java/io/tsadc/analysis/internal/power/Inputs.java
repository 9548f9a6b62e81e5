package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.internal.Column;
import io.tsadc.analysis.internal.JobWindow;
import io.tsadc.hal.config.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The channels of one measurement: what brings each to volts or amperes, and how small a signal counts as absent. */
final class Inputs {
    private static final Pattern VOLTS = Pattern.compile("(?i)([mk]?)(?:v|volts?)(?: ?(?:ac|rms|~))?");
    private static final Pattern AMPERES = Pattern.compile("(?i)([mk]?)(?:a|amps?|amp[eè]res?)(?: ?(?:ac|rms|~))?");
    // A dead line picks up some hum from its neighbours. A small load is real, so currents are taken down to the noise.
    private static final double VOLTAGE_FLOOR_OF_SPAN = 0.002;
    private static final double CURRENT_FLOOR_CODES = 2;

    final int phases;
    final int count;

    private final Power power;
    private final double[] factors;
    private final double[] floors;

    Inputs(Power power) {
        this.power = power;
        phases = power.phases;
        count = power.columns.length;
        factors = new double[count];
        floors = new double[count];
        for (int input = 0; input < count; input++) {
            Matcher unit = unit(power.channel(input), input < phases);
            String prefix = unit.matches() ? unit.group(1).toLowerCase(Locale.ROOT) : "";
            factors[input] = prefix.isEmpty() ? 1 : prefix.equals("k") ? 1e3 : 1e-3;
        }
    }

    static Optional<String> unitWarning(Channel channel, boolean voltage) {
        String wanted = voltage ? "V" : "A";
        return unit(channel, voltage).matches()
                ? Optional.empty()
                : Optional.of(channel.name() + " has the unit " + Text.quote(channel.unit()) + " and is read as "
                        + wanted + "; give it its sensor's scale and the unit " + wanted + " in channel.table");
    }

    private static Matcher unit(Channel channel, boolean voltage) {
        return (voltage ? VOLTS : AMPERES).matcher(channel.unit());
    }

    /** Takes the floors from the input ranges, which only a window tells. */
    void describe(JobWindow window) {
        double interruption =
                power.thresholds.isPresent() ? power.thresholds.get().interruption() : 0;
        for (int input = 0; input < count; input++) {
            Column column = window.column(column(input));
            double code = column.unitsPerCode() * factors[input];
            double span = code * (column.range().highest() - column.range().lowest());
            floors[input] =
                    input < phases ? Math.max(interruption, VOLTAGE_FLOOR_OF_SPAN * span) : CURRENT_FLOOR_CODES * code;
        }
    }

    int column(int input) {
        return power.columns[input];
    }

    String name(int input) {
        return power.channel(input).name();
    }

    /** Volts or amperes for each of the channel's own unit. */
    double factor(int input) {
        return factors[input];
    }

    boolean isPresent(int input, double meanSquare) {
        return meanSquare > floors[input] * floors[input];
    }

    /** Whether any voltage alternates, at whatever frequency. */
    boolean hasVoltage(Cycle cycle) {
        for (int phase = 0; phase < phases; phase++) {
            if (isPresent(phase, cycle.acSquare(phase))) {
                return true;
            }
        }
        return false;
    }

    /** Whether there are three different voltages, and not three circuits on a shared one. */
    boolean isThreePhase() {
        return phases == 3 && column(0) != column(1) && column(1) != column(2) && column(0) != column(2);
    }
}

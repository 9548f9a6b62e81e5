package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.Optional;

/** Where the voltage events begin, and how far the voltage must come back to end them, all in volts. */
record Thresholds(double nominal, double dip, double swell, double interruption, double hysteresis) {
    static final String DIP = "dip.percent";
    static final String SWELL = "swell.percent";
    static final String INTERRUPTION = "interruption.percent";
    static final String HYSTERESIS = "hysteresis.percent";

    /** Empty without {@code nominal}. */
    static Optional<Thresholds> read(LineKeys keys) {
        if (!keys.has("nominal")) {
            for (String key : List.of(DIP, SWELL, INTERRUPTION, HYSTERESIS)) {
                if (keys.has(key)) {
                    throw new IllegalArgumentException(
                            key + "= is a part of the nominal voltage; add that, as in nominal=230");
                }
            }
            return Optional.empty();
        }
        keys.setUnit("V", "nominal");
        keys.refuseIfAmbiguous("nominal");
        double percent = keys.number("nominal", 0.001, 2e6) / 100;
        double dip = keys.number(DIP, 90, 1, 100);
        double rise = keys.number(SWELL, 110);
        if (rise > 0 && rise < 100) {
            throw new IllegalArgumentException(SWELL + "=" + Text.number(rise) + " is a part of nominal, so use 100 to"
                    + " 1000; for a rise of " + Text.number(rise) + " %, write " + Text.number(100 + rise));
        }
        double swell = keys.number(SWELL, 110, 100, 1000);
        double interruption = keys.number(INTERRUPTION, Math.min(10, dip), 0, dip);
        double hysteresis = keys.number(HYSTERESIS, 2, 0, 50);
        double room = Math.min(100 - dip, swell - 100);
        if (hysteresis >= room) {
            throw new IllegalArgumentException("with " + DIP + "=" + Text.number(dip) + ", " + SWELL + "="
                    + Text.number(swell) + " and " + HYSTERESIS + "=" + Text.number(hysteresis)
                    + ", the nominal voltage would not end an event; keep both further from 100 than the hysteresis");
        }
        return Optional.of(new Thresholds(
                100 * percent, dip * percent, swell * percent, interruption * percent, hysteresis * percent));
    }

    /** Gives both readings of a threshold that looks like the size of a drop, and not like what is left. */
    List<String> warnings() {
        if (dip < nominal / 2) {
            return List.of(bothReadings(DIP, dip));
        }
        return interruption > nominal / 2 ? List.of(bothReadings(INTERRUPTION, interruption)) : List.of();
    }

    private String bothReadings(String key, double volts) {
        double percent = 100 * volts / nominal;
        return key + "=" + Text.number(percent) + " means a fall to " + Text.number(percent)
                + " % of nominal, which is "
                + Text.number(volts) + " V; if you mean a drop by " + Text.number(percent) + " %, write " + key + "="
                + Text.number(100 - percent);
    }
}

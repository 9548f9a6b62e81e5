package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.JobWindow;
import io.tsadc.analysis.internal.LineKeys;
import io.tsadc.analysis.internal.Numbers;
import io.tsadc.analysis.internal.Results;
import io.tsadc.analysis.internal.Rotation;
import io.tsadc.hal.config.Text;
import java.util.Optional;

/**
 * What {@code speed=} says: a fixed speed, or the line that measures it.
 *
 * @param fixedHz turns a second, if there is no such line
 */
record Shaft(Optional<String> speedLine, double fixedHz) {
    private static final double MAX_SPREAD = 0.02;

    static Shaft read(LineKeys keys) {
        String given = keys.text("speed");
        Optional<String> line =
                keys.speedNames().stream().filter(given::equalsIgnoreCase).findFirst();
        if (line.isEmpty() && !given.matches("[-+.,\\d].*")) {
            throw new IllegalArgumentException(
                    "speed " + Text.quote(given) + " is neither a number of r/min nor the name"
                            + " of a speed line; "
                            + (keys.speedNames().isEmpty()
                                    ? "add a line like: shaft speed channel=1"
                                    : "use one of " + String.join(", ", keys.speedNames())));
        }
        if (line.isPresent()) {
            return new Shaft(line, 0);
        }
        double hz = keys.number("speed", 0.001, 1e6) / 60;
        if (!new Coverage(keys.samples(), keys.rateHz()).resolves(hz)) {
            Numbers.refuseIfAmbiguous("speed", given);
        }
        return new Shaft(line, hz);
    }

    boolean isFixed() {
        return speedLine.isEmpty();
    }

    /** How it turned in this window. Empty if it stood, and empty with a warning if it was unsteady. */
    Optional<Rotation> steadyRotation(JobWindow window, Results results) {
        Optional<Rotation> rotation =
                isFixed() ? Optional.of(new Rotation(fixedHz, 0)) : speedLine.flatMap(window::rotation);
        if (rotation.isPresent() && rotation.get().spread() > MAX_SPREAD) {
            results.warn("the speed changes by more than 2 % within a window, so the values are left out; if it never"
                    + " settles, lower samples");
            return Optional.empty();
        }
        return rotation;
    }
}

package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.internal.window.Rotation;
import io.tsadc.hal.config.Text;
import java.util.Optional;

/**
 * What {@code speed=} says: a fixed speed, or the line that measures it.
 *
 * @param fixedHz turns a second, if there is no such line
 */
record Shaft(Optional<String> speedLine, double fixedHz) {
    private static final double MAX_SPREAD = 0.02;
    // A motor's true speed lies beside the one on its plate, by as much as its load differs from the rated one.
    private static final double FIXED_SPEED_TOLERANCE = 0.05;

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
        keys.setUnit("r/min", "speed");
        double hz = keys.number("speed", 0.001, 1e6) / 60;
        if (!new Coverage(keys.samples(), keys.rateHz()).resolves(hz)) {
            keys.refuseIfAmbiguous("speed");
        }
        return new Shaft(line, hz);
    }

    boolean isFixed() {
        return speedLine.isEmpty();
    }

    /** How far a line may lie from its order, as a share, given how far it may with a measured speed. */
    double tolerance(double ifMeasured) {
        return isFixed() ? FIXED_SPEED_TOLERANCE : ifMeasured;
    }

    /**
     * How it turned in this window, if the sensor's signal can be judged by that. Empty if the machine stood, and empty
     * with a warning if the speed was unsteady or the signal is at fault.
     */
    Optional<Rotation> steadyRotation(Sensor sensor, JobWindow window, Results results) {
        Optional<Rotation> rotation =
                isFixed() ? Optional.of(new Rotation(fixedHz, 0)) : speedLine.flatMap(window::rotation);
        Column column = window.column(sensor.column());
        if (results.warnIfClipped(column) || rotation.isEmpty()) {
            return Optional.empty();
        }
        if (rotation.get().spread() > MAX_SPREAD) {
            results.warn("the speed changes by more than 2 % within a window, so the values are left out; if it never"
                    + " settles, lower samples");
            return Optional.empty();
        }
        if (sensor.isStill(window) && (isFixed() || !sensor.follows(rotation.get(), window))) {
            if (!isFixed()) {
                results.warn("the shaft turns, but " + column.channel().name() + " shows less than 0.01 g, so the"
                        + " values are left out; check the sensor, its cable and its scale");
            }
            return Optional.empty();
        }
        return rotation;
    }
}

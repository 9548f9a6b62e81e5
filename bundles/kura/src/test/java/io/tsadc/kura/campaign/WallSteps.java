package io.tsadc.kura.campaign;

import io.tsadc.simulator.VirtualClock;
import java.util.ArrayList;
import java.util.List;

/** The steps that the wall clock has taken, by which a published time is turned back into the true one. */
final class WallSteps {
    // A frame gets its time when the engine sees it, which a stall or a hold can put off this long.
    private static final double LATE_SECONDS = 12;

    private record Step(double atSeconds, long offsetMicros) {}

    private final VirtualClock clock;
    private final List<Step> steps = new ArrayList<>();

    WallSteps(VirtualClock clock) {
        this.clock = clock;
        step(0);
    }

    void step(long micros) {
        clock.stepWallMicros(micros);
        steps.add(new Step(clock.nanos() / 1e9, clock.epochMicros() - clock.nanos() / 1000));
    }

    /** Returns the monotonic time at which the wall clock showed this, and fails if it never did. */
    double trueSeconds(long epochMicros) {
        for (int i = 0; i < steps.size(); i++) {
            double seconds = (epochMicros - steps.get(i).offsetMicros()) / 1e6;
            double until = i + 1 < steps.size() ? steps.get(i + 1).atSeconds() : clock.nanos() / 1e9;
            if (seconds >= steps.get(i).atSeconds() - LATE_SECONDS && seconds <= until + 0.01) {
                return seconds;
            }
        }
        throw new AssertionError("the clock never showed " + epochMicros + " us");
    }
}

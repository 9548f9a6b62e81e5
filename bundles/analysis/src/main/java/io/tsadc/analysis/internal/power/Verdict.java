package io.tsadc.analysis.internal.power;

import java.util.List;

/** A warning that is given, changed or withdrawn only after some cycles agree, so that a passing fault causes none. */
final class Verdict {
    static final String NONE = "";

    private final int cyclesToChange;
    private String warning = NONE;
    private String proposed = NONE;
    private int cycles;

    Verdict(int cyclesToChange) {
        this.cyclesToChange = cyclesToChange;
    }

    void propose(String found, int moreCycles) {
        // Cycles that all find a fault are enough for a first warning, even if they differ on which.
        boolean agrees =
                found.equals(proposed) || (warning.equals(NONE) && !found.equals(NONE) && !proposed.equals(NONE));
        cycles = Math.min(cyclesToChange, moreCycles + (agrees ? cycles : 0));
        proposed = found;
        if (cycles == cyclesToChange) {
            warning = found;
        }
    }

    void addTo(List<String> warnings) {
        if (!warning.equals(NONE)) {
            warnings.add(warning);
        }
    }
}

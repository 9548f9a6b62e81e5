package io.tsadc.analysis.internal.calculation;

import io.tsadc.analysis.internal.window.JobWindow;
import java.util.List;
import java.util.Map;

/** The state of one {@link Calculation} during one run. One thread at a time. */
public interface Calculator {
    /**
     * Takes a block's samples from {@code from} on, as they come. Each sample of a window passes here before that is
     * measured, and so do those of a window that a gap keeps from being finished.
     *
     * @param firstIndex the index of the block's sample 0 in its stream
     */
    default void follow(JobWindow block, int from, long firstIndex, Results results) {}

    /** Measures one window, and returns whether the measurement is valid. What it does not put is not known. */
    boolean measure(JobWindow window, Results results);

    /** Causes and remedies that hold now, and that need no window to be given or withdrawn. */
    default List<String> warnings() {
        return List.of();
    }

    /** The samples break off, at a gap or at the end of the run: report any open event. It may be called repeatedly. */
    default void interrupt(Results results) {}

    /** All that {@link #restoreTotals} needs to go on in a later run. */
    default Map<String, Double> totals() {
        return Map.of();
    }

    /** Takes what {@link #totals} gave, before the first window. Refuses it with an IllegalArgumentException. */
    default void restoreTotals(Map<String, Double> saved) {}

    /** Takes the totals that a user sent, or refuses them all with an IllegalArgumentException. */
    default void setTotals(Map<String, Double> requested) {}
}

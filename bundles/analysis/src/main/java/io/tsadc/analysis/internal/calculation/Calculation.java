package io.tsadc.analysis.internal.calculation;

import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.measurement.Measurement;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/**
 * Anything that computes values from a job's windows: a channel's statistics, a built-in kind or another bundle's. It
 * is immutable and holds only settings. It offers more than {@link Measurement}, which can never shrink.
 */
public interface Calculation {
    /** The values, in the order of their places in {@link Results}. */
    List<Value> values();

    /** The most heap that one {@link Calculator} holds, without the shared spectra. */
    default long memoryBytes() {
        return 0;
    }

    /** The column whose spectrum this reads, or -1. Readers of a column run in a row, so it is transformed once. */
    default int spectrumColumn() {
        return -1;
    }

    /** The width of the band whose envelope this reads, or 0. */
    default double envelopeWidthHz() {
        return 0;
    }

    /** The nominal frequency of the mains that this follows, or 0. */
    default double lineHz() {
        return 0;
    }

    /** Causes and remedies that are known before the first window, given each column's input range. */
    default List<String> warnings(List<CodeRange> ranges) {
        return List.of();
    }

    /** Whether its calculator has totals that must outlast a run. */
    default boolean keepsTotals() {
        return false;
    }

    /** Allocates the buffers and the state for one run. */
    Calculator start();
}

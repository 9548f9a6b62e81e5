/**
 * The {@code power} measurement. Samples are resampled into whole cycles of the measured fundamental, and all values
 * come from those cycles. Arrays of inputs hold the voltages first, then the currents in the same order.
 */
@NullMarked
package io.tsadc.analysis.internal.power;

import org.jspecify.annotations.NullMarked;

/**
 * The {@code power} measurement. Samples are resampled into whole cycles of the measured fundamental, and all values
 * come from those cycles. Arrays of signals are numbered as in {@code Circuit}.
 */
@NullMarked
package io.tsadc.analysis.internal.power;

import org.jspecify.annotations.NullMarked;

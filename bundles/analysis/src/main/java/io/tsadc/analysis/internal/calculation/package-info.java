/** What every calculation offers, and where it puts its results. */
@NullMarked
package io.tsadc.analysis.internal.calculation;

import org.jspecify.annotations.NullMarked;

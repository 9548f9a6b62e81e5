/** Turns the lines of {@code measurements} into calculations of their kinds. */
@NullMarked
package io.tsadc.analysis.internal.kind;

import org.jspecify.annotations.NullMarked;

/** The values that a job computes for each of its channels. None is ever unknown: a flat window gives zeros. */
@NullMarked
package io.tsadc.analysis.internal.channel;

import org.jspecify.annotations.NullMarked;

/** Transforms, and what is read from them. */
@NullMarked
package io.tsadc.analysis.internal.spectrum;

import org.jspecify.annotations.NullMarked;

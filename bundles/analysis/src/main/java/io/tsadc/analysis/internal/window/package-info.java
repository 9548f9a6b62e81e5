/** The samples of the current window, and what its calculators share. */
@NullMarked
package io.tsadc.analysis.internal.window;

import org.jspecify.annotations.NullMarked;

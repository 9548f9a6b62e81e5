/** Chooses, starts and runs the scans of the boards. */
@NullMarked
package io.tsadc.acquisition.internal.scan;

import org.jspecify.annotations.NullMarked;

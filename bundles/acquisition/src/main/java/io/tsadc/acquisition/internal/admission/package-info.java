/** Checks a request against its board, the bus and the memory. */
@NullMarked
package io.tsadc.acquisition.internal.admission;

import org.jspecify.annotations.NullMarked;

/** Follows the buses that are offered, and works on the best. */
@NullMarked
package io.tsadc.acquisition.internal.bus;

import org.jspecify.annotations.NullMarked;

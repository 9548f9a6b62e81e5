/** The anti-alias filter. */
@NullMarked
package io.tsadc.acquisition.internal.filter;

import org.jspecify.annotations.NullMarked;

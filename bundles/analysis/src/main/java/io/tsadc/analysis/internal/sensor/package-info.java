/** The kinds for slow process sensors: loop and curve. */
@NullMarked
package io.tsadc.analysis.internal.sensor;

import org.jspecify.annotations.NullMarked;

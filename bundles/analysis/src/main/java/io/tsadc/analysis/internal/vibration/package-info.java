/** The kinds for rotating machines: velocity, speed, orders and bearing. */
@NullMarked
package io.tsadc.analysis.internal.vibration;

import org.jspecify.annotations.NullMarked;

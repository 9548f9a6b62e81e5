/** The hosts as data, the three ways of access, and the Java side of the native drain. */
@NullMarked
package io.tsadc.hardware.internal;

import org.jspecify.annotations.NullMarked;

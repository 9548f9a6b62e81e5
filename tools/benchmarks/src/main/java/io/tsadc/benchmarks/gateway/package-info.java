/** The whole package on one core, natively and on an emulated ARM JVM. */
@NullMarked
package io.tsadc.benchmarks.gateway;

import org.jspecify.annotations.NullMarked;

/** The benchmarks behind {@code tools/benchmarks/run}, each in a package of its own. */
@NullMarked
package io.tsadc.benchmarks;

import org.jspecify.annotations.NullMarked;

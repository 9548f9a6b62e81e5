/** FIFO words to statistics and the spectral peak, beside SciPy. */
@NullMarked
package io.tsadc.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;

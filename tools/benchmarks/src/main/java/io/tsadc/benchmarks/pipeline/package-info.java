/** FIFO words to statistics and the spectral peak, beside NumPy. */
@NullMarked
package io.tsadc.benchmarks.pipeline;

import org.jspecify.annotations.NullMarked;

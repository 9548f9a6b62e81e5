/** Streams from the clock-driven FIFO model through the real engine, beside a neighbour that fills the heap. */
@NullMarked
package io.tsadc.benchmarks.stream;

import org.jspecify.annotations.NullMarked;

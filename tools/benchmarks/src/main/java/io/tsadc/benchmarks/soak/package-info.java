/** A gateway in a small heap, put through a long life's changes while its messages are audited. */
@NullMarked
package io.tsadc.benchmarks.soak;

import org.jspecify.annotations.NullMarked;

/** How time and memory grow with the size of each thing that a user controls. */
@NullMarked
package io.tsadc.benchmarks.growth;

import org.jspecify.annotations.NullMarked;

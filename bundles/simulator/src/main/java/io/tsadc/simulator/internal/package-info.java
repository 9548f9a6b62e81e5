/** The board models, their inputs and faults, and the component that offers them as a bus. */
@NullMarked
package io.tsadc.simulator.internal;

import org.jspecify.annotations.NullMarked;

/** Turns the causes in a run into records. It never waits for the disk. */
@NullMarked
package io.tsadc.kura.record;

import org.jspecify.annotations.NullMarked;

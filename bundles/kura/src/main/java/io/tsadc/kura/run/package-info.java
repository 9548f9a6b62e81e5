/** One run of a job, from the engine's frames to its messages. */
@NullMarked
package io.tsadc.kura.run;

import org.jspecify.annotations.NullMarked;

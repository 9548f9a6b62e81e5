/** Blocks of frames, and the cutting of a stream into windows. */
@NullMarked
package io.tsadc.acquisition.internal.window;

import org.jspecify.annotations.NullMarked;

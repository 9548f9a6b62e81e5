/** Captures and streams as the engine serves them. */
@NullMarked
package io.tsadc.acquisition.internal.reader;

import org.jspecify.annotations.NullMarked;

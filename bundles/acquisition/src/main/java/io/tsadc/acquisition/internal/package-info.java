/** The work behind the engine: queues, scans, time and the rate check. */
@NullMarked
package io.tsadc.acquisition.internal;

import org.jspecify.annotations.NullMarked;

/** Numbers scans, places them in time, and checks their rate. */
@NullMarked
package io.tsadc.acquisition.internal.time;

import org.jspecify.annotations.NullMarked;

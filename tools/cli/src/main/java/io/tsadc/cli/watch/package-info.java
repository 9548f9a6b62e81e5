/** {@code tsadc watch}: prints telemetry as it arrives. */
@NullMarked
package io.tsadc.cli.watch;

import org.jspecify.annotations.NullMarked;

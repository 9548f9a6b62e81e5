/** {@code tsadc export}: saves waveforms, summaries and events as files. */
@NullMarked
package io.tsadc.cli.export;

import org.jspecify.annotations.NullMarked;

/** {@code tsadc export}: saves waveforms and summaries as files. */
@NullMarked
package io.tsadc.cli.export;

import org.jspecify.annotations.NullMarked;

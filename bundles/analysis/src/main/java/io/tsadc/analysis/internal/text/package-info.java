/** Reads the text of settings: lines, numbers, ranges and pasted tables. */
@NullMarked
package io.tsadc.analysis.internal.text;

import org.jspecify.annotations.NullMarked;

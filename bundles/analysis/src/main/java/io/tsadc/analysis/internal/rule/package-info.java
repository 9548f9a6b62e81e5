/** The rules of alarms and of publishing on change, and the values that they watch. */
@NullMarked
package io.tsadc.analysis.internal.rule;

import org.jspecify.annotations.NullMarked;

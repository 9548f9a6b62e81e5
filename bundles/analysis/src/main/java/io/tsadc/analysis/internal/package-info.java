/** The arithmetic and the text readers behind the analysis API. */
@NullMarked
package io.tsadc.analysis.internal;

import org.jspecify.annotations.NullMarked;

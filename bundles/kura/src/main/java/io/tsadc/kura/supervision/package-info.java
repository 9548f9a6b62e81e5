/** Notices work that has stopped making progress. */
@NullMarked
package io.tsadc.kura.supervision;

import org.jspecify.annotations.NullMarked;

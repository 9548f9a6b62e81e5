/** When captures are due. */
@NullMarked
package io.tsadc.kura.schedule;

import org.jspecify.annotations.NullMarked;

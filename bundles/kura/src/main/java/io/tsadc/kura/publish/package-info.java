/** The way from a job to Kura's publishers. */
@NullMarked
package io.tsadc.kura.publish;

import org.jspecify.annotations.NullMarked;

/** The Kura driver, for Assets and Wires. */
@NullMarked
package io.tsadc.kura.driver;

import org.jspecify.annotations.NullMarked;

/** Jobs: each follows its settings and the bus, and turns windows into messages. */
@NullMarked
package io.tsadc.kura.job;

import org.jspecify.annotations.NullMarked;

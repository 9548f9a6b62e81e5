/** Jobs: each follows its settings and the bus, decides which run should exist, and says how it is doing. */
@NullMarked
package io.tsadc.kura.job;

import org.jspecify.annotations.NullMarked;

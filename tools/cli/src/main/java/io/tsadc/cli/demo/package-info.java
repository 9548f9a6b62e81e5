/** {@code tsadc demo}: a whole gateway with simulated boards, in one process. */
@NullMarked
package io.tsadc.cli.demo;

import org.jspecify.annotations.NullMarked;

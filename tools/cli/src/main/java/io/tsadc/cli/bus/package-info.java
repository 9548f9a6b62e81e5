/** What the commands that drive boards share: choosing, opening and tracing the bus. */
@NullMarked
package io.tsadc.cli.bus;

import org.jspecify.annotations.NullMarked;

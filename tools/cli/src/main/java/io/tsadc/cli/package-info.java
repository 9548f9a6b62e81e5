/** The entry point of the command line. Each command lives in a package of its own. */
@NullMarked
package io.tsadc.cli;

import org.jspecify.annotations.NullMarked;

/** The first checks of a real board, which settle what could not be learnt without one. */
@NullMarked
package io.tsadc.cli.selftest;

import org.jspecify.annotations.NullMarked;

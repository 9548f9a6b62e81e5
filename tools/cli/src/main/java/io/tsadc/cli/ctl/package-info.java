/** The replacement for the vendor's tsadc1624ctl. */
@NullMarked
package io.tsadc.cli.ctl;

import org.jspecify.annotations.NullMarked;

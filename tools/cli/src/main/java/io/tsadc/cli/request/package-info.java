/** {@code tsadc request}: asks one gateway over TSADC-V1, and configures it over Kura's CONF-V1. */
@NullMarked
package io.tsadc.cli.request;

import org.jspecify.annotations.NullMarked;

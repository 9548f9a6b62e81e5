/** The bus service, the register driver for both boards, and the rules that turn their words into volts. */
@Export
@Version("1.1.0")
@NullMarked
package io.tsadc.hal;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

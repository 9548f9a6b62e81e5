/** The clock that all waiting goes through, so that the same code runs in real and in virtual time. */
@Export
@Version("1.0.0")
@NullMarked
package io.tsadc.hal.time;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

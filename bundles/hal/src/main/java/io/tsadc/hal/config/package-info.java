/** Reads settings that nobody has checked, and words the errors. */
@Export
@Version("1.2.0")
@NullMarked
package io.tsadc.hal.config;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

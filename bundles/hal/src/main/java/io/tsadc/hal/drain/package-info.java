/** Moves words from the boards' FIFOs into rings, fast enough that the FIFOs do not fill. */
@Export
@Version("1.1.0")
@NullMarked
package io.tsadc.hal.drain;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

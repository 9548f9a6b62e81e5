/** Captures, streams and triggers on whichever bus is present. */
@Export
@Version("1.2.0")
@NullMarked
package io.tsadc.acquisition;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** The real PC/104 bus. This package needs JNA, but no OSGi framework. */
@Export
@Version("1.0.0")
@NullMarked
package io.tsadc.hardware;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** What the bundles that provide a bus have in common. Only this package needs an OSGi framework. */
@Export
@Version("1.1.0")
@NullMarked
package io.tsadc.hal.provider;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

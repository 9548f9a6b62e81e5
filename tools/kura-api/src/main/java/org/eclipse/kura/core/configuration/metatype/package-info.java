/** The classes that a driver's channel descriptor must consist of, at the package version of Kura 5.3. */
@Export
@Version("1.0.0")
@NullMarked
package org.eclipse.kura.core.configuration.metatype;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** What a self-configuring component returns, at the package version of Kura 5.3. */
@Export
@Version("2.0.0")
@NullMarked
package org.eclipse.kura.core.configuration;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** A bus with register-level models of both boards, and a virtual clock. It shares no coding logic with the driver. */
@Export
@Version("1.1.0")
@NullMarked
package io.tsadc.simulator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * The messages that jobs publish. {@link io.tsadc.telemetry.JobWriter} writes them and
 * {@link io.tsadc.telemetry.Telemetry#read} reads them. Types are immutable unless they say otherwise.
 */
@Export
@Version("1.1.0")
@NullMarked
package io.tsadc.telemetry;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

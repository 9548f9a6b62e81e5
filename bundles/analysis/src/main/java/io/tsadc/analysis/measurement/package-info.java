/**
 * What another bundle needs to add a kind of measurement. It registers a {@link
 * io.tsadc.analysis.measurement.MeasurementKind}, and jobs can then name that kind in {@code measurements}.
 *
 * <p>Whatever a kind throws is caught and shown in the job's status. Its values are then left out, and the job's other
 * measurements go on.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.tsadc.analysis.measurement;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

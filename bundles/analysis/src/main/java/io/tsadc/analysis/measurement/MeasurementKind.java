package io.tsadc.analysis.measurement;

import org.osgi.annotation.versioning.ConsumerType;

/** The OSGi service that adds a kind. Its service property {@value #NAME_PROPERTY} is the kind's name. */
@ConsumerType
public interface MeasurementKind {
    String NAME_PROPERTY = "tsadc.kind";

    /**
     * Reads one line. Any thread may call this, also just to check a setting, so it should be quick and take no
     * resources. A key that is on the line but was not asked for is refused.
     *
     * @throws IllegalArgumentException to refuse the line; the user is shown the message
     */
    Measurement create(Keys keys);
}

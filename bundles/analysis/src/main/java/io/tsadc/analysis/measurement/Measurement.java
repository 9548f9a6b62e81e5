package io.tsadc.analysis.measurement;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** One line of {@code measurements}. It holds only its settings; state and buffers belong to its {@link Meter}. */
@ConsumerType
public interface Measurement {
    /** Up to 256 values, each published as {@code NAME.<name>}. {@code NAME.valid} is added to them. */
    List<Value> values();

    /** The most heap that one meter holds. It counts against the gateway's memory limit. */
    default long memoryBytes() {
        return 0;
    }

    /** Makes the meter for one run of the job. It is dropped without notice when the run ends. */
    Meter start();
}

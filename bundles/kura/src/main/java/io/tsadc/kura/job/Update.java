package io.tsadc.kura.job;

import java.util.Map;

/**
 * A configuration as Kura handed it over.
 *
 * @param number counts a job's configurations from 1
 */
record Update(Map<String, ?> properties, long number) {
    static final Update NONE = new Update(Map.of(), 0);
}

package io.tsadc.wire;

import java.util.Map;
import java.util.Objects;

/** Rules for the maps of named values in payloads and configurations. */
final class Values {
    private Values() {}

    /** Like {@link Map#equals}, but compares arrays by their elements. */
    static boolean sameContent(Map<String, Object> first, Map<String, Object> second) {
        return first.size() == second.size()
                && first.entrySet().stream()
                        .allMatch(named -> Objects.deepEquals(named.getValue(), second.get(named.getKey())));
    }

    static void addMetric(Map<String, Object> metrics, String name, Object value) throws WireException {
        metrics.put(name, value);
        if (metrics.size() > Payload.MAX_METRICS) {
            throw new WireException("the message has more than " + Payload.MAX_METRICS + " metrics");
        }
    }
}

package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Telemetry;

/**
 * A message of telemetry, and where it came from.
 *
 * @param gateway the topic's account and client id, as in {@code demo/gateway}
 * @param missing how many messages of this job and kind should have come just before it, and did not
 */
public record Arrival(String gateway, String topic, Telemetry telemetry, long missing) {
    public Header header() {
        return telemetry.header();
    }

    /** Names the missing messages, as in "2 summary messages missing (seq 4-5)". */
    public String missingText() {
        long last = header().seq() - 1;
        String numbers = missing == 1 ? Long.toString(last) : (last - missing + 1) + "-" + last;
        return missing + " " + header().kind().label() + (missing == 1 ? " message" : " messages") + " missing (seq "
                + numbers + ")";
    }
}

package io.tsadc.kura.record.store;

import io.tsadc.telemetry.Event;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A finished record.
 *
 * @param timeUs of its first cause, which {@code cause} and {@code detail} describe
 * @param complete false if it was cut short
 */
public record RecordInfo(
        long id,
        String job,
        String source,
        String cause,
        String detail,
        long timeUs,
        long startUs,
        long endUs,
        long bytes,
        boolean complete) {
    /** Returns the event that announces it. */
    public Event toEvent() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("record.id", id);
        // The job may be on another bus by now.
        facts.put("record.source", source);
        facts.put("cause", cause);
        facts.put("complete", complete);
        facts.put("start.us", startUs);
        facts.put("end.us", endUs);
        return new Event("record", timeUs, "record " + id + (complete ? "" : ", cut short") + ": " + detail, facts);
    }
}

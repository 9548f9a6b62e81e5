package io.tsadc.kura.settings;

import io.tsadc.acquisition.Request;
import io.tsadc.hal.config.Settings;
import io.tsadc.kura.record.Lengths;
import io.tsadc.kura.record.store.Rows;

/**
 * Which records a job makes, and how much of a stream they keep around a cause.
 *
 * @param everyCause false if only requests are recorded
 */
public record RecordSettings(boolean everyCause, long beforeMs, long afterMs) {
    private static final long MAX_MS = 3_600_000;

    static RecordSettings parse(Settings settings, Request request, boolean streaming) {
        RecordSettings parsed = new RecordSettings(
                settings.flag("record", false),
                settings.whole("record.before.ms", CaptureForm.RECORD_BEFORE_MS, 0, MAX_MS),
                settings.whole("record.after.ms", CaptureForm.RECORD_AFTER_MS, 0, MAX_MS));
        long mostMs =
                (long) (1e3 * Lengths.MAX_BYTES / Rows.bytes(request.channels().size()) / request.rateHz());
        if (parsed.everyCause
                && streaming
                && parsed.beforeMs + parsed.afterMs > mostMs
                && settings.sound("channels", "rate.hz")) {
            settings.fault(
                    parsed.beforeMs > parsed.afterMs ? "record.before.ms" : "record.after.ms",
                    parsed.beforeMs + " ms before and " + parsed.afterMs + " ms after a cause do not fit a record of "
                            + (Lengths.MAX_BYTES >> 20) + " MiB at this rate: use at most " + mostMs + " ms together");
        }
        return parsed;
    }
}

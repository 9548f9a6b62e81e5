package io.tsadc.kura.settings;

import io.tsadc.hal.config.Settings;
import io.tsadc.telemetry.JobWriter;

/** How a job's results travel. */
public record Uplink(Waveforms waveforms, int pieceBytes, boolean jsonBody, long queueBytes) {
    /** When raw samples are published without being asked for. */
    public enum Waveforms {
        NEVER,
        ALWAYS,
        ON_ALARM
    }

    private static final int MAX_PIECE_BYTES = 1 << 20;
    private static final int MIN_QUEUE_BYTES = 1 << 16;
    private static final int MAX_QUEUE_BYTES = 1 << 30;

    static Uplink parse(Settings settings) {
        return new Uplink(
                settings.choice("waveform", Waveforms.NEVER),
                (int) settings.whole(
                        "waveform.piece.bytes",
                        JobWriter.DEFAULT_PIECE_BYTES,
                        JobWriter.MIN_PIECE_BYTES,
                        MAX_PIECE_BYTES),
                settings.flag("json.body", false),
                settings.whole("queue.bytes", CaptureForm.QUEUE_BYTES, MIN_QUEUE_BYTES, MAX_QUEUE_BYTES));
    }
}

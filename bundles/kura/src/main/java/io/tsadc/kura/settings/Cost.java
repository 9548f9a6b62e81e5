package io.tsadc.kura.settings;

import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Trigger;
import io.tsadc.analysis.Analyzer;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.time.Instant;
import java.util.Arrays;

/** What a job takes of the heap and of the uplink. Message sizes are measured on specimens. */
public final class Cost {
    private static final long SPECIMEN_MICROS = 1_800_000_000_000_000L;
    private static final double SPECIMEN_VALUE = 1 / 3.0;

    private final JobSettings job;
    private final Plan plan;
    private final Message summary;
    private final Message piece;

    public Cost(JobSettings job, Plan plan) {
        this.job = job;
        this.plan = plan;
        JobWriter writer = new JobWriter(job.request().owner(), () -> SPECIMEN_MICROS / 1000);
        Window window = job.window(0, plan.format(), SPECIMEN_MICROS, 0);
        double[] values = job.evaluation().newValues();
        Arrays.fill(values, SPECIMEN_VALUE);
        this.summary = writer.summary(
                new Summary(window, Losses.NONE, 0, job.evaluation().summarize(values)));
        Window single = new Window(
                0, 0, window.model(), window.range(), window.rateHz(), 1, SPECIMEN_MICROS, 0, window.triggerIndex());
        this.piece = writer.waveform(
                        new Waveform(single, job.waveformChannel(plan.format(), 0), new short[1]),
                        job.uplink().pieceBytes())
                .get(0);
    }

    public Plan plan() {
        return plan;
    }

    long summaryHeapBytes() {
        return summary.sizeBytes();
    }

    /** Returns the queue's limit: the setting, and room for the waveforms of two windows, or of one on request. */
    public long queueBytes() {
        // Twice a piece's metrics, since other channels may have longer names.
        long waveformBytes = windowBytes() + piecesPerWindow() * 2 * piece.sizeBytes();
        return job.uplink().queueBytes() + waveformBytes * (job.uplink().waveforms() == Uplink.Waveforms.NEVER ? 1 : 2);
    }

    /** Returns the memory that the job holds itself. */
    public long ownBytes() {
        int windows = !job.streaming() ? 0 : job.timetable().mode() == Mode.TRIGGERED ? 2 : 1;
        return queueBytes()
                + Analyzer.estimateBytes(job.samples(), job.evaluation().options())
                + windows * windowBytes();
    }

    /** Returns that, and what the engine holds for it. */
    public long totalBytes() {
        return ownBytes() + (job.streaming() ? plan.streamBytes(job.samples()) : windowBytes());
    }

    public double windowSeconds() {
        return job.samples() / plan.format().rateHz();
    }

    /** Returns the most windows a second. */
    public double windowsPerSecond(Instant now) {
        Trigger trigger = job.trigger().level();
        double afterTriggerSeconds =
                (job.samples() - trigger.preSamples()) / plan.format().rateHz();
        return switch (job.timetable().mode()) {
            case CONTINUOUS -> 1 / windowSeconds();
            case TRIGGERED -> 1 / Math.max(afterTriggerSeconds, trigger.holdOffSeconds());
            case INTERVAL, CRON, MANUAL ->
                1 / Math.max(windowSeconds(), job.timetable().secondsBetweenRuns(now));
        };
    }

    /** Returns the messages for an average window without an alarm. */
    public double messagesPerWindow() {
        return 1.0 / job.evaluation().publishEvery() + (alwaysWaveforms() ? piecesPerWindow() : 0);
    }

    /** Returns their bytes in JSON, the larger of Kura's encodings. */
    public double bytesPerWindow() {
        long waveformBytes = windowBytes() * 4 / 3 + piecesPerWindow() * piece.toJson().length;
        return (double) summary.toJson().length / job.evaluation().publishEvery()
                + (alwaysWaveforms() ? waveformBytes : 0);
    }

    private boolean alwaysWaveforms() {
        return job.uplink().waveforms() == Uplink.Waveforms.ALWAYS;
    }

    private long windowBytes() {
        return (long) job.samples() * job.request().channels().size() * Short.BYTES;
    }

    private long piecesPerWindow() {
        int pieceSamples = job.uplink().pieceBytes() / Short.BYTES;
        return ((job.samples() - 1L) / pieceSamples + 1)
                * job.request().channels().size();
    }
}

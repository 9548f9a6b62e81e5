package io.tsadc.kura.settings;

import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Trigger;
import io.tsadc.kura.record.Lengths;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** What a job takes of the heap and of the uplink. Message sizes are measured on specimens. */
public final class Cost {
    private static final long SPECIMEN_MICROS = 1_800_000_000_000_000L;
    private static final double SPECIMEN_VALUE = 1 / 3.0;

    private final JobSettings job;
    private final Plan plan;
    private final double periodSeconds;
    private final long analysisBytes;
    private final List<String> advice;
    private final Message summary;
    private final Message piece;

    Cost(JobSettings job, Plan plan, Instant now) {
        this.job = job;
        this.plan = plan;
        this.periodSeconds = job.timetable().secondsBetweenRuns(now);
        JobWriter writer = new JobWriter(job.request().owner(), () -> SPECIMEN_MICROS / 1000);
        Window window = job.window(0, plan.format(), SPECIMEN_MICROS, 0);
        double[] values = job.analysis().newValues();
        Arrays.fill(values, SPECIMEN_VALUE);
        this.summary = writer.summary(job.analysis().layout().summarize(window, Losses.NONE, 0, values));
        Window single = new Window(
                0, 0, window.model(), window.range(), window.rateHz(), 1, SPECIMEN_MICROS, 0, window.triggerIndex());
        this.piece = writer.waveform(
                        new Waveform(single, job.waveformChannel(plan.format(), 0), new short[1]),
                        job.uplink().pieceBytes())
                .get(0);
        this.analysisBytes = job.analysis().plan().memoryBytes();
        this.advice = Advice.on(job, plan, holdSeconds(), periodSeconds);
    }

    public Plan plan() {
        return plan;
    }

    /** Returns what is worth saying about the job's own settings. */
    public List<String> advice() {
        return advice;
    }

    long summaryHeapBytes() {
        return summary.sizeBytes();
    }

    /** Returns the queue's room for the waveforms of two windows, or of one on request. */
    public long waveformQueueBytes() {
        // Twice a piece's metrics, since other channels may have longer names.
        long waveformBytes = windowBytes() + piecesPerWindow() * 2 * piece.sizeBytes();
        return waveformBytes * (job.uplink().waveforms() == Uplink.Waveforms.NEVER ? 1 : 2);
    }

    public Lengths recordLengths() {
        int channels = job.request().channels().size();
        double rateHz = plan.format().rateHz();
        RecordSettings records = job.records();
        return job.streaming()
                ? Lengths.ofStream(
                        channels, rateHz, job.samples(), records.beforeMs(), records.afterMs(), records.everyCause())
                : Lengths.ofCaptures(channels, rateHz, job.samples());
    }

    /** Returns the memory that the job holds itself. */
    public long ownBytes() {
        int windows = !job.streaming() ? 0 : job.timetable().mode() == Mode.TRIGGERED ? 2 : 1;
        return job.uplink().queueBytes()
                + waveformQueueBytes()
                + analysisBytes
                + (job.records().everyCause() ? recordLengths().memoryBytes() : 0)
                + (long) windows * job.samples() * plan.format().frameBytes();
    }

    /** Returns that, and what the engine holds for it. */
    public long totalBytes() {
        return ownBytes() + (job.streaming() ? plan.streamBytes(job.samples()) : plan.captureBytes(job.samples()));
    }

    public double windowSeconds() {
        return job.samples() / plan.format().rateHz();
    }

    /** Returns the samples of all channels in a window. */
    public long windowSamples() {
        return (long) job.samples() * job.request().channels().size();
    }

    /** Returns the longest that one capture keeps others off the board. A stream shares it, so that is 0. */
    double holdSeconds() {
        double triggerSeconds =
                job.request().externalTrigger().map(Duration::toMillis).orElse(0L) / 1e3;
        return job.streaming() ? 0 : triggerSeconds + plan.settlingSeconds() + windowSeconds();
    }

    /** Returns the usual time from one scheduled capture to the next; infinite where there are none. */
    double periodSeconds() {
        return periodSeconds;
    }

    /** Returns the most windows a second. */
    private double windowsPerSecond() {
        Trigger trigger = job.trigger().level();
        double afterTriggerSeconds =
                (job.samples() - trigger.preSamples()) / plan.format().rateHz();
        return switch (job.timetable().mode()) {
            case CONTINUOUS -> 1 / windowSeconds();
            case TRIGGERED -> 1 / Math.max(afterTriggerSeconds, trigger.holdOffSeconds());
            case INTERVAL, CRON, MANUAL -> 1 / Math.max(holdSeconds(), periodSeconds);
        };
    }

    /** Returns the messages of an average second without an alarm. */
    public double messagesPerSecond() {
        return windowsPerSecond() * (1.0 / job.analysis().publishEvery() + (alwaysWaveforms() ? piecesPerWindow() : 0));
    }

    /** Returns their bytes in JSON, the larger of Kura's encodings. */
    public double bytesPerSecond() {
        long waveformBytes = windowBytes() * 4 / 3 + piecesPerWindow() * piece.toJson().length;
        return windowsPerSecond()
                * ((double) summary.toJson().length / job.analysis().publishEvery()
                        + (alwaysWaveforms() ? waveformBytes : 0));
    }

    private boolean alwaysWaveforms() {
        return job.uplink().waveforms() == Uplink.Waveforms.ALWAYS;
    }

    private long windowBytes() {
        return windowSamples() * Short.BYTES;
    }

    private long piecesPerWindow() {
        int pieceSamples = job.uplink().pieceBytes() / Short.BYTES;
        return ((job.samples() - 1L) / pieceSamples + 1)
                * job.request().channels().size();
    }
}

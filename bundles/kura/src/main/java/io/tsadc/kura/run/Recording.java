package io.tsadc.kura.run;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Trigger;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.MeasurementEvent;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.record.Cause;
import io.tsadc.kura.record.Recorder;
import io.tsadc.kura.record.store.Layout;
import io.tsadc.kura.settings.AnalysisSettings;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.JobWriter;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Tells one run's recorder what counts as a cause. For the job's worker, but any thread may close it. */
final class Recording implements AutoCloseable {
    private final JobContext job;
    private final JobSettings settings;
    private final JobWriter writer;
    private final Recorder recorder;
    private final boolean everyCause;
    private long triggeredIndex = -1;
    private volatile boolean closed;

    Recording(JobContext job, ActiveSettings active, JobWriter writer) {
        this.job = job;
        this.settings = active.settings();
        this.writer = writer;
        this.everyCause = settings.records().everyCause();
        this.recorder = new Recorder(job.records(), active.cost().recordLengths(), everyCause, this::layout);
    }

    private Layout layout(Format format, long firstIndex, long startUs, long maxFrames) {
        return new Layout(
                job.name(),
                writer.source(),
                writer.run(),
                IntStream.range(0, format.channels().size())
                        .mapToObj(column -> settings.waveformChannel(format, column))
                        .toList(),
                format.rateHz(),
                settings.analysis().plan().lineHz(),
                settings.samples(),
                firstIndex,
                startUs,
                maxFrames);
    }

    void eventBegan(MeasurementEvent event, long index) {
        if (everyCause) {
            recorder.began(
                    identify(event),
                    Cause.at(event.type(), event.detail(), OptionalLong.of(event.timeMicros()), index));
        }
    }

    void eventEnded(MeasurementEvent event, long index) {
        if (everyCause) {
            recorder.ended(
                    identify(event),
                    Cause.at(event.type(), event.detail() + " has ended", OptionalLong.empty(), index));
        }
    }

    private static Object identify(MeasurementEvent event) {
        return List.of(event.measurement(), event.type(), event.timeMicros());
    }

    void alarm(Event.Alarm alarm, Frames window) {
        // The samples do not show a loss.
        if (everyCause && !AnalysisSettings.LOSS_METRICS.contains(alarm.metric())) {
            String detail = Event.alarm(alarm, window.startMicros()).detail();
            recorder.notice(Cause.alarm(detail, window.startMicros(), window.firstIndex(), window.count()));
        }
    }

    /** Learns that a window has begun at this index. It may be told more than once. */
    void windowBegan(long firstIndex, boolean requested) {
        boolean known = settings.streaming() && firstIndex == triggeredIndex;
        triggeredIndex = firstIndex;
        // A request begins a window without a trigger, unless the trigger is external.
        boolean fired = settings.timetable().mode() == Mode.TRIGGERED && !(requested && settings.streaming());
        if (everyCause && fired && !known) {
            Trigger level = settings.trigger().level();
            recorder.notice(
                    Cause.trigger(describeTrigger(), firstIndex + level.preSamples(), firstIndex, settings.samples()));
        }
    }

    private String describeTrigger() {
        Trigger level = settings.trigger().level();
        Channel channel = settings.analysis().channels().get(level.column());
        return settings.streaming()
                ? channel.name() + " crossed " + Text.number(channel.toUnits(level.levelVolts())) + " " + channel.unit()
                : "the external trigger fired";
    }

    /** Takes a stream's next frames, once their causes have been told. */
    void accept(Frames frames) {
        while (takeRequest()) {
            recorder.notice(Cause.request(frames.firstIndex() + frames.count() - 1));
        }
        recorder.accept(frames);
    }

    /** Takes a finite capture, once its causes have been told. */
    void acceptCapture(Frames frames, boolean requested) {
        // If the requested capture was lost, the next one stands in for it.
        if ((requested || job.requests().isEmpty()) && takeRequest()) {
            recorder.notice(Cause.request(0));
        }
        recorder.acceptCapture(frames);
    }

    /** Requests that come after the run's end are its successor's. */
    private boolean takeRequest() {
        return !closed && job.records().takeRequest();
    }

    void breakOff() {
        recorder.breakOff();
    }

    @Override
    public void close() {
        closed = true;
        recorder.close();
    }
}

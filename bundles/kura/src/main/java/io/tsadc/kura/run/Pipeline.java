package io.tsadc.kura.run;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Windows;
import io.tsadc.analysis.AlarmTransition;
import io.tsadc.analysis.Alarms;
import io.tsadc.analysis.Analysis;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.MeasurementEvent;
import io.tsadc.analysis.SummaryFilter;
import io.tsadc.kura.health.Trouble;
import io.tsadc.kura.publish.Priority;
import io.tsadc.kura.settings.AnalysisSettings;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.kura.settings.Uplink;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns each window into its summary, events, alarms and waveforms. For the job's worker, but for its getters. */
final class Pipeline {
    static final String MEASUREMENT_FAILS = "a measurement of another bundle fails, and its values are left out";

    private static final double SAVE_SECONDS = 0.1;

    private final JobContext job;
    private final JobSettings settings;
    private final RunReporter reporter;
    private final Recording recording;
    private final Analysis analysis;
    private final EnergyTotals energy;
    private final Alarms alarms;
    private final SummaryFilter filter;
    private final double[] values;

    // The latest frames of a continuous stream. A window that ends among them must not take the rest.
    private @Nullable Frames arrived;
    private long followedIndex;
    private double unsavedSeconds;
    private boolean followsPrevious;
    private Losses judgedLosses = Losses.NONE;
    private boolean alarmWantsWaveform;
    private volatile Optional<Supplier<Summary>> latest = Optional.empty();
    private volatile List<String> warnings = List.of();
    private volatile int failedWindows;

    Pipeline(JobContext job, JobSettings settings, String source, RunReporter reporter, Recording recording) {
        AnalysisSettings chosen = settings.analysis();
        this.job = job;
        this.settings = settings;
        this.reporter = reporter;
        this.recording = recording;
        this.analysis = chosen.plan().start();
        this.energy = new EnergyTotals(job, source, chosen.plan(), analysis);
        this.alarms = chosen.alarms().get();
        this.filter = chosen.filter().get();
        this.values = chosen.newValues();
        analysis.onEdges(recording::eventBegan, recording::eventEnded);
    }

    /** Has a stream's next frames cut into windows. Measurements follow a continuous one without waiting for those. */
    void accept(Frames frames, Windows cutter) {
        if (settings.timetable().mode() == Mode.CONTINUOUS) {
            arrived = frames;
            cutter.accept(frames);
            followUpTo(frames, frames.firstIndex() + frames.count());
        } else {
            cutter.accept(frames);
            // A power cut may come before the window's end.
            if (cutter.unfinishedFrames() > 0) {
                long windowIndex = frames.firstIndex() + frames.count() - cutter.unfinishedFrames();
                recording.windowBegan(windowIndex, !job.requests().isEmpty());
            }
        }
        recording.accept(frames);
    }

    void evaluate(Frames frames, Optional<CaptureRequest> request) {
        Window window = settings.window(reporter.windows(), frames.format(), frames.startMicros(), frames.firstIndex());
        recording.windowBegan(frames.firstIndex(), request.isPresent());
        measure(frames);
        judgedLosses = job.losses().now();
        AnalysisSettings.putLosses(judgedLosses, values);
        report(alarms.update(values), window.startUs(), alarm -> recording.alarm(alarm, frames));
        if (!settings.streaming()) {
            recording.acceptCapture(frames, request.isPresent());
        }
        if (request.isPresent()) {
            filter.publishNext();
        }

        Losses losses = judgedLosses;
        int raised = reporter.raisedAlarms().size();
        double[] kept = values.clone();
        Supplier<Summary> summary = () -> settings.analysis().layout().summarize(window, losses, raised, kept);
        latest = Optional.of(summary);
        reporter.unlessEnded(() -> job.windows().put(job.name(), summary));
        long endIndex = settings.streaming() ? frames.firstIndex() + frames.count() : 0;
        reporter.window(endIndex, filter.shouldPublish(values) ? summary : null);
        sendWaveforms(frames, window, request.equals(Optional.of(CaptureRequest.WITH_WAVEFORM)));
    }

    private void measure(Frames frames) {
        if (arrived == null) {
            follow(frames, 0, frames.count());
        } else {
            followUpTo(arrived, frames.firstIndex() + frames.count());
        }
        setColumns(frames);
        report(analysis.measure(
                frames.count(), frames.format().rateHz(), frames.startMicros(), followsPrevious, values));
        saveEnergy();
        energy.putTotals(values);
        followsPrevious = settings.timetable().mode() == Mode.CONTINUOUS;
        warnings = analysis.warnings();
        failedWindows = analysis.hasFailure() ? failedWindows + 1 : 0;
        if (failedWindows > 0) {
            reporter.note(Trouble.MEASUREMENT, MEASUREMENT_FAILS);
        }
        if (analysis.wantsWaveform()) {
            alarmWantsWaveform = true;
            filter.publishNext();
        }
    }

    private void followUpTo(Frames frames, long endIndex) {
        follow(frames, (int) Math.max(0, followedIndex - frames.firstIndex()), (int) (endIndex - frames.firstIndex()));
        followedIndex = endIndex;
    }

    private void follow(Frames frames, int from, int to) {
        if (from == to || settings.analysis().plan().measurements().isEmpty()) {
            return;
        }
        double rateHz = frames.format().rateHz();
        setColumns(frames);
        report(analysis.follow(from, to, rateHz, frames.startMicros(), frames.firstIndex()));
        unsavedSeconds += (to - from) / rateHz;
        if (unsavedSeconds >= SAVE_SECONDS) {
            saveEnergy();
            warnings = analysis.warnings();
        }
    }

    private void setColumns(Frames frames) {
        Format format = frames.format();
        List<CodeRange> ranges = AnalysisSettings.ranges(format);
        for (int column = 0; column < ranges.size(); column++) {
            double delayMicros = format.delaysMicros().get(column);
            if (format.filtered()) {
                analysis.setColumn(
                        column, frames.fineCodes(column), frames.clippedCount(column), ranges.get(column), delayMicros);
            } else {
                analysis.setColumn(column, frames.codes(column), ranges.get(column), delayMicros);
            }
        }
    }

    private void saveEnergy() {
        reporter.unlessEnded(energy::save);
        unsavedSeconds = 0;
    }

    private void report(List<MeasurementEvent> events) {
        events.forEach(event -> reporter.event(Priority.MEASUREMENT_EVENT, () -> describe(event)));
    }

    private static Event describe(MeasurementEvent event) {
        Map<String, Object> facts = new LinkedHashMap<>(event.facts());
        facts.putAll(event.texts());
        facts.put("measurement", event.measurement());
        return new Event(event.type(), event.timeMicros(), event.detail(), facts);
    }

    private void report(List<AlarmTransition> changes, long micros, Consumer<Event.Alarm> onRaised) {
        for (AlarmTransition change : changes) {
            Event.Alarm alarm = new Event.Alarm(
                    change.label(),
                    change.rule(),
                    change.metric(),
                    change.value(),
                    change.threshold(),
                    reporter.windows(),
                    change.id());
            if (change.raised()) {
                reporter.raise(alarm, micros);
                onRaised.accept(alarm);
                alarmWantsWaveform = true;
            } else {
                reporter.clear(alarm, micros);
            }
            filter.publishNext();
        }
    }

    private void sendWaveforms(Frames frames, Window window, boolean requested) {
        Uplink.Waveforms rule = settings.uplink().waveforms();
        boolean wanted = requested || (alarmWantsWaveform && rule != Uplink.Waveforms.NEVER);
        alarmWantsWaveform = false;
        if (!wanted && rule != Uplink.Waveforms.ALWAYS) {
            return;
        }
        for (int column = 0; column < frames.format().channels().size(); column++) {
            reporter.waveform(
                    new Waveform(window, settings.waveformChannel(frames.format(), column), frames.codes(column)),
                    settings.uplink().pieceBytes(),
                    wanted ? Priority.WANTED_WAVEFORM : Priority.ROUTINE_WAVEFORM);
        }
    }

    /** Lets the next window judge the alarms from before a crash. They come late if the state folder does. */
    void inheritAlarms() {
        reporter.inheritAlarms(alarm -> alarms.resume(alarm.id(), alarm.rule()));
    }

    /** Judges the alarms on losses, which must not wait for a window that the losses may keep from coming. */
    void checkLosses() {
        Losses losses = job.losses().now();
        if (!losses.equals(judgedLosses)) {
            judgedLosses = losses;
            Arrays.fill(values, Double.NaN);
            AnalysisSettings.putLosses(losses, values);
            report(alarms.updateKnown(values), job.clock().epochMicros(), alarm -> {});
        }
    }

    /** Learns that the next window will not follow the last, because of a loss or the end of the run. */
    void interrupt() {
        followsPrevious = false;
        alarms.resetCounts();
        report(analysis.interrupt());
        recording.breakOff();
        saveEnergy();
    }

    Optional<Summary> latest() {
        return latest.map(Supplier::get);
    }

    /** Returns what the measurements have to say. */
    List<String> warnings() {
        return Stream.concat(warnings.stream(), energy.warnings().stream()).toList();
    }

    /** Returns in how many windows in a row, up to the latest, a measurement threw. */
    int failedWindows() {
        return failedWindows;
    }
}

package io.tsadc.kura.job;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.analysis.AlarmTransition;
import io.tsadc.analysis.Analyzer;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.CodeRange;
import io.tsadc.hal.Coding;
import io.tsadc.kura.settings.Evaluation;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.List;
import java.util.Optional;

/** Turns each window into its summary, alarms and waveforms. For the job's worker. */
final class Evaluator {
    private final JobSettings job;
    private final Evaluation evaluation;
    private final Reporter reporter;
    private final Analyzer analyzer;
    private final double[] values;
    private int activeAlarms;

    Evaluator(JobSettings job, Reporter reporter) {
        this.job = job;
        this.evaluation = job.evaluation();
        this.reporter = reporter;
        this.analyzer = new Analyzer(job.samples(), evaluation.options());
        this.values = evaluation.newValues();
    }

    void evaluate(Frames frames, Optional<Order> order) {
        Format format = frames.format();
        Window window = job.window(reporter.nextWindowNumber(), format, frames.startMicros(), frames.firstIndex());
        analyze(frames);
        Evaluation.putLosses(reporter.losses(), values);
        List<AlarmTransition> transitions = evaluation.alarms().update(values);
        transitions.forEach(transition -> report(transition, window));
        if (order.isPresent() || !transitions.isEmpty()) {
            evaluation.filter().publishNext();
        }
        if (evaluation.filter().shouldPublish(values)) {
            reporter.summary(window, activeAlarms, evaluation.summarize(values));
        }
        boolean byRule = switch (job.uplink().waveforms()) {
            case NEVER -> false;
            case ALWAYS -> true;
            case ON_ALARM -> transitions.stream().anyMatch(AlarmTransition::raised);
        };
        if (byRule || order.equals(Optional.of(Order.WITH_WAVEFORM))) {
            for (int column = 0; column < format.channels().size(); column++) {
                Waveform waveform = new Waveform(window, job.waveformChannel(format, column), frames.codes(column));
                reporter.waveform(waveform, job.uplink().pieceBytes());
            }
        }
    }

    private void analyze(Frames frames) {
        Format format = frames.format();
        int next = 0;
        for (int column = 0; column < format.channels().size(); column++) {
            Coding coding = format.codings().get(column);
            CodeRange range = new CodeRange(coding.minCode(), coding.maxCode(), coding.voltsPerCode());
            Channel channel = evaluation.channels().get(column);
            next = analyzer.analyze(
                    frames.codes(column), frames.count(), range, channel, format.rateHz(), values, next);
        }
    }

    private void report(AlarmTransition change, Window window) {
        Event.Alarm alarm = new Event.Alarm(
                change.label(), change.rule(), change.metric(), change.value(), change.threshold(), window.number());
        activeAlarms += change.raised() ? 1 : -1;
        reporter.event(change.raised() ? Event.alarm(alarm, window.startUs()) : Event.clear(alarm, window.startUs()));
    }

    /** Windows on either side of a loss are not consecutive. */
    void interrupt() {
        evaluation.alarms().resetCounts();
    }
}

package io.tsadc.kura.settings;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Trigger;
import io.tsadc.analysis.Channel;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Coding;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.time.Instant;
import java.util.Collections;
import java.util.Optional;

/** Holds settings against the boards, the bus and the memory that there are, and blames the property at fault. */
public final class Feasibility {
    private Feasibility() {}

    /**
     * Returns what the job would cost, or nothing if the settings hold a fault that keeps it from being known.
     *
     * @param freeBytes the memory that it may take, with that of the job that it replaces
     */
    public static Optional<Cost> check(
            JobSettings job, Settings settings, Acquisition acquisition, long freeBytes, Instant now) {
        if (settings.sound("board")) {
            settings.check(
                    "board",
                    () -> checkModel(
                            job,
                            settings,
                            acquisition.board(job.request().board()).info().model()));
        }
        if (!settings.sound("board", "channels", "range", "rate.hz", "scan.hz", "mode", "trigger.source")) {
            return Optional.empty();
        }
        Plan plan;
        try {
            plan = acquisition.plan(job.request(), job.streaming());
        } catch (TsadcException e) {
            String rate = job.request().scanHz() > 0 ? "scan.hz" : "rate.hz";
            settings.fault(e.code() == ErrorCode.BAD_PARAMETER ? rate : "board", String.valueOf(e.getMessage()));
            return Optional.empty();
        }
        Cost cost = new Cost(job, plan, now);
        if (job.streaming()
                && job.timetable().mode() == Mode.TRIGGERED
                && settings.sound("trigger.channel", "channel.table")) {
            checkLevel(job, settings, plan.format());
        }
        if (cost.summaryHeapBytes() * 2 > job.uplink().queueBytes()) {
            settings.fault(
                    "queue.bytes",
                    job.uplink().queueBytes() + " do not hold two of this job's summaries: use at least "
                            + cost.summaryHeapBytes() * 2);
        }
        if (cost.totalBytes() > freeBytes) {
            settings.fault(
                    "samples",
                    job.samples() + " need " + cost.totalBytes() / 1024
                            + " KiB with the analysis and the queue, which is more than"
                            + " is left of the quarter of the heap that all jobs share: use fewer samples or channels,"
                            + " or a smaller queue.bytes"
                            + (job.records().everyCause() ? " or record.before.ms" : ""));
        }
        return Optional.of(cost);
    }

    private static void checkModel(JobSettings job, Settings settings, BoardModel model) {
        Request request = job.request();
        int highest = Collections.max(request.channels());
        settings.check("channels", () -> model.groupsFor(highest));
        settings.check("range", () -> request.range().ifPresent(range -> range.requireOn(model)));
        settings.check(
                "rate.hz",
                () -> Pacing.of(model.defaultRange(), settings.sound("channels") ? highest : 0, request.rateHz()));
        if (request.externalTrigger().isPresent() && model != BoardModel.ADC16) {
            settings.fault("trigger.source", "an " + model + " has no trigger input: use level, or an ADC16");
        }
    }

    // Such a trigger would never fire, and nothing would say why.
    private static void checkLevel(JobSettings job, Settings settings, Format format) {
        Trigger trigger = job.trigger().level();
        Coding coding = format.codings().get(trigger.column());
        double lowVolts = coding.minCode() * coding.voltsPerCode();
        double highVolts = coding.maxCode() * coding.voltsPerCode();
        double level = trigger.levelVolts();
        boolean reachable = trigger.rising()
                ? level <= highVolts && level - trigger.hysteresisVolts() > lowVolts
                : level >= lowVolts && level + trigger.hysteresisVolts() < highVolts;
        if (!reachable) {
            Channel channel = job.analysis().channels().get(trigger.column());
            settings.fault(
                    "trigger.level",
                    Text.number(channel.toUnits(level)) + " and its hysteresis cannot be crossed in range "
                            + format.range().label()
                            + ": keep both between " + Text.number(channel.toUnits(lowVolts)) + " and "
                            + Text.number(channel.toUnits(highVolts)) + " " + channel.unit());
        }
    }
}

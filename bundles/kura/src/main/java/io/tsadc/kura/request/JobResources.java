package io.tsadc.kura.request;

import com.google.gson.JsonObject;
import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Plan;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.job.JobReport;
import io.tsadc.kura.job.Warnings;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.settings.Cost;
import io.tsadc.kura.settings.Feasibility;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.kura.state.Meter;
import io.tsadc.kura.supervision.SupervisedWorker;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.TopicLevel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The requests under {@code jobs}, and {@code plan}. */
final class JobResources {
    private static final Logger LOG = LoggerFactory.getLogger(JobResources.class);
    private static final double MAX_WH = 1e15;
    private static final long SAVE_NANOS = 4_000_000_000L;

    private final Gateway gateway;
    private final TimedKinds kinds;

    JobResources(Gateway gateway) {
        this.gateway = gateway;
        this.kinds = new TimedKinds(gateway.clock());
    }

    JsonObject list() {
        return new Json()
                .with(
                        "jobs",
                        gateway.jobs().stream().map(JobResources::describe).toList())
                .done();
    }

    JsonObject describe(String name) {
        return describe(find(name));
    }

    private static JsonObject describe(Job job) {
        JobReport report = job.report();
        Status status = report.status();
        Losses losses = status.losses();
        return new Json()
                .with("job", job.name())
                .with("state", status.state())
                .with("detail", status.detail())
                .with("healthy", status.healthy())
                .with("warnings", status.warnings())
                .with("alarms", status.alarms())
                .with("load.percent", Math.rint(report.loadPercent() * 10) / 10)
                .withUnlessEmpty("mode", report.mode().map(Settings::labelOf).orElse(""))
                .with("source", report.source())
                .with("run", report.run())
                .with("updates", report.updates())
                .withUnlessEmpty("rejected", report.rejection())
                .with("lost.board", losses.boardFrames())
                .with("lost.host", losses.hostFrames())
                .with("lost.uplink", losses.uplinkMessages())
                .with("records.missed", job.records().missed())
                .with("queued.bytes", job.outbox().queuedBytes())
                .withUnlessEmpty("uplink.problem", job.uplink().problem().orElse(""))
                .done();
    }

    JsonObject capture(String name, Settings body) {
        Job job = find(name);
        boolean waveform = body.flag("waveform", false);
        boolean record = body.flag("record", false);
        Body.finish(body);
        gateway.acquisition().requireBus();
        JobReport report = job.report();
        if (report.mode().isEmpty()) {
            throw TsadcException.badParameter("job " + Text.quote(job.name()) + " is "
                    + report.status().state() + ": " + report.status().detail());
        }
        // A continuous job is recorded at once, so the request need not wait for its window.
        boolean needsWindow = waveform || !record || report.mode().get() != Mode.CONTINUOUS;
        if (record) {
            job.records().request();
        }
        if (needsWindow && !job.request(waveform ? CaptureRequest.WITH_WAVEFORM : CaptureRequest.SUMMARY)) {
            if (record) {
                job.records().takeRequest();
            }
            throw new TsadcException(
                    ErrorCode.BUSY, Job.MAX_REQUESTS + " requested captures are still to come: wait for them");
        }
        return new Json()
                .with("job", job.name())
                .with("run", report.run())
                .with("waveform", waveform)
                .with("record", record)
                .done();
    }

    JsonObject setEnergy(String by, String name, String measurement, Settings body) {
        Job job = find(name);
        String meter = job.meters().stream()
                .filter(one ->
                        one.equalsIgnoreCase(measurement) || TopicLevel.of(one).equals(measurement))
                .findFirst()
                .orElseThrow(() -> new NotFoundException("job " + Text.quote(job.name()) + " keeps no energy under "
                        + Text.quote(measurement) + ": "
                        + (job.meters().isEmpty()
                                ? "that takes a power measurement in a continuous job"
                                : "use " + String.join(", ", job.meters()))));
        Map<String, Double> totals = new TreeMap<>();
        for (String total : List.of(Meter.IMPORT, Meter.EXPORT)) {
            if (!body.text(total, "").isEmpty()) {
                totals.put(total, body.number(total, 0, 0, MAX_WH));
            }
        }
        if (totals.isEmpty()) {
            body.fault("wh.import", "give it, wh.export or both, as in {\"wh.import\":0,\"wh.export\":0}");
        }
        Body.finish(body);
        String source = gateway.acquisition().requireBus().source().label();
        Meter kept = gateway.state().energy().of(job.name(), source, meter);
        CompletableFuture<Boolean> saved = kept.set(totals);
        LOG.info(
                "{} set the energy of {} in job {} on the {} to {}",
                by,
                Text.quote(meter),
                Text.quote(job.name()),
                source,
                totals);
        if (!SupervisedWorker.await(gateway.clock(), saved, SAVE_NANOS) || !saved.join()) {
            List<String> causes = new ArrayList<>(gateway.state().warnings());
            causes.addAll(kept.warnings());
            throw new NotSavedException("the totals are set, but are not on disk yet, so a crash would undo that: "
                    + (causes.isEmpty()
                            ? "the state folder is busy; send the request again"
                            : String.join("; ", causes)));
        }
        Json reply =
                new Json().with("job", job.name()).with("measurement", meter).with("source", source);
        totals.forEach(reply::with);
        return reply.done();
    }

    JsonObject plan(Settings body) {
        Acquisition acquisition = gateway.acquisition();
        acquisition.requireBus();
        Optional<Job> replaced = Optional.of(body.text("job", ""))
                .filter(name -> !name.isEmpty())
                .map(this::find);
        Instant now = CronSchedule.now(gateway.clock());
        JobSettings settings =
                JobSettings.parse(replaced.map(Job::name).orElse(""), body, now, kinds.of(gateway.measurementKinds()));
        settings.analysis().plan().waitingFor().ifPresent(absent -> body.fault("measurements", absent));
        settings.unknownKeys()
                .forEach(key -> body.fault(Text.quote(key), "a job has no such property: check its spelling"));
        long heldBytes = replaced.map(job -> job.report().heldBytes()).orElse(0L);
        Optional<Cost> feasible = Feasibility.check(settings, body, acquisition, gateway.freeBytes() + heldBytes, now);
        body.throwIfFaulty();
        Cost cost = feasible.orElseThrow();
        Plan plan = cost.plan();
        List<String> warnings = new ArrayList<>(plan.format().warnings());
        warnings.addAll(Warnings.about(settings, cost, gateway.jobs()));
        return new Json()
                .with("model", plan.format().board().model().name())
                .with("range", plan.format().range().label())
                .with("rate.hz", plan.format().rateHz())
                .with("scan.hz", plan.format().scanHz())
                .with("settling.seconds", plan.settlingSeconds())
                .with("window.seconds", cost.windowSeconds())
                .with("scanned.channels", plan.scannedChannels())
                .with("fifo.headroom.ms", plan.fifoHeadroomSeconds() * 1e3)
                .with("bus.words.per.s", plan.wordsPerSecond())
                .with(
                        "bus.load.percent",
                        100 * (plan.wordsPerSecond() + plan.otherWordsPerSecond()) / acquisition.busBudget())
                .with("drain.load.percent", 100 * plan.drainShare())
                .with("memory.bytes", cost.totalBytes())
                .with("uplink.messages.per.s", cost.messagesPerSecond())
                .with("uplink.bytes.per.s", cost.bytesPerSecond())
                .with("warnings", warnings)
                .done();
    }

    private Job find(String name) {
        return gateway.job(name).orElseThrow(() -> {
            List<String> names =
                    gateway.jobs().stream().map(job -> Text.quote(job.name())).toList();
            return new NotFoundException("there is no job " + Text.quote(name)
                    + (names.isEmpty() ? ": create one first" : ": use " + String.join(", ", names)));
        });
    }
}

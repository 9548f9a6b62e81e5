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
import io.tsadc.kura.job.Order;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.settings.Cost;
import io.tsadc.kura.settings.Feasibility;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.Losses;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The requests under {@code jobs}, and {@code plan}. */
final class JobResources {
    private final Gateway gateway;

    JobResources(Gateway gateway) {
        this.gateway = gateway;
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
        Losses losses = job.losses();
        return new Json()
                .with("job", job.name())
                .with("state", report.state())
                .with("detail", report.detail())
                .withUnlessEmpty("mode", report.mode().map(Settings::labelOf).orElse(""))
                .with("source", report.source())
                .with("run", report.run())
                .with("updates", report.updates())
                .withUnlessEmpty("rejected", report.rejection())
                .with("lost.board", losses.boardFrames())
                .with("lost.host", losses.hostFrames())
                .with("lost.uplink", losses.uplinkMessages())
                .with("queued.bytes", job.outbox().queuedBytes())
                .withUnlessEmpty("uplink.problem", job.outbox().problem())
                .done();
    }

    JsonObject capture(String name, Settings body) {
        Job job = find(name);
        boolean waveform = body.flag("waveform", false);
        Body.finish(body);
        gateway.acquisition().requireBus();
        JobReport report = job.report();
        if (report.mode().isEmpty()) {
            throw TsadcException.badParameter(
                    "job " + Text.quote(job.name()) + " is " + report.state() + ": " + report.detail());
        }
        if (!job.order(waveform ? Order.WITH_WAVEFORM : Order.SUMMARY)) {
            throw new TsadcException(
                    ErrorCode.BUSY, Job.MAX_ORDERS + " requested captures are still to come: wait for them");
        }
        return new Json()
                .with("job", job.name())
                .with("run", report.run())
                .with("waveform", waveform)
                .done();
    }

    JsonObject plan(Settings body) {
        Acquisition acquisition = gateway.acquisition();
        acquisition.requireBus();
        Optional<Job> replaced = Optional.of(body.text("job", ""))
                .filter(name -> !name.isEmpty())
                .map(this::find);
        Instant now = CronSchedule.now(gateway.clock());
        JobSettings settings = JobSettings.parse(replaced.map(Job::name).orElse(""), body, now);
        settings.unknownKeys()
                .forEach(key -> body.fault(Text.quote(key), "a job has no such property: check its spelling"));
        long heldBytes = replaced.map(job -> job.report().heldBytes()).orElse(0L);
        Optional<Cost> feasible = Feasibility.check(settings, body, acquisition, gateway.freeBytes() + heldBytes);
        body.throwIfFaulty();
        Cost cost = feasible.orElseThrow();
        Plan plan = cost.plan();
        double windowsPerSecond = cost.windowsPerSecond(now);
        return new Json()
                .with("model", plan.format().board().model().name())
                .with("range", plan.format().range().label())
                .with("rate.hz", plan.format().rateHz())
                .with("window.seconds", cost.windowSeconds())
                .with("scanned.channels", plan.scannedChannels())
                .with("fifo.headroom.ms", plan.fifoHeadroomSeconds() * 1e3)
                .with("bus.words.per.s", plan.wordsPerSecond())
                .with(
                        "bus.load.percent",
                        100 * (plan.wordsPerSecond() + plan.otherWordsPerSecond()) / acquisition.busBudget())
                .with("memory.bytes", cost.totalBytes())
                .with("uplink.messages.per.s", windowsPerSecond * cost.messagesPerWindow())
                .with("uplink.bytes.per.s", windowsPerSecond * cost.bytesPerWindow())
                .with("warnings", plan.format().warnings())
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

package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives a job's frames at the rate asked for, or else at the highest that the board reaches. For one thread. */
final class Sampler implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMillis(100);
    private static final long POLL_NANOS = 5_000_000;
    private static final long MAX_SLACK_BYTES = 64 << 20;

    private final Acquisition engine;
    private final Clock clock;
    private final Sampling job;
    private final Messages messages;
    private Plan plan;
    private String limit = "";
    private double rateHz;
    private @Nullable Stream stream;
    private boolean announced;

    /** Checks the job against the board, and starts nothing. */
    Sampler(Acquisition engine, Clock clock, Sampling job, Messages messages) {
        this.engine = engine;
        this.clock = clock;
        this.job = job;
        this.messages = messages;
        rateHz = job.request().rateHz();
        int highestHz =
                engine.highestRateHz(job.request().board(), job.request().channels());
        // A filter is asked for on purpose, so a scan beyond the board is refused rather than slowed.
        if (job.request().scanHz() == 0 && rateHz > highestHz && highestHz > 0) {
            rateHz = highestHz;
        }
        plan = engine.plan(request(), true);
        if (rateHz < job.request().rateHz()) {
            boolean byBudget = (rateHz + 1) * plan.scannedChannels() > engine.busBudget();
            BoardModel model = plan.format().board().model();
            boolean byBoard =
                    (rateHz + 1) * plan.scannedChannels() > (double) model.maxGroupsPerSecond() * model.groupSize();
            limit = byBudget
                    ? "a bus.budget of " + engine.busBudget() + " words/s allows"
                    : byBoard ? "the board reaches" : "this bus carries";
        }
        long heldFrames = engine.freeBytes() / 2 / plan.format().frameBytes();
        long maxFrames = Math.min(heldFrames, Integer.MAX_VALUE / 2);
        if (job.output().byChannel() && job.blockFrames() > maxFrames) {
            throw TsadcException.badParameter("-n: this format must hold all " + job.blockFrames()
                    + " samples a channel in memory, where " + maxFrames
                    + " fit: use -o table, wav or json, which take any number");
        }
    }

    private Request request() {
        Request asked = job.request();
        Request request = Request.of(asked.board(), asked.channels(), rateHz).withScanHz(asked.scanHz());
        return asked.range().map(request::withRange).orElse(request);
    }

    /** Returns the next frames, or null if a moment has passed without any. The first call starts the board. */
    @Nullable
    Frames next() {
        if (stream == null) {
            stream = engine.stream(request(), slackFrames());
            if (plan.settlingSeconds() >= 1) {
                messages.say("The filter needs " + Math.round(plan.settlingSeconds()) + " s to settle");
            }
        }
        try {
            Frames frames = job.polling() ? stream.poll() : stream.read(PATIENCE);
            if (frames == null && job.polling()) {
                clock.sleepNanos(POLL_NANOS);
            } else if (frames != null && !announced) {
                announce(frames.format());
            }
            return frames;
        } catch (TsadcException e) {
            fallBackOrThrow(e);
            return null;
        }
    }

    /** Buffers a whole block where memory allows, so that a slow reader of the output costs no samples. */
    private int slackFrames() {
        long bytes = Math.min(MAX_SLACK_BYTES, engine.freeBytes() / 4);
        int frames = (int) Math.min(job.blockFrames(), MAX_SLACK_BYTES);
        while (frames > 0 && plan.streamBytes(frames) > bytes) {
            frames /= 2;
        }
        return frames;
    }

    private void fallBackOrThrow(TsadcException failure) {
        BoardModel model = plan.format().board().model();
        int ratedHz = model.ratedGroupsPerSecond() * model.groupSize() / plan.scannedChannels();
        if (failure.code() != ErrorCode.WRONG_RATE || announced || rateHz <= ratedHz) {
            throw failure;
        }
        close();
        rateHz = ratedHz;
        limit = "this board reaches";
        plan = engine.plan(request(), true);
    }

    private void announce(Format format) {
        announced = true;
        String trueRate = Text.number(format.rateHz()) + " Hz";
        if (!limit.isEmpty()) {
            messages.warn(Text.number(job.request().rateHz()) + " Hz is more than " + limit + " on channels 0 to "
                    + (plan.scannedChannels() - 1) + ", which it must scan: sampling at " + trueRate);
        }
        format.warnings().forEach(messages::warn);
        messages.say("Reading " + (format.channels().size() == 1 ? "channel " : "channels ")
                + format.channels().stream().map(String::valueOf).collect(Collectors.joining(", "))
                + " of board " + format.board().slot() + " ("
                + (format.source() == Source.SIMULATOR ? "simulated " : "")
                + format.board().model() + ") in range " + format.range().label() + " at " + trueRate
                + (format.filtered() ? ", filtered from " + Text.number(format.scanHz()) + " Hz" : ""));
        // The table has one time for a line, so the delays can only be told here.
        if (job.output() == OutputFormat.TABLE && format.delaysMicros().stream().anyMatch(delay -> delay > 0)) {
            messages.say("The columns were sampled "
                    + format.delaysMicros().stream().map(Text::number).collect(Collectors.joining(", "))
                    + " us after time_s");
        }
    }

    /** Stops the board. */
    @Override
    public void close() {
        if (stream != null) {
            stream.close();
            stream = null;
        }
    }
}

package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One run of a job: moves frames from the board to the output, and accounts for those that are lost. */
final class Recording {
    private static final double PROGRESS_FROM_SECONDS = 1;

    private final Sampling job;
    private final Sampler sampler;
    private final Output out;
    private final Messages messages;
    private final boolean showProgress;
    private @Nullable Blocks blocks;
    private long endIndex = Long.MAX_VALUE;
    private long nextIndex;
    private long writtenFrames;
    private long lostFrames;
    private String failure = "";

    Recording(Sampling job, Sampler sampler, Output out, Messages messages, boolean showProgress) {
        this.job = job;
        this.sampler = sampler;
        this.out = out;
        this.messages = messages;
        this.showProgress = showProgress;
    }

    /** Runs until the job is done, fails or is stopped. Whatever ends it, the good frames are written. */
    void run(BooleanSupplier stopped) throws IOException {
        try (sampler) {
            while (nextIndex < endIndex && !stopped.getAsBoolean()) {
                Frames frames = sampler.next();
                if (frames != null) {
                    take(frames);
                }
            }
        } catch (TsadcException e) {
            failure = String.valueOf(e.getMessage());
        } finally {
            messages.clearProgress();
        }
        if (blocks != null) {
            blocks.finish();
        }
        out.flush();
    }

    private void take(Frames frames) throws IOException {
        double rateHz = frames.format().rateHz();
        if (blocks == null) {
            blocks = new Blocks(job.layout(out, frames.format(), messages::warn), job.blockFrames());
            endIndex = job.endIndex(rateHz);
        }
        if (frames.gapBefore().isPresent()) {
            noteLoss(frames.gapBefore().get());
            blocks.gap(frames.gapBefore().get());
        }
        int count = (int) Math.max(0, Math.min(frames.count(), endIndex - frames.firstIndex()));
        if (job.output() == OutputFormat.WAV
                && writtenFrames + count
                        > WavLayout.maxFrames(frames.format().channels().size())) {
            throw new TsadcException(
                    ErrorCode.OUT_OF_MEMORY, "a WAV file ends at 4 GiB: use -o table or json for more");
        }
        blocks.add(frames, count);
        writtenFrames += count;
        nextIndex = frames.firstIndex() + frames.count();
        // The last block waits until the board has been stopped.
        if (nextIndex < endIndex) {
            blocks.endIfFull();
            out.flush();
            if (showProgress && (double) endIndex > PROGRESS_FROM_SECONDS * rateHz) {
                messages.showProgress(nextIndex, endIndex, rateHz);
            }
        }
    }

    private void noteLoss(Gap gap) {
        boolean onBoard = gap.boardFrames() > 0;
        String loss = (onBoard ? "about " : "") + gap.frames() + " samples a channel were lost from sample "
                + gap.firstIndex() + " on, because "
                + (onBoard
                        ? "the FIFO of board " + job.request().board()
                                + " overran or fell out of step: lower the rate, or scan fewer channels"
                        : "the output was not read fast enough: write it to a file, or lower the rate");
        if (!job.survivesGaps()) {
            throw new TsadcException(onBoard ? ErrorCode.FIFO_OVERRUN : ErrorCode.HOST_OVERRUN, loss);
        }
        lostFrames += gap.frames();
        messages.warn("gap: " + loss);
    }

    /** Returns what went wrong, in one line. */
    Optional<String> trouble() {
        String losses = lostFrames + " samples a channel were lost in gaps";
        if (failure.isEmpty()) {
            return lostFrames == 0 ? Optional.empty() : Optional.of(losses + ", and " + writtenFrames + " were good");
        }
        return Optional.of(failure
                + (writtenFrames == 0
                        ? ""
                        : "; the output has the " + writtenFrames + " good samples a channel before that")
                + (lostFrames == 0 ? "" : "; " + losses));
    }
}

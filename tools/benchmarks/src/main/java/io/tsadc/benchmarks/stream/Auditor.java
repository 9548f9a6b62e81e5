package io.tsadc.benchmarks.stream;

import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a stream's losses from the scan numbers that the FIFO model writes into its words, and holds what the engine
 * reported against them. The frames must have channels 0 and up, in a range that leaves the words as they are.
 */
final class Auditor {
    private static final int DIGIT_BITS = 7;
    private static final int DIGITS = 4;

    /** Losses are in frames. The first two count only while the leg is measured, the others from its start. */
    record Tally(long received, long lost, long unreportedGaps, long wrongSamples, long worstGapError) {
        Tally plus(Tally other) {
            return new Tally(
                    received + other.received,
                    lost + other.lost,
                    unreportedGaps + other.unreportedGaps,
                    wrongSamples + other.wrongSamples,
                    Math.max(worstGapError, other.worstGapError));
        }

        double lostPercent() {
            return received == 0 ? 100 : 100.0 * (double) lost / (double) (received + lost);
        }
    }

    /** Frames that are missing from this time since 1970 on. */
    record Loss(long micros, long frames) {}

    private final List<Loss> losses = new ArrayList<>();
    private long lastNumber = -1;
    private long received;
    private long unreportedGaps;
    private long wrongSamples;
    private long worstGapError;

    synchronized void accept(Frames frames) {
        int channels = frames.format().channels().size();
        long numberMask = (1L << (DIGIT_BITS * Math.min(DIGITS, channels))) - 1;
        for (int frame = 0; frame < frames.count(); frame++) {
            long number = numberOf(frames, frame, channels);
            long missing = lastNumber < 0 ? 0 : (number - lastNumber - 1) & numberMask;
            Gap reported = frame == 0 && lastNumber >= 0 ? frames.gapBefore().orElse(null) : null;
            if (reported != null) {
                worstGapError = Math.max(worstGapError, Math.abs(reported.frames() - missing));
            } else if (missing != 0) {
                unreportedGaps++;
            }
            if (missing != 0) {
                losses.add(new Loss(frames.startMicros() + frames.format().microsFor(frame - missing), missing));
            }
            lastNumber = number;
        }
        received += frames.count();
    }

    private long numberOf(Frames frames, int frame, int channels) {
        long number = 0;
        for (int channel = 0; channel < channels; channel++) {
            int word = frames.codes(channel)[frame];
            if (word >> DIGIT_BITS != channel) {
                wrongSamples++;
            }
            number |= (word & 0x7FL) << (DIGIT_BITS * (channel % DIGITS));
        }
        return number;
    }

    synchronized void endWarmUp() {
        received = 0;
        losses.clear();
    }

    synchronized List<Loss> losses() {
        return List.copyOf(losses);
    }

    synchronized Tally tally() {
        long lost = losses.stream().mapToLong(Loss::frames).sum();
        return new Tally(received, lost, unreportedGaps, wrongSamples, worstGapError);
    }
}

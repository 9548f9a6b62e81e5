package io.tsadc.acquisition.internal.time;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.drain.Burst;

/**
 * Numbers a board's scans and places them in time.
 *
 * <p>A scan's time is an anchor plus its number times the period. Each poll bounds the anchor, since it shows that one
 * frame was complete and the next was not, and the anchor moves only as far as those bounds force it. So a late poll
 * moves nothing, while a drifting crystal is followed. Bounds that no nearly right rate can meet are the rate check.
 */
public final class Timeline {
    /** Far more than any crystal is off, and less than any wrong pacing. */
    public static final double RATE_TOLERANCE = 0.02;

    private static final long START_MARGIN_NANOS = 100_000;

    private final int slot;
    private final Pacing pacing;
    private final long conversionNanos;
    private final long firstScanNanos;

    private long segment = -1;
    private long segmentBase;
    private long anchorNanos;
    private long earliestAnchorNanos;
    private long latestAnchorNanos;
    private long boundedFrame;
    private long nextScan;
    private long lostBoardScans;
    private long lostHostScans;

    /**
     * Makes a timeline for a board that is about to start.
     *
     * @param conversionNanos the time from a scan's first conversion until its last word is in the FIFO
     * @param firstScanNanos the time that is expected from a start to the first scan
     */
    public Timeline(int slot, Pacing pacing, long conversionNanos, long firstScanNanos) {
        this.firstScanNanos = firstScanNanos;
        this.slot = slot;
        this.pacing = pacing;
        this.conversionNanos = conversionNanos;
    }

    /** Takes the next burst, and returns the number of its first scan. */
    public long place(Burst burst) {
        long firstFrame = burst.get(Burst.FIRST_FRAME);
        long dropped = burst.get(Burst.DROPPED_FRAMES) - lostHostScans;
        long oldAnchorNanos = anchorNanos;
        boolean restarted = segment >= 0 && burst.get(Burst.SEGMENT) != segment;
        if (burst.get(Burst.SEGMENT) != segment) {
            beginSegment(burst);
        }
        missingAt(firstFrame, burst.get(Burst.FIRST_MISSING_NANOS));
        presentAt(firstFrame + burst.frames() - 1, burst.get(Burst.LAST_PRESENT_NANOS));
        missingAt(firstFrame + burst.frames(), burst.get(Burst.NEXT_MISSING_NANOS));
        if (restarted) {
            long byClock = Math.round((double) (anchorNanos - oldAnchorNanos) * 4 / 125 / pacing.ticksPerScan());
            // A restart is a gap however short it was.
            segmentBase = Math.max(segmentBase + byClock, nextScan + dropped + 1 - firstFrame);
        }
        long firstScan = segmentBase + firstFrame;
        lostHostScans += dropped;
        lostBoardScans += firstScan - nextScan - dropped;
        nextScan = firstScan + burst.frames();
        return firstScan;
    }

    private void beginSegment(Burst burst) {
        segment = burst.get(Burst.SEGMENT);
        anchorNanos = burst.get(Burst.START_EARLIEST_NANOS) + firstScanNanos;
        // The bounds allow for a first scan at the start or a period later, whichever was expected.
        earliestAnchorNanos = burst.get(Burst.START_EARLIEST_NANOS) - START_MARGIN_NANOS;
        latestAnchorNanos = burst.get(Burst.START_LATEST_NANOS) + pacing.nanosFor(1) + START_MARGIN_NANOS;
        boundedFrame = -1;
    }

    private void missingAt(long frame, long nanos) {
        long bound = anchorIfCompleteAt(frame, nanos);
        anchorNanos = Math.max(anchorNanos, bound);
        earliestAnchorNanos = Math.max(earliestAnchorNanos, bound - START_MARGIN_NANOS);
        check("is stuck, or scans more than 2 % slower");
    }

    private void presentAt(long frame, long nanos) {
        long bound = anchorIfCompleteAt(frame, nanos);
        anchorNanos = Math.min(anchorNanos, bound);
        latestAnchorNanos = Math.min(latestAnchorNanos, bound + START_MARGIN_NANOS);
        check("scans more than 2 % faster");
    }

    /** Also loosens the bounds by as much as the board may have drifted since the frame that they were for. */
    private long anchorIfCompleteAt(long frame, long nanos) {
        long driftNanos = (long) (pacing.nanosFor(frame - boundedFrame) * RATE_TOLERANCE);
        earliestAnchorNanos -= driftNanos;
        latestAnchorNanos += driftNanos;
        boundedFrame = frame;
        return nanos - conversionNanos - pacing.nanosFor(frame);
    }

    private void check(String how) {
        if (earliestAnchorNanos > latestAnchorNanos) {
            throw new TsadcException(
                    ErrorCode.WRONG_RATE,
                    "by this host's clock, board " + slot + " " + how + " than the "
                            + Text.number(pacing.rateHz() * pacing.stride())
                            + " Hz that it is set to: run tsadc selftest, and check that no time service is slewing");
        }
    }

    /** Returns the monotonic time of a scan in the latest burst. */
    public long nanosOf(long scan) {
        return anchorNanos + pacing.nanosFor(scan - segmentBase);
    }

    public long lostBoardScans() {
        return lostBoardScans;
    }

    public long lostHostScans() {
        return lostHostScans;
    }
}

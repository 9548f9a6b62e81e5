package io.tsadc.acquisition;

import io.tsadc.hal.Board;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What to sample. A request is immutable; it is checked against the board when it is used. */
public final class Request {
    private final int board;
    private final List<Integer> channels;
    private final double rateHz;
    private final @Nullable Range range;
    private final String owner;
    private final Duration triggerTimeout;
    private final double scanHz;

    private Request(
            int board,
            List<Integer> channels,
            double rateHz,
            @Nullable Range range,
            String owner,
            Duration timeout,
            double scanHz) {
        this.board = board;
        this.channels = channels;
        this.rateHz = rateHz;
        this.range = range;
        this.owner = owner;
        this.triggerTimeout = timeout;
        this.scanHz = scanHz;
    }

    /** Asks for channels, in any order, at a rate per channel and in the board's default range. */
    public static Request of(int board, List<Integer> channels, double rateHz) {
        if (channels.isEmpty() || Set.copyOf(channels).size() < channels.size()) {
            throw TsadcException.badParameter("channels " + channels + ": name at least one channel, and each once");
        }
        return new Request(Board.checkSlot(board), List.copyOf(channels), rateHz, null, "", Duration.ZERO, 0);
    }

    public Request withRange(Range chosen) {
        return new Request(board, channels, rateHz, chosen, owner, triggerTimeout, scanHz);
    }

    /** Names the user, for the error that others get when they cannot share the board. */
    public Request withOwner(String name) {
        return new Request(board, channels, rateHz, range, name, triggerTimeout, scanHz);
    }

    /**
     * Has an ADC16 capture wait for a falling edge on digital input 0, and fail as {@link ErrorCode#TIMED_OUT} if none
     * comes. This has not been seen on hardware.
     */
    public Request withExternalTrigger(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw TsadcException.badParameter("trigger time-out " + timeout + " is too short: use more than zero");
        }
        return new Request(board, channels, rateHz, range, owner, timeout, scanHz);
    }

    /**
     * Has the board scan at least this fast, and the scans filtered down to the rate, so that nothing below half the
     * scan rate can pass for a lower frequency. With 0 there is no filter.
     */
    public Request withScanHz(double leastHz) {
        if (leastHz != 0 && !(leastHz > rateHz)) {
            throw TsadcException.badParameter("scan rate " + Text.number(leastHz) + " Hz is not above the rate of "
                    + Text.number(rateHz) + " Hz: use a higher one, or 0 for no filter");
        }
        return new Request(board, channels, rateHz, range, owner, triggerTimeout, leastHz);
    }

    public int board() {
        return board;
    }

    public List<Integer> channels() {
        return channels;
    }

    public double rateHz() {
        return rateHz;
    }

    /** Returns the lowest scan rate for the filter, or 0 if there is no filter. */
    public double scanHz() {
        return scanHz;
    }

    public Optional<Range> range() {
        return Optional.ofNullable(range);
    }

    public String owner() {
        return owner;
    }

    /** Returns the time-out of the external trigger, if there is one. */
    public Optional<Duration> externalTrigger() {
        return triggerTimeout.isZero() ? Optional.empty() : Optional.of(triggerTimeout);
    }
}

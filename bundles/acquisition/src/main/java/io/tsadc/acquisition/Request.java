package io.tsadc.acquisition;

import io.tsadc.hal.Board;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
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

    private Request(
            int board, List<Integer> channels, double rateHz, @Nullable Range range, String owner, Duration timeout) {
        this.board = board;
        this.channels = channels;
        this.rateHz = rateHz;
        this.range = range;
        this.owner = owner;
        this.triggerTimeout = timeout;
    }

    /** Asks for channels, in any order, at a rate per channel and in the board's default range. */
    public static Request of(int board, List<Integer> channels, double rateHz) {
        if (channels.isEmpty() || Set.copyOf(channels).size() < channels.size()) {
            throw TsadcException.badParameter("channels " + channels + ": name at least one channel, and each once");
        }
        return new Request(Board.checkSlot(board), List.copyOf(channels), rateHz, null, "", Duration.ZERO);
    }

    public Request withRange(Range chosen) {
        return new Request(board, channels, rateHz, chosen, owner, triggerTimeout);
    }

    /** Names the user, for the error that others get when they cannot share the board. */
    public Request withOwner(String name) {
        return new Request(board, channels, rateHz, range, name, triggerTimeout);
    }

    /**
     * Has an ADC16 capture wait for a falling edge on digital input 0, and fail as {@link ErrorCode#TIMED_OUT} if none
     * comes. This has not been seen on hardware.
     */
    public Request withExternalTrigger(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw TsadcException.badParameter("trigger time-out " + timeout + " is too short: use more than zero");
        }
        return new Request(board, channels, rateHz, range, owner, timeout);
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

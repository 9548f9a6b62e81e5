package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Format;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A capture or a stream, as the engine sees it. It waits, is attached to a scan, and ends once. */
abstract sealed class Reader permits CaptureReader, StreamReader {
    private final Demand demand;
    private Optional<Claim> claim = Optional.empty();
    private volatile @Nullable Selection selection;
    private volatile @Nullable String waitingFor;

    Reader(Demand demand) {
        this.demand = demand;
    }

    final Demand demand() {
        return demand;
    }

    /** Returns the streaming scan that this reader is to share. */
    final Optional<Claim> claim() {
        return claim;
    }

    final void setClaim(Optional<Claim> shared) {
        claim = shared;
    }

    final boolean waiting() {
        return selection == null && !ended();
    }

    public final Optional<String> waitingFor() {
        return waiting() ? Optional.ofNullable(waitingFor) : Optional.empty();
    }

    final void setWaitingFor(@Nullable String holders) {
        waitingFor = holders;
    }

    final void attach(Selection part) {
        prepare(part.format());
        selection = part;
    }

    final void offer(Burst burst, long firstScan) {
        Selection part = Objects.requireNonNull(selection);
        int frames = part.select(burst, firstScan);
        if (frames > 0) {
            take(burst, part, frames);
        }
    }

    /** Makes the buffers. */
    abstract void prepare(Format format);

    abstract void take(Burst burst, Selection part, int frames);

    /** Is called in each of the engine's steps, whether or not bursts came. */
    abstract void afterBursts();

    /** Ends the reader unless it has ended. Any thread may call it. */
    abstract void fail(TsadcException failure);

    abstract boolean ended();
}

package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Format;
import io.tsadc.hal.Bus;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One scanning board and the readers that share it. For the engine's thread. */
final class RunningScan implements AutoCloseable {
    // Enough for a full ring, yet a board that outruns us cannot keep the others waiting.
    private static final int MAX_BURSTS_A_STEP = 10_000;

    private final Demand lead;
    private final Optional<Claim> claim;
    private final Scan scan;
    private final Feed feed;
    private final Timeline timeline;
    private final WallClock wallClock;
    private final Burst burst = new Burst();
    private final List<Reader> readers = new ArrayList<>();

    RunningScan(Demand lead, Optional<Claim> claim, Scan scan, Feed feed, WallClock wallClock) {
        this.lead = lead;
        this.claim = claim;
        this.scan = scan;
        this.feed = feed;
        this.timeline = new Timeline(lead.slot(), scan.pacing());
        this.wallClock = wallClock;
    }

    Demand lead() {
        return lead;
    }

    Optional<Claim> claim() {
        return claim;
    }

    List<Reader> readers() {
        return readers;
    }

    /** Returns true if a waiting reader may join in. */
    boolean serves(Reader reader) {
        return (claim.isPresent() && claim.equals(reader.claim()))
                || (reader.demand().anyScan() && reader.demand().fits(lead));
    }

    void attach(Reader reader, Bus bus) {
        Format format = reader.demand().format(bus, lead, scan.pacing());
        reader.attach(new Selection(format, scan.channelOrder(), reader.demand().strideIn(lead), timeline, wallClock));
        readers.add(reader);
    }

    /**
     * Hands out the bursts that have come, and returns false once no reader is left.
     *
     * @throws TsadcException if the board has failed
     */
    boolean serve() {
        Feed.State state = feed.state();
        int bursts = 0;
        while (bursts < MAX_BURSTS_A_STEP && anyReaderLeft() && feed.take(burst)) {
            long firstScan = timeline.place(burst);
            for (int i = 0; i < readers.size(); i++) {
                readers.get(i).offer(burst, firstScan);
            }
            bursts++;
        }
        readers.forEach(Reader::afterBursts);
        if (anyReaderLeft() && state != Feed.State.RUNNING && bursts < MAX_BURSTS_A_STEP) {
            throw state.failure(lead.slot());
        }
        return anyReaderLeft();
    }

    private boolean anyReaderLeft() {
        readers.removeIf(Reader::ended);
        return !readers.isEmpty();
    }

    void fail(TsadcException failure) {
        readers.forEach(reader -> reader.fail(failure));
    }

    @Override
    public void close() {
        feed.close();
    }
}

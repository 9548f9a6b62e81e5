package io.tsadc.acquisition.internal.scan;

import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.acquisition.internal.reader.Reader;
import io.tsadc.acquisition.internal.reader.Selection;
import io.tsadc.acquisition.internal.time.Timeline;
import io.tsadc.acquisition.internal.time.WallClock;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One scanning board and the readers that share it, for the engine's thread. Serving them allocates nothing. */
final class RunningScan implements AutoCloseable {
    // Enough for a full ring, yet a board that outruns us cannot keep the others waiting.
    private static final int MAX_BURSTS_A_STEP = 10_000;

    private final ScanSetup setup;
    private final Scan scan;
    private final ScanFormats formats;
    private final Timeline timeline;
    private final WallClock wallClock;
    private final Burst burst = new Burst();
    private final List<Selection> parts = new ArrayList<>();
    private final Feed feed;
    private @Nullable TsadcException failure;

    /** Starts a board that has been configured. */
    RunningScan(ScanSetup setup, Scan scan, ScanFormats formats, Timeline timeline, WallClock wallClock, Drain drain) {
        this.setup = setup;
        this.scan = scan;
        this.formats = formats;
        this.timeline = timeline;
        this.wallClock = wallClock;
        // Last, so that no failure in here leaves a board running that nobody would stop.
        this.feed = drain.start(scan);
    }

    ScanSetup setup() {
        return setup;
    }

    /** Returns what ended the scan before its readers were done. */
    @Nullable
    TsadcException failure() {
        return failure;
    }

    void attach(Reader reader, List<String> warnings, long nanos) {
        CheckedRequest checked = reader.checked();
        Selection part = new Selection(
                reader,
                formats.formatFor(checked, warnings),
                formats.rawCodings(checked),
                scan.channelOrder(),
                timeline,
                wallClock);
        reader.attach(setup, part, nanos);
        parts.add(part);
    }

    /** Has all readers wait for another scan. */
    void detachAll() {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).reader().detach();
        }
        parts.clear();
    }

    /** Hands out the bursts that have come, and returns false once no reader is left. Any failure ends all readers. */
    boolean serve(long nanos) {
        try {
            if (failure == null && anyReaderLeft()) {
                read(nanos);
            }
        } catch (RuntimeException | Error e) {
            // A burst may have been taken and not handed out, so nothing may follow it.
            failure = anyReaderLeft() ? Reader.failureOf(e) : null;
        }
        for (int i = 0; failure != null && i < parts.size(); i++) {
            parts.get(i).reader().fail(failure);
        }
        return anyReaderLeft();
    }

    private void read(long nanos) {
        Feed.State state = feed.state();
        int bursts = 0;
        try {
            while (bursts < MAX_BURSTS_A_STEP && feed.take(burst)) {
                long firstScan = timeline.place(burst);
                for (int i = 0; i < parts.size(); i++) {
                    parts.get(i).accept(burst, firstScan);
                }
                bursts++;
            }
        } finally {
            for (int i = 0; i < parts.size(); i++) {
                parts.get(i).flush();
                parts.get(i).reader().afterBursts(nanos);
            }
        }
        if (state != Feed.State.RUNNING && bursts < MAX_BURSTS_A_STEP) {
            throw state.failure(setup.slot());
        }
    }

    private boolean anyReaderLeft() {
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (parts.get(i).reader().ended()) {
                parts.remove(i);
            }
        }
        return !parts.isEmpty();
    }

    @Override
    public void close() {
        feed.close();
    }
}

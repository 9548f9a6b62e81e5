package io.tsadc.acquisition.internal;

import static io.tsadc.acquisition.internal.StreamRing.FIRST_INDEX;
import static io.tsadc.acquisition.internal.StreamRing.HEADER_LONGS;
import static io.tsadc.acquisition.internal.StreamRing.LOST_BOARD_FRAMES;
import static io.tsadc.acquisition.internal.StreamRing.START_MICROS;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.acquisition.Reservation;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.WordRing;
import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A ring of decoded frames between the engine and one consumer. When it is full, the engine drops and goes on. */
final class StreamReader extends Reader implements Stream {

    private final Clock clock;
    private final int columns;
    private final Reservation memory;
    private final WordRing ring;
    private final Runnable wakeEngine;
    private final AtomicReference<@Nullable TsadcException> failure = new AtomicReference<>();
    private volatile Runnable onArrival = () -> {};
    private volatile CompletableFuture<Boolean> arrival = new CompletableFuture<>();
    private volatile @Nullable Block block;

    // The engine's side.
    private final long[] headerIn = new long[HEADER_LONGS];
    private final short[] wordsIn = new short[Burst.MAX_WORDS];
    private boolean news;
    private long endIndex;

    // The consumer's side.
    private final long[] headerOut = new long[HEADER_LONGS];
    private final short[] wordsOut = new short[Burst.MAX_WORDS];
    private long lostBoardFrames;
    private boolean readToEnd;

    StreamReader(Clock clock, Demand demand, int extraFrames, Limits limits, Runnable wakeEngine) {
        super(demand);
        this.clock = clock;
        this.columns = demand.request().channels().size();
        this.wakeEngine = wakeEngine;
        int ringWords = StreamRing.words(demand.pacing().rateHz(), columns, extraFrames);
        this.memory = limits.reserve((long) ringWords * Short.BYTES);
        this.ring = new WordRing(ringWords);
    }

    @Override
    void prepare(Format format) {
        block = new Block(format, Burst.MAX_WORDS / columns);
    }

    @Override
    synchronized void take(Burst burst, Selection part, int frames) {
        if (ended()) {
            return;
        }
        headerIn[FIRST_INDEX] = part.firstIndex();
        headerIn[START_MICROS] = part.startMicros();
        headerIn[LOST_BOARD_FRAMES] = part.lostBoardFrames();
        for (int column = 0; column < columns; column++) {
            part.extract(burst, column, wordsIn, column * frames, frames);
        }
        // A record that does not fit shows to the consumer as a jump in the index.
        ring.offer(headerIn, wordsIn, frames * columns);
        endIndex = part.firstIndex() + frames;
        news = true;
    }

    @Override
    void afterBursts() {
        if (news) {
            news = false;
            announce();
        }
    }

    private void announce() {
        arrival.complete(true);
        onArrival.run();
    }

    @Override
    void fail(TsadcException cause) {
        if (failure.compareAndSet(null, cause)) {
            memory.close();
            announce();
        }
    }

    @Override
    boolean ended() {
        return failure.get() != null;
    }

    @Override
    public @Nullable Frames poll() {
        TsadcException end = failure.get();
        int words = ring.poll(headerOut, wordsOut);
        if (words >= 0) {
            return unpack(Objects.requireNonNull(block), words / columns);
        }
        if (end != null) {
            readToEnd = true;
            throw new TsadcException(end.code(), String.valueOf(end.getMessage()), end);
        }
        return null;
    }

    @Override
    public synchronized Optional<Gap> gapAtEnd() {
        Block last = block;
        long nextIndex = last == null ? 0 : last.firstIndex() + last.count();
        if (last == null || !readToEnd || nextIndex >= endIndex) {
            return Optional.empty();
        }
        long boardFrames = headerIn[LOST_BOARD_FRAMES] - lostBoardFrames;
        long dueMicros = headerIn[START_MICROS] + last.format().microsFor(nextIndex - headerIn[FIRST_INDEX]);
        return Optional.of(new Gap(nextIndex, dueMicros, boardFrames, endIndex - nextIndex - boardFrames));
    }

    private Frames unpack(Block into, int frames) {
        long expectedIndex = into.firstIndex() + into.count();
        long missing = headerOut[FIRST_INDEX] - expectedIndex;
        long boardFrames = headerOut[LOST_BOARD_FRAMES] - lostBoardFrames;
        lostBoardFrames += boardFrames;
        into.begin(headerOut[FIRST_INDEX], headerOut[START_MICROS]);
        if (missing > 0) {
            long dueMicros = into.startMicros() - into.format().microsFor(missing);
            into.setGapBefore(new Gap(expectedIndex, dueMicros, boardFrames, missing - boardFrames));
        }
        for (int column = 0; column < columns; column++) {
            System.arraycopy(wordsOut, column * frames, into.codes(column), 0, frames);
        }
        into.grow(frames);
        return into;
    }

    @Override
    public @Nullable Frames read(Duration timeout) {
        long startNanos = clock.nanos();
        long timeoutNanos = TimeUnit.NANOSECONDS.convert(timeout);
        Frames frames = poll();
        try {
            while (frames == null && clock.nanos() - startNanos < timeoutNanos) {
                // The signal is renewed before the last look, so that no arrival falls between the two.
                arrival = new CompletableFuture<>();
                frames = poll();
                if (frames == null && clock.await(arrival, timeoutNanos - (clock.nanos() - startNanos))) {
                    frames = poll();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return frames;
    }

    @Override
    public void onArrival(Runnable action) {
        onArrival = action;
    }

    @Override
    public void close() {
        fail(new TsadcException(ErrorCode.CANCELLED, "the stream was closed"));
        wakeEngine.run();
    }
}

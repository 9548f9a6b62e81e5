package io.tsadc.acquisition.internal.reader;

import static io.tsadc.acquisition.internal.reader.StreamRing.FIRST_INDEX;
import static io.tsadc.acquisition.internal.reader.StreamRing.FORMAT_NUMBER;
import static io.tsadc.acquisition.internal.reader.StreamRing.HEADER_LONGS;
import static io.tsadc.acquisition.internal.reader.StreamRing.LOST_BOARD_FRAMES;
import static io.tsadc.acquisition.internal.reader.StreamRing.START_MICROS;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.acquisition.Reservation;
import io.tsadc.acquisition.Stream;
import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.acquisition.internal.scan.Scheduler;
import io.tsadc.acquisition.internal.window.Block;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.WordRing;
import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A ring of decoded frames between the engine and one consumer. When it is full, the engine drops and goes on. */
public final class StreamReader extends Reader implements Stream {
    @SuppressWarnings("StaticAssignmentOfThrowable") // Ending must work on a full heap.
    private static final TsadcException CLOSED = constant(ErrorCode.CANCELLED, "the stream was closed");

    private final Clock clock;
    private final Reservation memory;
    private final WordRing ring;
    private final Runnable wakeEngine;
    // Each format that the stream has had, for records to name by number.
    private final List<Format> formats = new CopyOnWriteArrayList<>();
    private volatile @Nullable TsadcException failure;
    private volatile Runnable onArrival = () -> {};
    private volatile CompletableFuture<Boolean> arrival = new CompletableFuture<>();

    // The engine's side. The lock keeps it from adding frames once the stream has ended.
    private final Object lock = new Object();
    private final long[] headerIn = new long[HEADER_LONGS];
    private final short[] wordsIn = new short[StreamRing.MAX_RECORD_WORDS];
    private int formatNumber;
    private long scans;
    private long endIndex;
    private boolean unannounced;

    // The consumer's side.
    private final long[] headerOut = new long[HEADER_LONGS];
    private final short[] wordsOut = new short[StreamRing.MAX_RECORD_WORDS];
    private final Block block;
    private int heldWords = -1;
    private long nextIndex;
    private long lostBoardFrames;
    private long scanNumber;
    private boolean readToEnd;

    public StreamReader(
            Clock clock,
            CheckedRequest checked,
            Format planned,
            int extraFrames,
            Reservation memory,
            Runnable wakeEngine) {
        super(checked, clock.nanos());
        this.clock = clock;
        this.memory = memory;
        this.wakeEngine = wakeEngine;
        this.ring = new WordRing(StreamRing.words(planned, extraFrames));
        this.block = new Block(planned, StreamRing.framesPerRecord(planned));
    }

    @Override
    long nanosUntilStep(long nanos) {
        if (!waiting()) {
            return scansHaveCome() ? STEP_NANOS : SHORT_STEP_NANOS;
        }
        long gatherNanos = arrivalNanos() + Scheduler.GATHER_NANOS - nanos;
        return gatherNanos > 0 ? Math.min(STEP_NANOS, gatherNanos) : STEP_NANOS;
    }

    @Override
    void prepare(Format format, long nanos) {
        if (!formats.contains(format)) {
            formats.add(format);
        }
        formatNumber = formats.indexOf(format);
        scans++;
    }

    @Override
    void take(Block frames, long lostOnBoard) {
        synchronized (lock) {
            if (!ended()) {
                headerIn[FIRST_INDEX] = frames.firstIndex();
                headerIn[START_MICROS] = frames.startMicros();
                headerIn[LOST_BOARD_FRAMES] = lostOnBoard;
                headerIn[FORMAT_NUMBER] = scans << Integer.SIZE | formatNumber;
                endIndex = frames.firstIndex() + frames.count();
                unannounced = true;
                // A record that does not fit shows to the consumer as a jump in the index.
                ring.offer(headerIn, wordsIn, StreamRing.pack(frames, wordsIn));
            }
        }
    }

    @Override
    public void afterBursts(long nanos) {
        if (unannounced) {
            unannounced = !announce();
        }
    }

    /** Returns false if it must be tried again. The consumer's action must not take other readers down. */
    private boolean announce() {
        try {
            arrival.complete(true);
            onArrival.run();
            return true;
        } catch (OutOfMemoryError e) {
            return false;
        } catch (RuntimeException | Error e) {
            fail(failureOf(e));
            return true;
        }
    }

    @Override
    public void fail(TsadcException cause) {
        synchronized (lock) {
            if (ended()) {
                return;
            }
            memory.close();
            failure = cause;
        }
        announce();
    }

    @Override
    public boolean ended() {
        return failure != null;
    }

    @Override
    public @Nullable Frames poll() {
        TsadcException end = failure;
        // The record is held until it has been returned, so that a full heap loses nothing.
        if (heldWords < 0) {
            heldWords = ring.poll(headerOut, wordsOut);
        }
        if (heldWords >= 0) {
            unpack();
            heldWords = -1;
            return block;
        }
        if (end != null) {
            readToEnd = true;
            throw new TsadcException(end.code(), String.valueOf(end.getMessage()), end);
        }
        return null;
    }

    private void unpack() {
        block.setFormat(formats.get((int) headerOut[FORMAT_NUMBER]));
        block.begin(headerOut[FIRST_INDEX], headerOut[START_MICROS]);
        if (block.firstIndex() > nextIndex) {
            block.setGapBefore(gapUpTo(block.firstIndex(), headerOut));
        }
        StreamRing.unpack(wordsOut, heldWords, block);
        nextIndex = block.firstIndex() + block.count();
        lostBoardFrames = headerOut[LOST_BOARD_FRAMES];
        scanNumber = headerOut[FORMAT_NUMBER] >> Integer.SIZE;
    }

    @Override
    public Optional<Gap> gapAtEnd() {
        return readToEnd && endIndex > nextIndex ? Optional.of(gapUpTo(endIndex, headerIn)) : Optional.empty();
    }

    /** Returns the gap after the frames read so far, timed by the header of a later record. */
    private Gap gapUpTo(long index, long[] header) {
        long boardFrames = header[LOST_BOARD_FRAMES] - lostBoardFrames;
        Format format = formats.get((int) header[FORMAT_NUMBER]);
        long dueMicros = header[START_MICROS] - format.microsFor(header[FIRST_INDEX] - nextIndex);
        boolean restarted = nextIndex > 0 && header[FORMAT_NUMBER] >> Integer.SIZE != scanNumber;
        return new Gap(nextIndex, dueMicros, boardFrames, index - nextIndex - boardFrames, restarted);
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
        fail(CLOSED);
        wakeEngine.run();
    }
}

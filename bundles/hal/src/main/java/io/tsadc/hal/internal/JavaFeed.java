package io.tsadc.hal.internal;

import io.tsadc.hal.Bus;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hal.drain.WordRing;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;

/** Reads one board's FIFO in bursts, and passes on only frames that are known to be whole and in step. */
final class JavaFeed implements Feed {
    // From here on the count may have hit its ceiling, and says nothing about time.
    private static final int NEARLY_FULL_WORDS = Registers.FIFO_WORDS - 32;
    private static final int MAX_FRUITLESS_RESTARTS = 8;

    private final Clock clock;
    private final Scan scan;
    private final Registers registers;
    private final Runnable onClose;
    private final int[] order;
    private final WordRing ring;
    private final long[] header = new long[Burst.HEADER_LONGS];
    private final short[] words = new short[Burst.MAX_WORDS];

    private volatile State state = State.RUNNING;
    private boolean closed;
    private long dueNanos;
    private long lastWordNanos;
    private int heldWords;
    private int fruitlessRestarts;
    private boolean awaitingTrigger;
    private boolean stopSeen;
    private boolean restarting;
    // A board that waits for its trigger may show a clear run bit. That means a stop only once the board has run.
    private boolean runBitCounts;
    // Stays set if an error such as a full heap ends a poll halfway, when words may have been read and not kept.
    private boolean cutShort;
    private boolean stopped;

    JavaFeed(Bus bus, Scan scan, Runnable onClose) {
        this.clock = bus.clock();
        this.scan = scan;
        this.registers = new Registers(bus, scan.board().slot(), scan.board().wideCycles());
        this.onClose = onClose;
        this.order = scan.channelOrder().stream().mapToInt(Integer::intValue).toArray();
        this.ring = new WordRing(scan.ringWords());
    }

    synchronized void start() {
        long beforeNanos = clock.nanos();
        registers.writeConfig(scan.runWord());
        lastWordNanos = clock.nanos();
        header[Burst.START_EARLIEST_NANOS] = beforeNanos;
        header[Burst.START_LATEST_NANOS] = lastWordNanos;
        header[Burst.FIRST_MISSING_NANOS] = beforeNanos;
        header[Burst.FIRST_FRAME] = 0;
        heldWords = 0;
        stopSeen = false;
        restarting = false;
        awaitingTrigger = scan.externalTrigger();
        runBitCounts = !awaitingTrigger;
        dueNanos = beforeNanos + scan.pollNanos();
    }

    synchronized long nanosUntilDue() {
        return closed || state != State.RUNNING ? Task.IDLE : dueNanos - clock.nanos();
    }

    synchronized void serveIfDue() {
        if (nanosUntilDue() > 0) {
            return;
        }
        boolean wasCutShort = cutShort;
        cutShort = true;
        try {
            if (wasCutShort) {
                stopForRestart(State.OVERRUN);
            } else if (restarting) {
                restart();
            } else {
                poll();
            }
            cutShort = false;
        } catch (TsadcException busFailed) {
            state = State.GONE;
        }
    }

    private void poll() {
        long beforeNanos = clock.nanos();
        int status = registers.readStatus();
        long afterNanos = clock.nanos();
        int count = Registers.count(status);
        boolean inStep = count == 0 || readBurst(status);
        int runByte = registers.readRunByte();
        if (count > Registers.FIFO_WORDS || runByte == Registers.FLOATING_BYTE) {
            state = State.GONE;
            return;
        }
        if (!inStep) {
            lose(State.OUT_OF_STEP);
            return;
        }
        if (count == 0 && stopSeen) {
            lose(State.OVERRUN);
            return;
        }
        boolean running = (runByte & Registers.RUN) != 0;
        runBitCounts |= running || count > 0;
        stopSeen = runBitCounts && !running;
        boolean countIsExact = count < NEARLY_FULL_WORDS && !Registers.torn(status) && !stopSeen;
        long missingNanos = countIsExact ? beforeNanos : header[Burst.FIRST_MISSING_NANOS];
        if (count > 0) {
            deliver(count, missingNanos, afterNanos);
        } else if (awaitingTrigger) {
            header[Burst.START_EARLIEST_NANOS] = beforeNanos - Registers.SETTLE_NANOS;
        } else if (!stopSeen && beforeNanos - lastWordNanos > scan.silenceNanos()) {
            state = State.STUCK;
        }
        header[Burst.FIRST_MISSING_NANOS] = missingNanos;
        dueNanos = stopSeen || count >= NEARLY_FULL_WORDS ? afterNanos : beforeNanos + scan.pollNanos();
    }

    /** Checks the channel before the first word and before the last, so a slip anywhere between is caught. */
    private boolean readBurst(int status) {
        int last = heldWords + Registers.count(status) - 1;
        if (!expects(status, heldWords)) {
            return false;
        }
        for (int i = heldWords; i < last; i++) {
            words[i] = (short) registers.readFifo();
        }
        if (!expects(registers.readStatus(), last)) {
            return false;
        }
        words[last] = (short) registers.readFifo();
        return true;
    }

    private boolean expects(int status, int position) {
        int count = Registers.count(status);
        return count > 0
                && count <= Registers.FIFO_WORDS
                && Registers.channel(status) == order[position % order.length];
    }

    private void deliver(int count, long nextMissingNanos, long presentNanos) {
        lastWordNanos = presentNanos;
        if (awaitingTrigger) {
            awaitingTrigger = false;
            header[Burst.START_LATEST_NANOS] = presentNanos;
        }
        int frames = (heldWords + count) / order.length;
        int wholeWords = frames * order.length;
        heldWords += count - wholeWords;
        if (frames == 0) {
            return;
        }
        header[Burst.FRAMES] = frames;
        header[Burst.NEXT_MISSING_NANOS] = nextMissingNanos;
        header[Burst.LAST_PRESENT_NANOS] = presentNanos;
        if (!ring.offer(header, words, wholeWords)) {
            header[Burst.DROPPED_FRAMES] += frames;
        }
        header[Burst.FIRST_FRAME] += frames;
        System.arraycopy(words, wholeWords, words, 0, heldWords);
        fruitlessRestarts = 0;
    }

    private void lose(State cause) {
        if (++fruitlessRestarts > MAX_FRUITLESS_RESTARTS) {
            state = State.STUCK;
        } else {
            stopForRestart(cause);
        }
    }

    /** Ends a feed that is not to be restarted. */
    private void stopForRestart(State cause) {
        if (!scan.restartAfterLoss()) {
            state = cause;
        } else {
            registers.writeConfig(scan.pacing().configWord());
            restarting = true;
            dueNanos = clock.nanos() + Registers.SETTLE_NANOS;
        }
    }

    private void restart() {
        if (!registers.flush()) {
            state = registers.flushFailure();
            return;
        }
        // A board that lost power for a moment looks like one that overran, but has forgotten its divider.
        registers.writeDivider(scan.pacing().divider());
        header[Burst.SEGMENT]++;
        start();
    }

    @Override
    public boolean take(Burst into) {
        return ring.poll(into.header(), into.words()) >= 0;
    }

    @Override
    public State state() {
        return state;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (!stopped) {
            try {
                registers.writeConfig(scan.pacing().configWord());
            } catch (TsadcException busFailed) {
                state = State.GONE;
            }
            // Not reached if the heap is full, so that the next call tries again.
            stopped = true;
            onClose.run();
        }
    }
}

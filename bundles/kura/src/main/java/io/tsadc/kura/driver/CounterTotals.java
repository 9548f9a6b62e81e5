package io.tsadc.kura.driver;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.HashMap;
import java.util.Map;

/**
 * Extends the 16-bit counters by reading those in use often enough to see every wrap. If a pause was too long to be
 * sure of that, the next read says so rather than give a total that may be short. Safe for any thread.
 */
final class CounterTotals implements AutoCloseable {
    private static final int WRAP = 65_536;
    private static final long LONGEST_POLL_NANOS = 100_000_000;

    private record Counter(int board, int number) {}

    private static final class Total {
        long count;
        int raw;
        long readNanos;
        long busSerial = -1;
        String doubt = "";
    }

    private final Acquisition acquisition;
    private final Clock clock;
    private final Map<Counter, Total> totals = new HashMap<>();
    private final Worker worker;
    private volatile long safeNanos = LONGEST_POLL_NANOS;

    CounterTotals(Acquisition acquisition, Clock clock) {
        this.acquisition = acquisition;
        this.clock = clock;
        this.worker = clock.start("tsadc-counters", this::step);
    }

    void setHighestPulseHz(double hz) {
        safeNanos = (long) ((WRAP - 1) * 1e9 / hz);
    }

    /** Returns the raw count at the first read, plus every pulse since. */
    synchronized long read(int board, int number) {
        Counter counter = new Counter(board, number);
        Total total = totals.getOrDefault(counter, new Total());
        update(counter, total);
        if (totals.put(counter, total) == null) {
            worker.wake();
        }
        String doubt = total.doubt;
        total.doubt = "";
        if (!doubt.isEmpty()) {
            throw new TsadcException(
                    ErrorCode.HOST_OVERRUN,
                    "counter " + number + " of board " + board + " may have missed pulses, since " + doubt
                            + ": it goes on from " + total.count);
        }
        return total.count;
    }

    private synchronized long step() {
        totals.forEach((counter, total) -> {
            try {
                update(counter, total);
            } catch (TsadcException e) {
                // The board may come back reset, so its next count is only a new base.
                total.busSerial = 0;
            }
        });
        return totals.isEmpty() ? Task.IDLE : Math.min(LONGEST_POLL_NANOS, safeNanos / 8);
    }

    private void update(Counter counter, Total total) {
        long serial = acquisition.requireBus().serial();
        long beforeNanos = clock.nanos();
        int raw = acquisition.board(counter.board()).counter(counter.number());
        long pauseNanos = clock.nanos() - total.readNanos;
        if (total.busSerial < 0) {
            total.count = raw;
        } else if (total.busSerial != serial) {
            total.doubt = "the board or the bus was away";
        } else {
            total.count += Math.floorMod(raw - total.raw, WRAP);
            if (pauseNanos > safeNanos) {
                total.doubt = "it was not read for " + pauseNanos / 1_000_000 + " ms, too long for counter.max.hz";
            }
        }
        total.raw = raw;
        total.readNanos = beforeNanos;
        total.busSerial = serial;
    }

    @Override
    public void close() {
        worker.close();
    }
}

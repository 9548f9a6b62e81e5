package io.tsadc.cli.selftest;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Streams all of a board's channels ever more slowly until nothing is lost, and advises a budget well below that. */
final class RateCheck {
    // The drain's ring and the stream's hold three seconds each, and would hide a shorter overload.
    private static final int HOLD_SECONDS = 7;
    // A reader that is this late at the end would fill the rings in a longer run.
    private static final long MAX_LAG_NANOS = 500_000_000;
    // This check only reads. A job also analyses and publishes, beside the rest of Kura.
    private static final int MARGIN = 2;
    private static final double MAX_DRAIN_SHARE = 0.75;
    // A budget this little too high passes, or each run would advise a new one.
    private static final double TOLERANCE = 0.9;
    private static final int MAX_BUDGET = 10_000_000;
    private static final int LOWEST_HZ = 50;
    private static final double STEP_DOWN = 0.8;

    private final Acquisition engine;
    private final Bus bus;
    private final BoardInfo board;
    private final BoardModel model;
    private final List<Integer> channels;

    private record Held(int rateHz, boolean moreFailed) {}

    RateCheck(Acquisition engine, Bus bus, BoardInfo board) {
        this.engine = engine;
        this.bus = bus;
        this.board = board;
        this.model = board.model();
        this.channels = IntStream.range(0, model.channels()).boxed().toList();
    }

    void run(Report report) {
        int budget = engine.busBudget();
        Held held;
        try {
            engine.setBusBudget(Math.min(MAX_BUDGET, MARGIN * budget));
            held = search();
        } finally {
            engine.setBusBudget(budget);
        }
        int words = held.rateHz * model.channels();
        double drainCapacity = MAX_DRAIN_SHARE * 1e9 / bus.cost().wordNanos(board);
        double capacity = held.moreFailed ? Math.min(words, drainCapacity) : drainCapacity;
        String finding = held.rateHz + " Hz on " + model.channels() + " channels (" + words + " words/s) held for "
                + HOLD_SECONDS + " s";
        if (capacity / MARGIN < TOLERANCE * Math.min(budget, words)) {
            report.budget(
                    "highest rate",
                    finding + (held.moreFailed ? ", and more did not" : ", but took much of a core")
                            + "; to leave room for analysis and Kura",
                    new BigDecimal(capacity / MARGIN, new MathContext(2, RoundingMode.DOWN)).intValue());
        } else if (held.rateHz >= ratedHz() && words + model.channels() <= MARGIN * budget) {
            report.fact("highest rate", finding + "; that is the board's limit");
        } else {
            report.fact("highest rate", finding + "; bus.budget leaves room for analysis and Kura");
        }
    }

    private int ratedHz() {
        return model.ratedGroupsPerSecond() * model.groupSize() / model.channels();
    }

    private Held search() {
        int rateHz = engine.highestRateHz(board.slot(), channels);
        boolean moreFailed = false;
        while (true) {
            try {
                if (holds(rateHz)) {
                    return new Held(rateHz, moreFailed);
                }
                moreFailed = true;
                rateHz = (int) (rateHz * STEP_DOWN);
            } catch (TsadcException e) {
                if (e.code() != ErrorCode.WRONG_RATE || rateHz <= ratedHz()) {
                    throw e;
                }
                rateHz = ratedHz();
            }
            if (rateHz < LOWEST_HZ) {
                throw new TsadcException(
                        ErrorCode.FIFO_OVERRUN,
                        "samples are lost even at the lowest rates: check what stalls this host");
            }
        }
    }

    private boolean holds(int rateHz) {
        try (Stream stream = engine.stream(Request.of(board.slot(), channels, rateHz))) {
            long startNanos = 0;
            for (long count = 0; count < (long) HOLD_SECONDS * rateHz; ) {
                Frames frames = stream.read(Duration.ofSeconds(1));
                if (frames != null && frames.gapBefore().isPresent()) {
                    return false;
                }
                startNanos = count == 0 ? bus.clock().nanos() : startNanos;
                count += frames == null ? 0 : frames.count();
            }
            return bus.clock().nanos() - startNanos < HOLD_SECONDS * 1_000_000_000L + MAX_LAG_NANOS;
        }
    }
}

package io.tsadc.cli.selftest;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/** Streams all of a board's channels ever more slowly, until nothing is lost. */
final class RateCheck {
    private static final int HOLD_SECONDS = 2;
    private static final int LOWEST_HZ = 50;
    private static final double STEP_DOWN = 0.8;

    private RateCheck() {}

    static void run(Acquisition engine, BoardInfo board, Report report) {
        BoardModel model = board.model();
        List<Integer> channels = IntStream.range(0, model.channels()).boxed().toList();
        int ratedHz = model.ratedGroupsPerSecond() * model.groupSize() / model.channels();
        int rateHz = engine.highestRateHz(board.slot(), channels);
        String limit = (rateHz + 1) * model.channels() > engine.busBudget()
                ? "all that bus.budget allows"
                : "the board's limit";
        boolean overran = false;
        while (true) {
            try {
                if (holds(engine, Request.of(board.slot(), channels, rateHz))) {
                    break;
                }
                overran = true;
                rateHz = (int) (rateHz * STEP_DOWN);
            } catch (TsadcException e) {
                if (e.code() != ErrorCode.WRONG_RATE || rateHz <= ratedHz) {
                    throw e;
                }
                rateHz = ratedHz;
                limit = "the board's rating";
            }
            if (rateHz < LOWEST_HZ) {
                throw new TsadcException(
                        ErrorCode.FIFO_OVERRUN,
                        "samples are lost even at the lowest rates: check what stalls this host");
            }
        }
        int words = rateHz * model.channels();
        String held = rateHz + " Hz on " + model.channels() + " channels (" + words + " words/s) held for "
                + HOLD_SECONDS + " s";
        if (overran) {
            report.budget("highest rate", held + ", and more lost samples", words);
        } else {
            report.fact("highest rate", held + "; that is " + limit);
        }
    }

    private static boolean holds(Acquisition engine, Request request) {
        try (Stream stream = engine.stream(request)) {
            for (long count = 0; (double) count < HOLD_SECONDS * request.rateHz(); ) {
                Frames frames = stream.read(Duration.ofSeconds(1));
                if (frames != null && frames.gapBefore().isPresent()) {
                    return false;
                }
                count += frames == null ? 0 : frames.count();
            }
            return true;
        }
    }
}

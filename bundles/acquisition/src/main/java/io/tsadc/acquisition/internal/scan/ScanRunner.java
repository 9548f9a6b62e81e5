package io.tsadc.acquisition.internal.scan;

import io.tsadc.acquisition.internal.reader.Reader;
import io.tsadc.acquisition.internal.reader.ReaderQueue;
import io.tsadc.acquisition.internal.time.Timeline;
import io.tsadc.acquisition.internal.time.WallClock;
import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hal.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine's task: starts and stops all scans of a bus, and has them serve their readers. A step may be cut short
 * anywhere, as by a full heap. The readers that this concerns fail, and the next step finishes what was left.
 */
public final class ScanRunner {
    private final Bus bus;
    private final Clock clock;
    private final Drain drain;
    private final ReaderQueue queue;
    private final Consumer<String> verbose;
    private final BoardSurvey survey;
    private final WallClock wallClock;
    private final @Nullable RunningScan[] scans = new RunningScan[Board.SLOTS];

    public ScanRunner(Bus bus, Drain drain, ReaderQueue queue, Consumer<String> verbose) {
        this.bus = bus;
        this.clock = bus.clock();
        this.drain = drain;
        this.queue = queue;
        this.verbose = verbose;
        this.survey = new BoardSurvey(bus.calibration());
        this.wallClock = new WallClock(clock);
    }

    public long step() {
        long nanos = clock.nanos();
        serveAll(nanos);
        Optional<Scheduler.Turn> turn = queue.nextTurn(nanos);
        if (turn.isPresent()) {
            begin(turn.get());
            return 0;
        }
        long waitNanos = queue.nanosUntilStep(nanos);
        // A reader may have ended since its scan was served, and that scan must still be stopped.
        for (RunningScan scan : scans) {
            waitNanos = scan == null ? waitNanos : Math.min(waitNanos, Reader.STEP_NANOS);
        }
        return waitNanos;
    }

    public void serveAll(long nanos) {
        wallClock.update();
        for (RunningScan scan : scans) {
            if (scan != null && !scan.serve(nanos)) {
                TsadcException failure = scan.failure();
                if (failure != null) {
                    survey.forget(scan.setup().slot());
                }
                stop(scan, failure == null ? "done" : String.valueOf(failure.getMessage()));
            }
        }
    }

    private void stop(RunningScan scan, String reason) {
        scan.detachAll();
        scan.close();
        scans[scan.setup().slot()] = null;
        verbose.accept("board " + scan.setup().slot() + " stopped: " + reason);
    }

    private void begin(Scheduler.Turn turn) {
        List<Reader> readers = turn.readers();
        int next = 0;
        try {
            RunningScan scan =
                    turn.joins() ? Objects.requireNonNull(scans[turn.scan().slot()]) : start(turn);
            List<String> warnings = queue.capacity()
                    .warnings(Arrays.stream(scans)
                            .filter(Objects::nonNull)
                            .map(RunningScan::setup)
                            .toList());
            for (; next < readers.size(); next++) {
                scan.attach(readers.get(next), warnings, clock.nanos());
            }
        } catch (RuntimeException | Error e) {
            // The turn's other readers go on waiting, and get a turn without this one.
            readers.get(next).fail(Reader.failureOf(e));
        }
    }

    private RunningScan start(Scheduler.Turn turn) {
        ScanSetup setup = turn.scan();
        RunningScan before = scans[setup.slot()];
        if (before != null) {
            survey.refuseIfKnownTooFast(setup.board(), setup.pacing());
            stop(before, "its streams need another scan");
        }
        Board board = Board.at(bus, setup.slot());
        setup.pacing().range().requireOn(board.info().model());
        BoardSurvey.Finding finding = survey.examine(board, setup.pacing());
        Pacing pacing = finding.perGroup() ? setup.pacing().pacedPerGroup() : setup.pacing();
        ScanFormats formats = new ScanFormats(bus, setup, pacing, survey.conversionTime(board, pacing));
        board.configure(pacing);
        board.dropStaleScan(pacing);
        boolean streaming = turn.readers().get(0).streaming();
        Scan scan = new Scan(board.info(), pacing, finding.channelOrder(), streaming, setup.externalTrigger());
        verbose.accept(String.format(
                Locale.ROOT,
                "board %d started: channels 0 to %d, range %s, config 0x%04x, divider %d, %s",
                setup.slot(),
                setup.highestChannel(),
                pacing.range().label(),
                pacing.configWord(),
                pacing.divider(),
                drain.description()));
        // After an external trigger, the drain gives the time of the first words rather than of the start.
        boolean late = finding.startsLate() && !setup.externalTrigger();
        long firstScanNanos = late ? pacing.divider() * 1_000_000_000L / Pacing.CLOCK_HZ : 0;
        Timeline timeline = new Timeline(setup.slot(), pacing, formats.conversionNanos(), firstScanNanos);
        RunningScan started = new RunningScan(setup, scan, formats, timeline, wallClock, drain);
        scans[setup.slot()] = started;
        return started;
    }
}

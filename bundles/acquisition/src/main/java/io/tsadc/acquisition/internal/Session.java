package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.BusInfo;
import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The engine's work on one bus. One worker starts and stops all scans, and hands their frames to the readers. */
public final class Session implements AutoCloseable {
    private static final long STEP_NANOS = 10_000_000;

    private final Bus bus;
    private final BusInfo info;
    private final Limits limits;
    private final Consumer<String> verbose;
    private final Drain drain;
    private final ReaderQueue queue;
    private final BoardSurvey survey = new BoardSurvey();
    private final WallClock wallClock;
    private final Map<Integer, RunningScan> scans = new TreeMap<>();
    private final Worker worker;
    private volatile boolean closing;

    public Session(Bus bus, long serial, Limits limits, Consumer<String> verbose) {
        this.bus = bus;
        this.limits = limits;
        this.verbose = verbose;
        this.drain = bus.openDrain();
        this.info = new BusInfo(serial, bus.source(), bus.description(), drain.description(), bus.calibration());
        this.queue = new ReaderQueue(bus.clock(), limits);
        this.wallClock = new WallClock(bus.clock());
        this.worker = bus.clock().start("tsadc-engine", this::step);
    }

    static TsadcException withdrawn() {
        return new TsadcException(ErrorCode.NO_BUS, "the bus was withdrawn: start again once there is one");
    }

    public Bus bus() {
        return bus;
    }

    public BusInfo info() {
        return info;
    }

    public Plan plan(Request request, boolean streaming) {
        return queue.plan(bus, Demand.of(bus, request, false), streaming);
    }

    public Capture capture(Request request, int samples, boolean anyScan) {
        Demand demand = Demand.of(bus, request, anyScan);
        long bytes = (long) Demand.checkSamples(samples) * request.channels().size() * Short.BYTES;
        return submit(new CaptureReader(bus, demand, samples, limits.reserve(bytes), worker::wake));
    }

    public Stream stream(Request request, int extraFrames) {
        if (request.externalTrigger().isPresent()) {
            throw TsadcException.badParameter("a stream cannot wait for the external trigger: use a capture");
        }
        Demand demand = Demand.of(bus, request, false);
        return submit(new StreamReader(bus.clock(), demand, extraFrames, limits, worker::wake));
    }

    private <R extends Reader> R submit(R reader) {
        try {
            queue.add(reader);
        } catch (TsadcException e) {
            reader.fail(e);
            throw e;
        }
        worker.wake();
        return reader;
    }

    private long step() {
        if (!scans.isEmpty()) {
            wallClock.update();
            scans.values().removeIf(scan -> !serve(scan));
        }
        if (closing || !queue.anyWaiting()) {
            return scans.isEmpty() ? Task.IDLE : STEP_NANOS;
        }
        Optional<ReaderQueue.Turn> turn = queue.nextTurn(scans);
        turn.ifPresent(this::begin);
        return turn.isPresent() ? 0 : STEP_NANOS;
    }

    /** Returns false once the scan is over and the board stopped. */
    private boolean serve(RunningScan scan) {
        String outcome = "done";
        try {
            if (scan.serve()) {
                return true;
            }
        } catch (TsadcException e) {
            outcome = String.valueOf(e.getMessage());
            survey.forget(scan.lead().slot());
            scan.claim().ifPresent(queue::noteFailure);
            scan.fail(e);
        }
        scan.close();
        verbose.accept("board " + scan.lead().slot() + " stopped: " + outcome);
        return false;
    }

    private void begin(ReaderQueue.Turn turn) {
        Reader reader = turn.reader();
        try {
            RunningScan scan = scans.get(turn.lead().slot());
            if (scan == null) {
                scan = startScan(turn.lead(), reader.claim());
                scans.put(turn.lead().slot(), scan);
            }
            scan.attach(reader, bus);
        } catch (TsadcException e) {
            reader.claim().ifPresent(queue::noteFailure);
            reader.fail(e);
        } catch (OutOfMemoryError e) {
            reader.fail(new TsadcException(ErrorCode.OUT_OF_MEMORY, "the heap is full: use fewer samples", e));
        }
    }

    private RunningScan startScan(Demand lead, Optional<Claim> claim) {
        Board board = Board.at(bus, lead.slot());
        lead.pacing().range().requireOn(board.info().model());
        BoardSurvey.Finding finding = survey.examine(board, lead.pacing());
        Pacing pacing = finding.perGroup() ? lead.pacing().pacedPerGroup() : lead.pacing();
        board.configure(pacing);
        board.dropStaleScan(pacing);
        boolean triggered = lead.request().externalTrigger().isPresent();
        Scan scan = new Scan(board.info(), pacing, finding.channelOrder(), claim.isPresent(), triggered);
        verbose.accept(String.format(
                Locale.ROOT,
                "board %d started: channels 0 to %d, range %s, config 0x%04x, divider %d, %s",
                lead.slot(),
                pacing.wordsPerScan() - 1,
                pacing.range().label(),
                pacing.configWord(),
                pacing.divider(),
                drain.description()));
        return new RunningScan(lead, claim, scan, drain.start(scan), wallClock);
    }

    @Override
    public void close() {
        closing = true;
        List<Reader> readers = queue.close();
        worker.close();
        try {
            // What the boards have already given is good, so it is passed on first.
            step();
        } finally {
            readers.forEach(reader -> reader.fail(withdrawn()));
            drain.close();
        }
    }
}

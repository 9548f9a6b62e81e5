package io.tsadc.acquisition.internal.bus;

import io.tsadc.acquisition.BusInfo;
import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Reservation;
import io.tsadc.acquisition.Stream;
import io.tsadc.acquisition.internal.admission.Admission;
import io.tsadc.acquisition.internal.admission.BusCapacity;
import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.acquisition.internal.admission.Limits;
import io.tsadc.acquisition.internal.filter.DecimationFilter;
import io.tsadc.acquisition.internal.reader.CaptureReader;
import io.tsadc.acquisition.internal.reader.Reader;
import io.tsadc.acquisition.internal.reader.ReaderQueue;
import io.tsadc.acquisition.internal.reader.StreamReader;
import io.tsadc.acquisition.internal.reader.StreamRing;
import io.tsadc.acquisition.internal.scan.ScanFormats;
import io.tsadc.acquisition.internal.scan.ScanRunner;
import io.tsadc.acquisition.internal.scan.ScanSetup;
import io.tsadc.hal.Bus;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** The engine's work on one bus, as its users see it: checks their requests, and queues them for the worker. */
public final class Session implements AutoCloseable {
    private final Bus bus;
    private final Clock clock;
    private final BusInfo info;
    private final Limits limits;
    private final Drain drain;
    private final ReaderQueue queue;
    private final ScanRunner runner;
    private final Worker worker;

    Session(Bus bus, long serial, Limits limits, Consumer<String> verbose) {
        this.bus = bus;
        this.clock = bus.clock();
        this.limits = limits;
        this.drain = bus.openDrain();
        try {
            this.info = new BusInfo(
                    serial,
                    bus.source(),
                    bus.description(),
                    drain.description(),
                    bus.calibration(),
                    bus.cost().cycleNanos());
            this.queue = new ReaderQueue(limits, bus.cost());
            this.runner = new ScanRunner(bus, drain, queue, verbose);
            this.worker = clock.start("tsadc-engine", runner::step);
        } catch (RuntimeException | Error e) {
            drain.close();
            throw e;
        }
    }

    public Bus bus() {
        return bus;
    }

    public BusInfo info() {
        return info;
    }

    public BusCapacity capacity() {
        return queue.capacity();
    }

    public Plan plan(Request request, boolean streaming) {
        CheckedRequest checked = CheckedRequest.of(bus, request, false);
        Admission admission = queue.admissionWithout(request.owner());
        ScanSetup scan = admission.scanFor(checked, streaming);
        List<ScanSetup> others = admission.neededBeside(checked.slot());
        // The budget may have been lowered since the board's streams began.
        capacity().require(admission.neededWith(checked).orElse(scan), others, checked);
        List<ScanSetup> all = new ArrayList<>(others);
        all.add(scan);
        return new Plan(
                ScanFormats.planned(bus, scan).formatFor(checked, capacity().warnings(all)),
                scan.pacing().wordsPerScan(),
                scan.pacing().wordsPerSecond(),
                BusCapacity.wordsPerSecond(others),
                capacity().drainShare(all));
    }

    public Capture capture(Request request, int samples, boolean singleSample) {
        CheckedRequest checked = CheckedRequest.of(bus, request, singleSample);
        Format format = ownFormat(checked);
        return submit(
                captureBytes(format, CheckedRequest.checkSamples(samples)),
                memory -> new CaptureReader(clock, checked, format, samples, memory, worker::wake));
    }

    public Stream stream(Request request, int extraFrames) {
        if (request.externalTrigger().isPresent()) {
            throw TsadcException.badParameter("a stream cannot wait for the external trigger: use a capture");
        }
        CheckedRequest checked = CheckedRequest.of(bus, request, false);
        Format format = ownFormat(checked);
        return submit(
                streamBytes(format, extraFrames),
                memory -> new StreamReader(clock, checked, format, extraFrames, memory, worker::wake));
    }

    public static long captureBytes(Format format, int samples) {
        return (long) samples * format.frameBytes() + DecimationFilter.bytes(format);
    }

    public static long streamBytes(Format format, int extraFrames) {
        return (long) Short.BYTES * StreamRing.words(format, extraFrames) + DecimationFilter.bytes(format);
    }

    private Format ownFormat(CheckedRequest checked) {
        return ScanFormats.planned(bus, checked.ownScan()).formatFor(checked, List.of());
    }

    /** Whatever goes wrong, the memory is given back and no reader stays queued that its user does not know of. */
    private <R extends Reader> R submit(long bytes, Function<Reservation, R> newReader) {
        Reservation memory = limits.reserve(bytes);
        R reader = null;
        try {
            reader = newReader.apply(memory);
            queue.add(reader);
            worker.wake();
            return reader;
        } catch (RuntimeException | Error e) {
            memory.close();
            if (reader != null) {
                reader.fail(Reader.failureOf(e));
            }
            if (e instanceof OutOfMemoryError) {
                throw new TsadcException(Reader.HEAP_FULL.code(), String.valueOf(Reader.HEAP_FULL.getMessage()), e);
            }
            throw e;
        }
    }

    /** Fails all readers and stops the boards. If it throws, calling it again finishes the work. */
    @Override
    public void close() {
        queue.close();
        try (drain) {
            worker.close();
            // What the boards have already given is good, so it is passed on first.
            runner.serveAll(clock.nanos());
        } finally {
            queue.failAll(Reader.WITHDRAWN);
        }
    }
}

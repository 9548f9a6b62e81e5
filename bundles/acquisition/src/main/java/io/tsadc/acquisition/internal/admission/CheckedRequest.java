package io.tsadc.acquisition.internal.admission;

import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.internal.scan.ScanSetup;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.Collections;

/**
 * A request that has been checked against its board.
 *
 * @param ownScan the scan that it gets when it has the board to itself
 * @param ticksPerFrame the period of its rate, in ticks of the board's clock
 */
public record CheckedRequest(Request request, ScanSetup ownScan, long ticksPerFrame) {
    /** How far apart two rates may be, relative to their size, and still count as equal. */
    private static final double TOLERANCE = 1e-9;

    /**
     * Checks a request.
     *
     * @param singleSample true if any rate will do, and any range unless the request names one
     */
    public static CheckedRequest of(Bus bus, Request request, boolean singleSample) {
        BoardInfo board = Board.at(bus, request.board()).info();
        Range range = request.range().orElse(board.model().defaultRange());
        range.requireOn(board.model());
        request.channels().forEach(board.model()::groupsFor);
        boolean triggered = request.externalTrigger().isPresent();
        if (triggered && board.model() != BoardModel.ADC16) {
            throw TsadcException.badParameter(
                    "board " + board.slot() + " is an ADC24, which has no trigger input: use an ADC16");
        }
        ScanSetup plain = ScanSetup.of(board, range, Collections.max(request.channels()), request.rateHz());
        ScanSetup scan = request.scanHz() == 0 ? plain : scanForFilter(request, plain);
        return new CheckedRequest(
                request,
                new ScanSetup(board, scan.pacing(), scan.nominalHz(), triggered, singleSample && request.scanHz() == 0),
                (long) plain.pacing().ticksPerScan() * plain.pacing().stride());
    }

    private static ScanSetup scanForFilter(Request request, ScanSetup plain) {
        double rateHz = request.rateHz();
        double scanHz = multipleAtLeast(rateHz, Math.max(2 * rateHz, request.scanHz()));
        BoardModel model = plain.board().model();
        double maxHz = (double) model.maxGroupsPerSecond() / plain.pacing().groups();
        if (scanHz > maxHz) {
            double mostScans = Math.floor(maxHz / rateHz);
            throw TsadcException.badParameter("a filter down to " + Text.number(rateHz) + " Hz needs a scan at "
                    + Text.number(scanHz) + " Hz, which is above the " + (long) maxHz + " Hz that an " + model
                    + " reaches on channels 0 to " + plain.highestChannel() + ": lower the "
                    + (mostScans < 2
                            ? "rate to " + (long) (maxHz / 2) + " Hz and scan at twice that"
                            : "scan rate to " + Text.number(mostScans * rateHz) + " Hz"));
        }
        return ScanSetup.of(plain.board(), plain.pacing().range(), plain.highestChannel(), scanHz);
    }

    /** Returns the lowest whole multiple of a rate that is not below another. */
    public static double multipleAtLeast(double rateHz, double leastHz) {
        double ratio = leastHz / rateHz;
        return rateHz * Math.max(1, isWhole(ratio) ? Math.rint(ratio) : Math.ceil(ratio));
    }

    public static boolean isWhole(double ratio) {
        return Math.abs(ratio - Math.rint(ratio)) < ratio * TOLERANCE;
    }

    public static int checkSamples(int samples) {
        if (samples < 1) {
            throw TsadcException.badParameter(samples + " samples are too few: ask for at least 1");
        }
        return samples;
    }

    public int slot() {
        return ownScan.slot();
    }

    public boolean filtered() {
        return request.scanHz() > 0;
    }

    /** Returns true if a scan has these channels in this range, at a whole multiple of the rate, and fast enough. */
    public boolean fits(ScanSetup scan) {
        Pacing own = ownScan.pacing();
        // A single sample's scan does not count, or one input of a read would set the range of the next.
        boolean anyRange = ownScan.singleSample()
                && !scan.singleSample()
                && request.range().isEmpty();
        return !ownScan.externalTrigger()
                && !scan.externalTrigger()
                && (anyRange || scan.pacing().range() == own.range())
                && scan.pacing().groups() >= own.groups()
                && (ownScan.singleSample() || fitsRateOf(scan));
    }

    /** Also goes by the nominal rates, as each divider is rounded alone: 3000 Hz has 10666, and 1000 Hz 32000. */
    private boolean fitsRateOf(ScanSetup scan) {
        int scanTicks = scan.pacing().ticksPerScan();
        boolean fastEnough = !filtered() || scanTicks <= Pacing.CLOCK_HZ / request.scanHz() * (1 + TOLERANCE);
        return fastEnough
                && (ticksPerFrame % scanTicks == 0 || isWhole(scan.nominalHz() / request.rateHz()))
                && (!filtered() || scansPerFrame(scan) >= 2);
    }

    /** Returns how many scans make one frame. */
    public long scansPerFrame(ScanSetup scan) {
        int scanTicks = scan.pacing().ticksPerScan();
        if (ownScan.singleSample()) {
            return 1;
        }
        // A filter takes any ratio, so it makes up for as much of the divider's rounding as it can.
        if (filtered() || ticksPerFrame % scanTicks == 0) {
            return Math.round((double) ticksPerFrame / scanTicks);
        }
        return Math.round(scan.nominalHz() / request.rateHz());
    }
}

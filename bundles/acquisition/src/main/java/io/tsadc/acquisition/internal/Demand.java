package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Request;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A request that has been checked against its board.
 *
 * @param pacing the scan that it would have to itself, on a board that paces per scan
 * @param anyScan true if any rate will do, and any range unless the request names one
 */
record Demand(Request request, BoardInfo board, Pacing pacing, boolean anyScan) {
    static Demand of(Bus bus, Request request, boolean anyScan) {
        BoardInfo board = Board.at(bus, request.board()).info();
        Range range = request.range().orElse(board.model().defaultRange());
        range.requireOn(board.model());
        request.channels().forEach(board.model()::groupsFor);
        if (request.externalTrigger().isPresent() && board.model() != BoardModel.ADC16) {
            throw TsadcException.badParameter(
                    "board " + board.slot() + " is an ADC24, which has no trigger input: use an ADC16");
        }
        return new Demand(
                request, board, Pacing.of(range, Collections.max(request.channels()), request.rateHz()), anyScan);
    }

    static int checkSamples(int samples) {
        if (samples < 1) {
            throw TsadcException.badParameter(samples + " samples are too few: ask for at least 1");
        }
        return samples;
    }

    int slot() {
        return board.slot();
    }

    /** Returns the load by the rate asked for, so that the divider's rounding cannot break the budget. */
    double wordsPerSecond() {
        return request.rateHz() * pacing.stride() * pacing.wordsPerScan();
    }

    /** Returns true if another's scan has this demand's channels in its range, at its rate or a multiple. */
    boolean fits(Demand lead) {
        Pacing scan = lead.pacing;
        // A single sample's scan does not count, or one input of a read would set the range of the next.
        boolean anyRange = anyScan && !lead.anyScan && request.range().isEmpty();
        return request.externalTrigger().isEmpty()
                && lead.request.externalTrigger().isEmpty()
                && (anyRange || scan.range() == pacing.range())
                && scan.groups() >= pacing.groups()
                && (anyScan || ticksPerFrame() % scan.ticksPerScan() == 0 || isWhole(scansPerFrameAsAsked(lead)));
    }

    /** Goes by the rates asked for, since each divider is rounded on its own: 3000 Hz has 10666, and 1000 Hz 32000. */
    private double scansPerFrameAsAsked(Demand lead) {
        return lead.request.rateHz() * lead.pacing.stride() / request.rateHz();
    }

    private static boolean isWhole(double ratio) {
        return Math.abs(ratio - Math.rint(ratio)) < ratio * 1e-9;
    }

    /** Returns how many of the lead's scans make one frame of this demand. */
    long strideIn(Demand lead) {
        if (anyScan) {
            return 1;
        }
        int scanTicks = lead.pacing.ticksPerScan();
        return ticksPerFrame() % scanTicks == 0 ? ticksPerFrame() / scanTicks : Math.round(scansPerFrameAsAsked(lead));
    }

    private long ticksPerFrame() {
        return (long) pacing.ticksPerScan() * pacing.stride();
    }

    /** Returns the format that this demand gets from the lead's scan, when that runs with the pacing given. */
    Format format(Bus bus, Demand lead, Pacing actual) {
        List<String> warnings = new ArrayList<>();
        if (actual.aboveRated()) {
            warnings.add("rate x pairs is above the ADC16's rated 100000 a second");
        }
        if (actual.perGroup()) {
            warnings.add("board " + slot() + " paces per group, so its divider was corrected to " + actual.divider());
        }
        if (!board.wideCycles()) {
            warnings.add(
                    "board " + slot() + " is read with 8-bit cycles, which doubles the bus load: check jumper JP3");
        }
        List<Coding> codings = request.channels().stream()
                .map(channel -> actual.range().coding(channel, bus.calibration()))
                .toList();
        double rateHz = Pacing.CLOCK_HZ / ((double) actual.ticksPerScan() * (double) strideIn(lead));
        return new Format(bus.source(), board, actual.range(), request.channels(), codings, rateHz, warnings);
    }
}

package io.tsadc.acquisition.internal.scan;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.acquisition.internal.filter.ColumnFilter;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells what each reader gets from a scan.
 *
 * @param pacing as the board really runs
 */
public record ScanFormats(Bus bus, ScanSetup setup, Pacing pacing, ConversionTime conversion) {
    /** Describes a scan as far as can be before the board has been measured. */
    public static ScanFormats planned(Bus bus, ScanSetup setup) {
        return new ScanFormats(
                bus, setup, setup.pacing(), ConversionTime.assumed(setup.board().model(), bus.calibration()));
    }

    /** Returns the time from a scan's first conversion until its last word is in the FIFO. */
    long conversionNanos() {
        return Math.round((pacing.groups() - 1) * groupSpacingNanos() + conversion.nanos());
    }

    private double groupSpacingNanos() {
        double groupNanos = conversion.nanos();
        return pacing.perGroup() ? Math.max(groupNanos, pacing.divider() * 1e9 / Pacing.CLOCK_HZ) : groupNanos;
    }

    List<Coding> rawCodings(CheckedRequest checked) {
        return checked.request().channels().stream()
                .map(channel -> pacing.range().coding(channel, bus.calibration()))
                .toList();
    }

    public Format formatFor(CheckedRequest checked, List<String> busWarnings) {
        List<Integer> channels = checked.request().channels();
        List<Coding> codings = rawCodings(checked);
        double scanTicks = pacing.ticksPerScan();
        return new Format(
                bus.source(),
                setup.board(),
                pacing.range(),
                channels,
                checked.filtered() ? codings.stream().map(ColumnFilter::widened).toList() : codings,
                Pacing.CLOCK_HZ / (scanTicks * (double) checked.scansPerFrame(setup)),
                warnings(busWarnings),
                channels.stream().map(this::delayMicros).toList(),
                Pacing.CLOCK_HZ / scanTicks,
                checked.filtered());
    }

    private double delayMicros(int channel) {
        int groupsBefore = setup.board().model().groupsFor(channel) - 1;
        // A recording's channels were all taken at one instant, and are replayed so.
        return bus.replays(setup.slot(), channel) ? 0 : groupsBefore * groupSpacingNanos() / 1000;
    }

    private List<String> warnings(List<String> busWarnings) {
        List<String> warnings = new ArrayList<>();
        String board = "board " + setup.slot();
        if (pacing.aboveRated()) {
            warnings.add("rate x pairs is above the ADC16's rated 100000 a second");
        }
        if (pacing.perGroup()) {
            warnings.add(board + " paces per group, so its divider was corrected to " + pacing.divider());
        }
        if (!setup.board().wideCycles()) {
            warnings.add(board + " is read with 8-bit cycles, which take two cycles a word: check jumper JP3");
        }
        // The simulator's time is one of the two documented ones, so it needs no close bounds.
        if (conversion.approximate() && !pacing.perGroup() && bus.source() == Source.HARDWARE) {
            warnings.add("the time a pair of " + board + " is not known to 0.1 us, so the channels' delays are"
                    + " approximate: run tsadc selftest, and set adc16.pair.us");
        }
        warnings.addAll(busWarnings);
        return warnings;
    }
}

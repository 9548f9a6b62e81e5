package io.tsadc.cli.bus;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.config.Settings;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a simulated stack. */
final class SimulatorOptions {
    private static final long VIRTUAL_CYCLE_NANOS = 1000;

    private enum Pace {
        IDEAL,
        STRICT,
        VIRTUAL
    }

    @Option(
            names = "--signal",
            paramLabel = "LINE",
            description = "Set a simulated input, such as '1:0 sine hz=50 volts=2'. Repeatable. Others are at 0 V.")
    private List<String> signals = new ArrayList<>();

    @Option(names = "--boards", paramLabel = "LIST", description = "The simulated boards by slot. Default: ADC24,ADC16")
    private @Nullable String boards;

    @Option(
            names = "--switches",
            paramLabel = "LIST",
            description = "Behaviour that a real board may have, such as per-group-pacing,no-jp3.")
    private List<String> switches = new ArrayList<>();

    @Option(
            names = "--fault",
            paramLabel = "LINE",
            description = "Schedule a fault, such as 'stall at=1 for=0.1' or '1 vanish at=2'. Repeatable.")
    private List<String> faults = new ArrayList<>();

    @Option(
            names = "--timing",
            paramLabel = "KIND",
            description = "ideal (default): a board waits for a late reader; strict: it overruns;"
                    + " virtual: strict, on a clock that does not wait, at 1 us a bus cycle.")
    private @Nullable String timing;

    boolean anyGiven() {
        return boards != null || timing != null || !(signals.isEmpty() && switches.isEmpty() && faults.isEmpty());
    }

    Simulator build(Calibration calibration) {
        Pace pace = Options.read(
                "--timing", requireNonNullElse(timing, "ideal"), text -> Settings.constant(Pace.class, text));
        Set<Quirk> quirks = Options.read("--switches", String.join(",", switches), Quirk::parse);
        Simulator.Builder builder = Simulator.builder()
                .calibration(calibration)
                .quirks(quirks)
                .timing(pace == Pace.IDEAL ? Timing.IDEAL : Timing.STRICT);
        if (pace == Pace.VIRTUAL) {
            builder.virtual(new VirtualClock(), VIRTUAL_CYCLE_NANOS);
        }
        Simulator simulator = boards == null
                ? builder.build()
                : Options.read("--boards", boards, text -> builder.boards(text).build());
        Options.read("--signal", String.join("\n", signals), simulator::setSignals);
        return Options.read("--fault", String.join("\n", faults), simulator::addFaults);
    }
}

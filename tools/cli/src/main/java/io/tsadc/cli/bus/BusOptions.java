package io.tsadc.cli.bus;

import static io.tsadc.hal.TsadcException.badParameter;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.config.Settings;
import io.tsadc.hardware.Finding;
import io.tsadc.hardware.Hardware;
import io.tsadc.hardware.Host;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a bus and say what to assume about its boards. */
public final class BusOptions {
    private static final String HOSTS = "7200, 7350, 7370, 7800, 7800v2, 7250v2 or 7250v3";

    private final Map<String, String> corrections = new HashMap<>();

    @Option(
            names = "-m",
            paramLabel = "HOST",
            description = "The host computer, which is never guessed: " + HOSTS + ".")
    private @Nullable String host;

    @Option(
            names = "--device-root",
            paramLabel = "FOLDER",
            description = "Look for the host's devices here, not under /.")
    private Path deviceRoot = Hardware.SYSTEM_ROOT;

    @Option(names = "--sim", description = "Use simulated boards, and open no device. -m is then optional.")
    private boolean simulated;

    @Mixin
    private SimulatorOptions simulator = new SimulatorOptions();

    @Option(names = "--trace", description = "Print each bus cycle to standard error.")
    private boolean trace;

    @Option(
            names = "--bus.budget",
            paramLabel = "WORDS",
            description =
                    "The words a second that the bus carries. Default: " + Acquisition.DEFAULT_BUDGET_WORDS_PER_SECOND)
    private String budget = String.valueOf(Acquisition.DEFAULT_BUDGET_WORDS_PER_SECOND);

    @Option(names = "--adc16.coding", paramLabel = "KIND", description = "twos-complement (default) or offset-binary.")
    void setAdc16Coding(String value) {
        corrections.put("adc16.coding", value);
    }

    @Option(
            names = "--adc16.pair.us",
            paramLabel = "US",
            description = "The ADC16's time from one pair to the next. Default: 0, which measures it.")
    void setAdc16Pair(String value) {
        corrections.put("adc16.pair.us", value);
    }

    @Option(names = "--adc24.differential", paramLabel = "KIND", description = "alternating (default) or full.")
    void setAdc24Differential(String value) {
        corrections.put("adc24.differential", value);
    }

    @Option(names = "--adc24.reference.volts", paramLabel = "V", description = "The ADC24's VRef. Default: 2.5")
    void setAdc24Reference(String value) {
        corrections.put("adc24.reference.volts", value);
    }

    @Option(names = "--dac.reference.volts", paramLabel = "V", description = "The DACs' VRef. Default: 2.5")
    void setDacReference(String value) {
        corrections.put("dac.reference.volts", value);
    }

    public Optional<Host> host() {
        return Optional.ofNullable(host).map(text -> Options.read("-m", text, Host::parse));
    }

    public boolean tracing() {
        return trace;
    }

    public Calibration calibration() {
        Settings settings = new Settings(corrections);
        Calibration calibration = Calibration.from(settings);
        settings.throwIfFaulty();
        return calibration;
    }

    /** Opens the bus. The caller closes the result. */
    public OpenEngine open(PrintWriter traceTo) {
        int wordsPerSecond = (int) Options.whole("--bus.budget", budget, 100, 10_000_000);
        OpenBus bus = openBus();
        return new OpenEngine(bus, trace ? new TracingBus(bus, traceTo) : bus, wordsPerSecond);
    }

    /** Reports on this machine without opening a device. The simulator has nothing to report. */
    public List<Finding> inspect() {
        checkSimulatorOptions();
        if (simulated) {
            return List.of();
        }
        return host().map(named -> Hardware.inspect(named, deviceRoot)).orElseGet(() -> Hardware.inspect(deviceRoot));
    }

    private OpenBus openBus() {
        checkSimulatorOptions();
        Optional<Host> named = host();
        if (simulated) {
            return simulator.build(calibration());
        }
        return Hardware.open(
                named.orElseThrow(() -> badParameter("no host is named: use -m with " + HOSTS + "; or --sim")),
                deviceRoot,
                calibration());
    }

    private void checkSimulatorOptions() {
        if (!simulated && simulator.anyGiven()) {
            throw badParameter(
                    "--signal, --boards, --switches, --fault and --timing describe the simulator: add --sim");
        }
    }
}

package io.tsadc.kura.gateway;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.BusInfo;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.TsadcException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one way to the DACs and the digital output: behind a switch, and logged. Safe for any thread. */
public final class Outputs {
    private static final Logger LOG = LoggerFactory.getLogger(Outputs.class);

    /** What a DAC was set to. The volts rest on the reference that the bus assumes. */
    public record DacValue(int code, DacRange range, double volts) {}

    private record Dac(int board, int number) {}

    private record Written(long busSerial, DacValue value) {}

    private final Acquisition acquisition;
    private final Map<Dac, Written> written = new ConcurrentHashMap<>();
    private volatile boolean enabled;

    Outputs(Acquisition acquisition) {
        this.acquisition = acquisition;
    }

    void setEnabled(boolean allowed) {
        enabled = allowed;
    }

    public boolean enabled() {
        return enabled;
    }

    public synchronized void setOutput(String by, int board, boolean high) {
        requireEnabled(by);
        boolean before = acquisition.board(board).digitalOutput();
        acquisition.board(board).setDigitalOutput(high);
        // A Wire graph writes the same level with every window.
        if (high != before) {
            LOG.info("{} set the output of board {} {}", by, board, high ? "high" : "low");
        }
    }

    public synchronized DacValue setDacCode(String by, int board, int dac, DacRange range, int code) {
        requireEnabled(by);
        BusInfo bus = bus();
        acquisition.board(board).setDac(dac, range, code);
        DacValue value = new DacValue(code, range, range.volts(code, bus.calibration()));
        written.put(new Dac(board, dac), new Written(bus.serial(), value));
        LOG.info("{} set DAC {} of board {} to code {} in range {}", by, dac, board, code, range.label());
        return value;
    }

    public DacValue setDacVolts(String by, int board, int dac, DacRange range, double volts) {
        requireEnabled(by);
        return setDacCode(by, board, dac, range, range.codeFor(volts, bus().calibration()));
    }

    /** Returns what was last written on the present bus, since a DAC cannot be read back. */
    public Optional<DacValue> lastWritten(int board, int dac) {
        long serial = bus().serial();
        return Optional.ofNullable(written.get(new Dac(board, dac)))
                .filter(last -> last.busSerial() == serial)
                .map(Written::value);
    }

    private BusInfo bus() {
        return acquisition.requireBus();
    }

    private void requireEnabled(String by) {
        if (!enabled) {
            LOG.warn("{} was refused a write to an output", by);
            throw TsadcException.badParameter(
                    "outputs are locked: set outputs.enabled in TS-ADC control (io.tsadc.Control)");
        }
    }
}

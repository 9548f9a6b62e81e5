package io.tsadc.cli.ctl;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.cli.bus.Options;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the ADC16's DACs, output, inputs and counters. */
final class ExtrasOptions {
    @Option(
            names = "-d",
            paramLabel = "DAC:VALUE",
            description = "Set a DAC, 0 to 3, to a code from 0 to 4095, or to volts as in 0:1.25V. Repeatable.")
    private List<String> dacs = new ArrayList<>();

    @Option(names = "-D", paramLabel = "RANGE", description = "The range for -d: 0VU (default), 0VB, 02VU or 02VB.")
    private @Nullable String dacRange;

    @Option(names = "--output", paramLabel = "0|1", description = "Set the digital output.")
    private @Nullable String output;

    @Option(names = "--inputs", description = "Print the four digital inputs and the output.")
    private boolean inputs;

    @Option(names = "--counters", description = "Print the four counters.")
    private boolean counters;

    boolean asked() {
        return !dacs.isEmpty() || dacRange != null || output != null || reads();
    }

    boolean reads() {
        return inputs || counters;
    }

    /** Checks every value, and returns the action that sets the outputs, so that a refusal moves none of them. */
    Runnable prepare(Board board, Calibration calibration, Messages messages) {
        if (asked() && board.info().model() != BoardModel.ADC16) {
            throw TsadcException.badParameter("board " + board.info().slot()
                    + " is an ADC24, which has no DACs, inputs, counters or output: use an ADC16");
        }
        DacRange range = Options.read("-D", requireNonNullElse(dacRange, "0VU"), DacRange::parse);
        if (dacRange != null && dacs.isEmpty()) {
            throw TsadcException.badParameter("-D gives the range for -d: add one, such as -d 0:2048");
        }
        List<DacSetting> settings = dacs.stream()
                .map(dac -> Options.read("-d", dac, text -> DacSetting.parse(text, range, calibration)))
                .toList();
        Optional<Boolean> high = Optional.ofNullable(output).map(ExtrasOptions::isHigh);
        return () -> {
            for (DacSetting setting : settings) {
                board.setDac(setting.dac(), range, setting.code());
                messages.say(String.format(
                        Locale.ROOT,
                        "DAC %d is at code %d in range %s, nominally %.4f V",
                        setting.dac(),
                        setting.code(),
                        range.label(),
                        range.volts(setting.code(), calibration)));
            }
            high.ifPresent(board::setDigitalOutput);
        };
    }

    private static boolean isHigh(String level) {
        return switch (level.strip().toLowerCase(Locale.ROOT)) {
            case "1", "on", "high", "true" -> true;
            case "0", "off", "low", "false" -> false;
            default ->
                throw TsadcException.badParameter(
                        "--output: " + Text.quote(level) + " is not a level: use 0 or 1; -o chooses the format");
        };
    }

    void print(Board board, Output out) throws IOException {
        if (inputs) {
            int bits = board.digitalInputs();
            for (int input = 0; input < Board.EXTRAS; input++) {
                out.text("Input " + input + ": " + (bits >> input & 1) + "\n");
            }
            out.text("Output: " + (board.digitalOutput() ? 1 : 0) + "\n");
        }
        for (int counter = 0; counters && counter < Board.EXTRAS; counter++) {
            out.text("Counter " + counter + ": " + board.counter(counter) + "\n");
        }
    }
}

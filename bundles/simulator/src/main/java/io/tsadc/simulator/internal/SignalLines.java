package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.simulator.Signal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code signals} setting. */
public final class SignalLines {
    private static final Pattern INPUT = Pattern.compile("(\\d{1,2}):(din)?(\\d{1,3})");
    private static final double MAX_VOLTS = 1e6;
    private static final double MAX_HZ = 1e7;
    private static final double MAX_SECONDS = 1e9;
    private static final int MAX_WAV_SAMPLES = 8_000_000;

    private enum Kind {
        DC,
        SINE,
        SQUARE,
        RAMP,
        IMPACTS,
        NOISE,
        WAV,
        DAC
    }

    private enum DigitalKind {
        LEVEL,
        PULSES
    }

    private record Pin(SimulatedBoard board, int channel) {}

    private final Stack stack;
    private final Map<Pin, Signal> analog = new HashMap<>();
    private final Set<Pin> replaying = new HashSet<>();
    private final List<LongConsumer> digital = new ArrayList<>();
    // Recordings are held as floats, in at most an eighth of a heap that we share.
    private int wavSamplesLeft =
            (int) Math.min(MAX_WAV_SAMPLES, Runtime.getRuntime().maxMemory() / 8 / Float.BYTES);
    private int linesRead;

    private SignalLines(Stack stack) {
        this.stack = stack;
    }

    /** Reads all lines and their files, and returns the action that connects them at the time given. */
    public static LongConsumer parse(String text, Stack stack) {
        SignalLines lines = new SignalLines(stack);
        Line.forEach(text, lines::read);
        return nanos -> {
            lines.analog.forEach((pin, signal) ->
                    pin.board().inputs().connect(pin.channel(), signal, lines.replaying.contains(pin)));
            lines.digital.forEach(connect -> connect.accept(nanos));
        };
    }

    private void read(Line line) {
        Matcher input = INPUT.matcher(line.nextWord());
        if (!input.matches()) {
            throw TsadcException.badParameter("start with board:channel, such as 1:0, or 1:din0 for a digital input");
        }
        SimulatedBoard board = stack.board(Integer.parseInt(input.group(1)));
        int number = Integer.parseInt(input.group(3));
        linesRead++;
        if (input.group(2) == null) {
            Pin pin = new Pin(board, board.inputs().check(number));
            analog.merge(pin, analogSignal(line, pin), Waves::sum);
        } else if (number < Extras.COUNT) {
            board.requireExtras();
            DigitalInput signal = digitalSignal(line);
            digital.add(nanos -> board.connect(nanos, number, signal));
        } else {
            throw TsadcException.badParameter("din" + number + " does not exist: use din0 to din3");
        }
    }

    private static DigitalInput digitalSignal(Line line) {
        return switch (Settings.constant(DigitalKind.class, line.nextWord())) {
            case LEVEL -> new DigitalInput(line.values().flag("high", true), 0);
            case PULSES -> new DigitalInput(false, line.values().number("hz", 1, 1e-3, 4e6));
        };
    }

    private Signal analogSignal(Line line, Pin pin) {
        Settings values = line.values();
        long seed = values.whole("seed", linesRead, 0, Integer.MAX_VALUE);
        Signal signal = switch (Settings.constant(Kind.class, line.nextWord())) {
            case DC -> Waves.dc(volts(values, "volts", 0));
            case SINE -> periodic(values, Waves::sine);
            case SQUARE -> periodic(values, Waves::square);
            case RAMP -> periodic(values, Waves::ramp);
            case IMPACTS ->
                new Impacts(
                        values.number("hz", 1, 1e-6, MAX_HZ),
                        values.number("ring", 1000, 0, MAX_HZ),
                        values.number("decay", 0.001, 1e-9, MAX_SECONDS),
                        volts(values, "volts", 1),
                        values.number("jitter", 0, 0, Impacts.MAX_JITTER),
                        seed);
            case NOISE -> Waves.noise(values.number("volts", 1, 0, MAX_VOLTS), ~seed);
            case WAV -> recording(values, pin);
            case DAC -> loopback(pin.board().extras(), (int) values.whole("number", 0, 0, Extras.COUNT - 1));
        };
        double everySeconds = values.number("every", 0, 0, MAX_SECONDS);
        double forSeconds = values.number("for", MAX_SECONDS, 0, MAX_SECONDS);
        double atSeconds = values.number("at", 0, 0, MAX_SECONDS);
        if (everySeconds > 0 && everySeconds <= forSeconds) {
            values.fault("every", "the signal would never pause: add a for= that is shorter than every=");
        }
        if (forSeconds < MAX_SECONDS || atSeconds > 0) {
            signal = Waves.gated(signal, atSeconds, forSeconds, everySeconds);
        }
        double offsetVolts = volts(values, "offset", 0);
        double noiseVolts = values.number("noise", 0, 0, MAX_VOLTS);
        signal = offsetVolts == 0 ? signal : Waves.sum(signal, Waves.dc(offsetVolts));
        return noiseVolts == 0 ? signal : Waves.sum(signal, Waves.noise(noiseVolts, seed));
    }

    private static double volts(Settings values, String key, double fallback) {
        return values.number(key, fallback, -MAX_VOLTS, MAX_VOLTS);
    }

    private static Signal periodic(Settings values, DoubleUnaryOperator shape) {
        return Waves.periodic(
                shape,
                values.number("hz", 1, 0, MAX_HZ),
                volts(values, "volts", 1),
                values.number("phase", 0, -360, 360));
    }

    private static Signal loopback(Extras extras, int dac) {
        return (seconds, scan, scanSeconds) -> extras.dacVolts(dac);
    }

    private Signal recording(Settings values, Pin pin) {
        String file = values.text("file", "");
        int channel = (int) values.whole("channel", 0, 0, 65_535);
        double fullScaleVolts = volts(values, "fullscale", 5);
        boolean loop = values.flag("loop", false);
        values.throwIfFaulty();
        if (file.isEmpty()) {
            throw TsadcException.badParameter("no file is named: add file=name.wav");
        }
        WavChannel wav = WavFile.read(file, channel, wavSamplesLeft);
        wavSamplesLeft -= wav.length();
        replaying.add(pin);
        return wav.replay(fullScaleVolts, loop);
    }
}

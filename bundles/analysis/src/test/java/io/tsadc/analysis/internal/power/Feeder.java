package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.Analysis;
import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.Job;
import io.tsadc.analysis.JobInput;
import io.tsadc.analysis.MeasurementEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs one {@code power} line, named p, on signals that give volts or amperes by the second, voltages first. */
final class Feeder {
    static final long EPOCH_MICROS = 1_800_000_000_000_000L;

    final AnalysisPlan plan;
    final Analysis analysis;
    final List<MeasurementEvent> events = new ArrayList<>();
    /** When each channel is sampled. The measurement is told the same. */
    final double[] delaysMicros;

    private final JobInput input;
    private long frame;
    private boolean follows;

    Feeder(JobInput input, String keys) {
        this(input, input.channels().size() / 2, keys);
    }

    private Feeder(JobInput input, int voltages, String keys) {
        this.input = input;
        int all = input.channels().size();
        String line = "p power " + numbers("voltage", 0, voltages) + numbers("current", voltages, all) + keys;
        plan = AnalysisPlan.parse(input, Job.STATISTICS, line, Map.of());
        analysis = plan.start();
        delaysMicros = new double[all];
    }

    /** A stream at 1600 Hz in windows of 0.2 s, with sensors for up to 1000 V and 300 A. */
    static Feeder sensors(int voltages, int currents, String keys) {
        List<Channel> channels = IntStream.range(0, voltages + currents)
                .mapToObj(i -> i < voltages
                        ? new Channel(i, "u" + (i + 1), "V", 100, 0)
                        : new Channel(i, "i" + (i - voltages + 1), "A", 30, 0))
                .toList();
        return new Feeder(new JobInput(channels, 320, 1600, true), voltages, keys);
    }

    static Feeder stream(int phases, double rateHz, int samples, String keys) {
        return new Feeder(new JobInput(channels(phases), samples, rateHz, true), keys);
    }

    static Feeder captures(int phases, double rateHz, int samples, String keys) {
        return new Feeder(new JobInput(channels(phases), samples, rateHz, false), keys);
    }

    /** Up to 500 V and 50 A. */
    static List<Channel> channels(int phases) {
        return IntStream.range(0, 2 * phases)
                .mapToObj(i -> i < phases
                        ? new Channel(i, "u" + (i + 1), "V", 50, 0)
                        : new Channel(i, "i" + (i - phases + 1), "A", 5, 0))
                .toList();
    }

    private static String numbers(String key, int from, int to) {
        return from == to
                ? ""
                : IntStream.range(from, to).mapToObj(String::valueOf).collect(Collectors.joining(",", key + "=", " "));
    }

    static DoubleUnaryOperator sine(double rms, double hz, double degrees) {
        return t -> rms * Math.sqrt(2) * Math.sin(2 * Math.PI * hz * t + Math.toRadians(degrees));
    }

    static DoubleUnaryOperator sum(DoubleUnaryOperator... parts) {
        return t -> {
            double sum = 0;
            for (DoubleUnaryOperator part : parts) {
                sum += part.applyAsDouble(t);
            }
            return sum;
        };
    }

    /** The signal, but another one from one second to another. */
    static DoubleUnaryOperator except(DoubleUnaryOperator usual, double from, double to, DoubleUnaryOperator other) {
        return t -> (t >= from && t < to ? other : usual).applyAsDouble(t);
    }

    static double seconds(MeasurementEvent event) {
        return (event.timeMicros() - EPOCH_MICROS) / 1e6;
    }

    /** Measures windows until that much more time has passed. */
    List<Map<String, Double>> run(double seconds, DoubleUnaryOperator... signals) {
        List<Map<String, Double>> windows = new ArrayList<>();
        for (long end = frame + Math.round(seconds * input.rateHz()); frame < end; ) {
            windows.add(next(signals));
        }
        return windows;
    }

    /** The same, for the last window's values. */
    Map<String, Double> after(double seconds, DoubleUnaryOperator... signals) {
        List<Map<String, Double>> windows = run(seconds, signals);
        return windows.get(windows.size() - 1);
    }

    Map<String, Double> next(DoubleUnaryOperator... signals) {
        short[][] columns = new short[signals.length][input.samples()];
        for (int column = 0; column < signals.length; column++) {
            for (int i = 0; i < input.samples(); i++) {
                double value = signals[column].applyAsDouble((frame + i) / input.rateHz() + delaysMicros[column] / 1e6);
                long code = Math.round(input.channels().get(column).toVolts(value) / Job.RANGE.voltsPerCode());
                columns[column][i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, code));
            }
        }
        return next(columns);
    }

    /** The known values of the next window, without the measurement's name. */
    Map<String, Double> next(short[][] columns) {
        for (int column = 0; column < columns.length; column++) {
            analysis.setColumn(column, columns[column], Job.RANGE, delaysMicros[column]);
        }
        List<String> names = plan.metricNames();
        double[] values = new double[names.size()];
        long startMicros = EPOCH_MICROS + Math.round(frame * 1e6 / input.rateHz());
        events.addAll(analysis.measure(input.samples(), input.rateHz(), startMicros, follows, values));
        frame += input.samples();
        follows = input.continuous();
        Map<String, Double> known = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (names.get(i).startsWith("p.") && !Double.isNaN(values[i])) {
                known.put(names.get(i).substring(2), values[i]);
            }
        }
        return known;
    }

    void skip(double seconds) {
        frame += Math.round(seconds * input.rateHz());
        follows = false;
    }
}

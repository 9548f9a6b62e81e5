package io.tsadc.analysis.internal.sensor;

import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A channel's mean or a loop's value, looked up in a table with straight lines between its points.
 *
 * @param loop the line that gives the codes of the column their meaning, if the channel table does not
 * @param points two or more, by rising input
 */
public record Curve(int column, Optional<Loop> loop, List<Point> points, Value value) implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind("curve", List.of("channel", "points", "unit"), Curve::read);

    private static final int MAX_POINTS = 1000;
    // As parts of the points' span: how far beyond an end still reads as that end, and how far noise takes one sample.
    private static final double MARGIN = 0.01;
    private static final double RIPPLE = 1 / 8.0;
    // Hum and noise reach about as far to either side of the mean.
    private static final double LOPSIDED = 3;
    // A mean over this time holds no hum of 50 or 60 Hz.
    private static final double STRETCH_SECONDS = 0.1;

    record Point(double input, double result) {}

    private static Curve read(LineKeys keys) {
        Optional<Loop> loop =
                keys.lineAbove("channel").filter(Loop.class::isInstance).map(Loop.class::cast);
        int column = loop.map(Loop::column).orElseGet(() -> column(keys));
        String inputUnit = loop.map(line -> line.value().unit()).orElse(keys.unit(column));
        List<String> items = keys.items("points");
        if (items.size() < 2 || items.size() > MAX_POINTS) {
            throw new IllegalArgumentException("a curve needs 2 to " + MAX_POINTS + " points, not " + items.size()
                    + "; write them like points=1:0,2:50,4:70");
        }
        String unit = keys.text("unit", "");
        double[] numbers = keys.numbers(
                "points",
                items.stream().flatMap(item -> halves(item, inputUnit, unit)).toList());
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 2) {
            points.add(new Point(numbers[i], numbers[i + 1]));
        }
        if (points.get(0).input > points.get(1).input) {
            Collections.reverse(points);
        }
        // Sorting would hide a slip of the pen.
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).input <= points.get(i - 1).input) {
                throw new IllegalArgumentException("the points at " + Text.number(points.get(i - 1).input) + " and "
                        + Text.number(points.get(i).input)
                        + " are out of order; the channel's values must rise or fall from each point to the next");
            }
        }
        return new Curve(column, loop, List.copyOf(points), new Value("value", unit));
    }

    private static int column(LineKeys keys) {
        try {
            return keys.column("channel");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + "; or name a loop line above this one", e);
        }
    }

    private static Stream<Quantity> halves(String item, String inputUnit, String resultUnit) {
        String[] halves = item.split(":", -1);
        if (halves.length != 2) {
            throw new IllegalArgumentException(Text.quote(item) + " is not a point; write the channel's value, a colon"
                    + " and the result, like 2.5:50. With decimal commas, put semicolons between the points");
        }
        return Stream.of(new Quantity(halves[0], inputUnit), new Quantity(halves[1], resultUnit));
    }

    @Override
    public List<Value> values() {
        return List.of(value);
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        Column codes = window.column(column);
        // A loop's own line says what is wrong with it.
        if (loop.isPresent() ? !loop.get().isSound(codes) : results.warnIfClipped(codes)) {
            return false;
        }
        if (isOutside(codes, codes.meanCode())) {
            results.warn("the channel's value lies outside the points; check the sensor and its wires, or add points");
            return false;
        }
        if (leavesBriefly(codes) || leavesForAStretch(codes, window)) {
            results.warn("the channel's value left the points for a part of the window; look for a loose wire");
            return false;
        }
        double input = Math.max(first(), Math.min(last(), toInput(codes, codes.meanCode())));
        int next = 1;
        while (points.get(next).input < input) {
            next++;
        }
        Point from = points.get(next - 1);
        Point to = points.get(next);
        results.put(0, from.result + (input - from.input) / (to.input - from.input) * (to.result - from.result));
        return true;
    }

    private boolean leavesBriefly(Column codes) {
        double above = codes.maxCode() - codes.meanCode();
        double below = codes.meanCode() - codes.minCode();
        return (above > LOPSIDED * below && isFault(codes, codes.maxCode(), 1))
                || (below > LOPSIDED * above && isFault(codes, codes.minCode(), 1));
    }

    private boolean leavesForAStretch(Column codes, JobWindow window) {
        if (!isOutside(codes, codes.minCode()) && !isOutside(codes, codes.maxCode())) {
            return false;
        }
        int length = (int) Math.max(1, Math.round(STRETCH_SECONDS * window.rateHz()));
        double sum = 0;
        for (int i = 0; i < window.samples(); i++) {
            sum += codes.code(i) - (i < length ? 0 : codes.code(i - length));
            if (i + 1 >= length && isFault(codes, sum / length, length)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a mean of so many samples is outside the points, and further from the window's than noise takes it. */
    private boolean isFault(Column codes, double code, int samples) {
        double distance = Math.abs(toInput(codes, code) - toInput(codes, codes.meanCode()));
        return isOutside(codes, code) && distance > RIPPLE * (last() - first()) / Math.sqrt(samples);
    }

    private boolean isOutside(Column codes, double code) {
        double input = toInput(codes, code);
        double end = Math.max(first(), Math.min(last(), input));
        // A table that spans decades must not reach down to the 0 of a shorted sensor.
        double margin = Math.min(MARGIN * (last() - first()), end == 0 ? Double.MAX_VALUE : Math.abs(end) / 2);
        return Math.abs(input - end) > Math.max(margin, Math.abs(toInput(codes, code + 0.5) - input));
    }

    private double toInput(Column codes, double code) {
        return loop.isPresent() ? loop.get().toValue(codes.range(), code) : codes.toUnits(code);
    }

    private double first() {
        return points.get(0).input;
    }

    private double last() {
        return points.get(points.size() - 1).input;
    }
}

package io.tsadc.analysis.internal.sensor;

import io.tsadc.analysis.internal.BuiltInKind;
import io.tsadc.analysis.internal.Calculation;
import io.tsadc.analysis.internal.Calculator;
import io.tsadc.analysis.internal.Column;
import io.tsadc.analysis.internal.JobWindow;
import io.tsadc.analysis.internal.LineKeys;
import io.tsadc.analysis.internal.Results;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A channel's mean, looked up in a table with straight lines between its points.
 *
 * @param points two or more, by rising input
 */
public record Curve(int column, List<Point> points, Value value) implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind("curve", List.of("channel", "points", "unit"), Curve::read);

    private static final int MAX_POINTS = 1000;

    record Point(double input, double result) {}

    private static Curve read(LineKeys keys) {
        int column = keys.column("channel");
        List<String> items = keys.items("points");
        if (items.size() < 2 || items.size() > MAX_POINTS) {
            throw new IllegalArgumentException("a curve needs 2 to " + MAX_POINTS + " points, not " + items.size()
                    + "; write them like points=1:0,2:50,4:70");
        }
        String unit = keys.text("unit", "");
        double[] numbers = keys.numbers(
                "points",
                items.stream()
                        .flatMap(item -> halves(item, keys.unit(column), unit))
                        .toList());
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
        return new Curve(column, List.copyOf(points), new Value("value", unit));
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
        if (results.warnIfClipped(codes)) {
            return false;
        }
        double mean = codes.toUnits(codes.meanCode());
        double input = Math.max(points.get(0).input, Math.min(points.get(points.size() - 1).input, mean));
        // Half a code of slack, so that a value right on the first or last point counts as inside.
        if (Math.abs(input - mean) > codes.unitsPerCode() / 2) {
            results.warn("the channel's value lies outside the points; check the sensor and its wires, or add points");
            return false;
        }
        int next = 1;
        while (points.get(next).input < input) {
            next++;
        }
        Point from = points.get(next - 1);
        Point to = points.get(next);
        results.put(0, from.result + (input - from.input) / (to.input - from.input) * (to.result - from.result));
        return true;
    }
}

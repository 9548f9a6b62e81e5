package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.internal.window.Rotation;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The peak amplitudes at multiples of a shaft's speed. */
public record Orders(Sensor sensor, Shaft shaft, List<Double> orders) implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind("orders", List.of("channel", "speed", "at"), Orders::read);

    private static final int MAX_ORDERS = 32;

    private static Orders read(LineKeys keys) {
        Sensor sensor = Sensor.read(keys);
        Shaft shaft = Shaft.read(keys);
        keys.setUnit("x", "at");
        double[] given = keys.has("at") ? keys.numbers("at") : new double[] {1, 2, 3};
        List<Double> orders = Arrays.stream(given)
                .filter(order -> order >= 0.01 && order <= 10_000)
                .boxed()
                .distinct()
                .toList();
        if (orders.size() != given.length || orders.isEmpty() || orders.size() > MAX_ORDERS) {
            throw new IllegalArgumentException("at " + Text.quote(keys.text("at")) + " is not 1 to " + MAX_ORDERS
                    + " different orders from 0.01 to 10000; write them like at=0.5,1,2");
        }
        if (shaft.isFixed()) {
            new Coverage(keys.samples(), keys.rateHz())
                    .require(
                            Math.min(1, Collections.min(orders)) * shaft.fixedHz(),
                            Collections.max(orders) * shaft.fixedHz());
        }
        return new Orders(sensor, shaft, orders);
    }

    @Override
    public int spectrumColumn() {
        return sensor.column();
    }

    @Override
    public List<Value> values() {
        return orders.stream()
                .map(order -> new Value("x" + Text.number(order), sensor.unit()))
                .toList();
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        Rotation rotation = shaft.steadyRotation(sensor, window, results).orElse(null);
        if (rotation == null) {
            return false;
        }
        sensor.warnIfHum(window, results);
        Column column = window.column(sensor.column());
        Coverage coverage = new Coverage(window.samples(), window.rateHz());
        boolean valid = true;
        for (int i = 0; i < orders.size(); i++) {
            double hz = orders.get(i) * rotation.hz();
            // Even a high order cannot be told from the next one in less than three turns.
            if (!coverage.resolves(Math.min(hz, rotation.hz()))) {
                results.warn("at this speed the window is too short for an order; raise samples");
                valid = false;
            } else if (!coverage.reaches(hz)) {
                results.warn("at this speed an order lies above half the rate; raise rate.hz");
                valid = false;
            } else if (column.isFiltered() && !coverage.inPassband(hz)) {
                results.warn("at this speed an order lies above 0.4 times the rate, where scan.hz weakens it; raise"
                        + " rate.hz");
                valid = false;
            } else {
                double codes = window.spectrum(sensor.column())
                        .amplitudeNear(hz / window.rateHz(), shaft.tolerance(0), rotation.spread());
                results.put(i, codes * column.unitsPerCode());
            }
        }
        return valid;
    }
}

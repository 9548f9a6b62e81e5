package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The RMS of a machine's velocity within a band, and the zone that it falls in. */
public record Velocity(Sensor sensor, Band band, List<Double> zoneLimits, List<String> advice) implements Calculation {
    public static final BuiltInKind KIND =
            new BuiltInKind("velocity", List.of("channel", "band", "machine", "zones"), Velocity::read);

    private static final Band USUAL_BAND = new Band("band", 10, 1000);
    // The limits A/B, B/C and C/D in mm/s, by the machine groups of ISO 20816-3.
    private static final Map<String, List<Double>> MACHINES = new TreeMap<>(Map.of(
            "1-rigid", List.of(2.3, 4.5, 7.1),
            "1-flexible", List.of(3.5, 7.1, 11.0),
            "2-rigid", List.of(1.4, 2.8, 4.5),
            "2-flexible", List.of(2.3, 4.5, 7.1)));

    private static Velocity read(LineKeys keys) {
        Sensor sensor = Sensor.read(keys);
        if (!sensor.isAccelerometer() && sensor.mmPerS() == 0) {
            throw new IllegalArgumentException("the channel's unit " + Text.quote(sensor.unit())
                    + " is no acceleration or velocity; give it the unit g, m/s2, mm/s or in/s and the sensor's scale"
                    + " in channel.table");
        }
        Band band = keys.has("band") ? keys.band("band") : USUAL_BAND;
        if (band.lowHz() == 0) {
            throw new IllegalArgumentException(
                    "a velocity cannot be measured down to 0 Hz; begin the band at 10 Hz, or at 2 Hz below 600 r/min");
        }
        Coverage coverage = new Coverage(keys.samples(), keys.rateHz());
        coverage.require(band.lowHz(), band.highHz());
        return new Velocity(sensor, band, zoneLimits(keys), coverage.warnings(band.highHz()));
    }

    private static List<Double> zoneLimits(LineKeys keys) {
        if (!keys.has("zones")) {
            String machine = keys.text("machine", "2-rigid");
            List<Double> limits = MACHINES.get(machine.toLowerCase(Locale.ROOT));
            if (limits == null) {
                throw new IllegalArgumentException("machine " + Text.quote(machine) + " is not a choice; use "
                        + String.join(", ", MACHINES.keySet()) + ", or give the limits as zones=");
            }
            return limits;
        }
        if (keys.has("machine")) {
            throw new IllegalArgumentException("machine= and zones= both set the limits; give only one of them");
        }
        keys.setUnit("mm/s", "zones");
        double[] limits = keys.numbers("zones");
        if (limits.length != 3 || !(0 < limits[0] && limits[0] < limits[1] && limits[1] < limits[2])) {
            throw new IllegalArgumentException("zones " + Text.quote(keys.text("zones"))
                    + " is not three rising limits in mm/s; write them like zones=1.4,2.8,4.5");
        }
        return List.of(limits[0], limits[1], limits[2]);
    }

    @Override
    public int spectrumColumn() {
        return sensor.column();
    }

    @Override
    public List<Value> values() {
        return List.of(new Value("rms", "mm/s"), new Value("zone", ""));
    }

    @Override
    public List<String> warnings(List<CodeRange> ranges) {
        return advice;
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        Column column = window.column(sensor.column());
        if (results.warnIfClipped(column) || !new Coverage(window.samples(), window.rateHz()).resolves(band.lowHz())) {
            return false;
        }
        sensor.warnIfHum(window, results);
        PowerSpectrum spectrum = window.spectrum(sensor.column());
        double low = band.lowHz() / window.rateHz();
        double high = band.highHz() / window.rateHz();
        double mmPerS = column.unitsPerCode()
                * (sensor.isAccelerometer()
                        ? spectrum.rmsOfIntegral(low, high) / window.rateHz() * sensor.mmPerS2()
                        : spectrum.rms(low, high) * sensor.mmPerS());
        results.put(0, mmPerS);
        results.put(1, 1.0 + zoneLimits.stream().filter(limit -> mmPerS > limit).count());
        return true;
    }
}

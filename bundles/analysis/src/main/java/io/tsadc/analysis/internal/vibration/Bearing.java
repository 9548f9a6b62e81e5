package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.BuiltInKind;
import io.tsadc.analysis.internal.Calculation;
import io.tsadc.analysis.internal.Calculator;
import io.tsadc.analysis.internal.Column;
import io.tsadc.analysis.internal.JobWindow;
import io.tsadc.analysis.internal.LineKeys;
import io.tsadc.analysis.internal.PowerSpectrum;
import io.tsadc.analysis.internal.Results;
import io.tsadc.analysis.internal.Rotation;
import io.tsadc.analysis.measurement.Value;
import java.util.List;
import java.util.stream.Stream;

/**
 * How strongly a band's envelope beats at the rates that a rolling bearing's flaws would cause.
 *
 * @param lines those rates by name, as multiples of the shaft's speed
 */
public record Bearing(int spectrumColumn, String unit, Shaft shaft, Band band, List<Line> lines, List<String> advice)
        implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind(
            "bearing",
            List.of("channel", "speed", "band", "balls", "ball", "pitch", "angle", "outer", "inner", "cage"),
            Bearing::read);

    // Balls slip, which moves the lines by this much.
    private static final double TOLERANCE = 0.02;

    record Line(String name, double order) {}

    private static Bearing read(LineKeys keys) {
        int column = keys.column("channel");
        Shaft shaft = Shaft.read(keys);
        Band band = keys.band("band");
        boolean geometry = Stream.of("balls", "pitch", "angle").anyMatch(keys::has);
        boolean orders = Stream.of("outer", "inner", "cage").anyMatch(keys::has) || (!geometry && keys.has("ball"));
        if (geometry == orders) {
            throw new IllegalArgumentException("give either the bearing's geometry, like balls=9 ball=7.94 pitch=39,"
                    + " or its maker's orders, like outer=3.585 inner=5.415 ball=2.357 cage=0.398");
        }
        List<Line> lines = geometry ? fromGeometry(keys) : fromOrders(keys);
        double[] hz = lines.stream()
                .mapToDouble(line -> line.order * shaft.fixedHz())
                .sorted()
                .toArray();
        Coverage coverage = new Coverage(keys.samples(), keys.rateHz());
        // A measured speed is not known yet, but no line can be faster than the band is wide.
        coverage.require(shaft.isFixed() ? hz[0] : widthHz(band), band.highHz());
        if (!fits(hz[hz.length - 1], band)) {
            throw new IllegalArgumentException("the band is too narrow to beat at " + Math.round(hz[hz.length - 1])
                    + " Hz; make it " + Math.round(4 * hz[hz.length - 1]) + " Hz wide or more");
        }
        return new Bearing(column, keys.unit(column), shaft, band, lines, coverage.warnings(band.highHz()));
    }

    private static List<Line> fromGeometry(LineKeys keys) {
        int balls = keys.whole("balls", 3, 1000);
        double ball = keys.number("ball", 1e-6, 1e6);
        double pitch = keys.number("pitch", 1e-6, 1e6);
        if (ball >= pitch) {
            throw new IllegalArgumentException("ball= is not smaller than pitch=; give the diameter of one ball and"
                    + " that of the circle through the balls' centres, in the same unit");
        }
        double ratio = ball / pitch * Math.cos(Math.toRadians(keys.number("angle", 0, 0, 90)));
        return List.of(
                new Line("outer", balls * (1 - ratio) / 2),
                new Line("inner", balls * (1 + ratio) / 2),
                new Line("ball", pitch / (2 * ball) * (1 - ratio * ratio)),
                new Line("cage", (1 - ratio) / 2));
    }

    private static List<Line> fromOrders(LineKeys keys) {
        return Stream.of("outer", "inner", "ball", "cage")
                .filter(keys::has)
                .map(name -> new Line(name, keys.number(name, 0.01, 1000)))
                .toList();
    }

    private static double widthHz(Band band) {
        return band.highHz() - band.lowHz();
    }

    // A beat shows in full only if the band holds the ringing and a sideband on either side of it.
    private static boolean fits(double hz, Band band) {
        return 2 * hz <= widthHz(band);
    }

    @Override
    public List<Value> values() {
        return lines.stream().map(line -> new Value(line.name, unit)).toList();
    }

    @Override
    public double envelopeWidthHz() {
        return widthHz(band);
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
        Column column = window.column(spectrumColumn);
        Rotation rotation = shaft.steadyRotation(window, results).orElse(null);
        if (results.warnIfClipped(column) || rotation == null) {
            return false;
        }
        Coverage coverage = new Coverage(window.samples(), window.rateHz());
        PowerSpectrum envelope = window.envelopeSpectrum(spectrumColumn, band);
        boolean valid = true;
        for (int i = 0; i < lines.size(); i++) {
            double hz = lines.get(i).order * rotation.hz();
            if (!coverage.resolves(hz)) {
                results.warn("at this speed the window is too short for " + lines.get(i).name + "; raise samples");
                valid = false;
            } else if (!fits(hz, band)) {
                results.warn("at this speed the band is too narrow for " + lines.get(i).name + "; widen it");
                valid = false;
            } else {
                results.put(
                        i,
                        envelope.amplitudeNear(hz / window.rateHz(), TOLERANCE, rotation.spread())
                                * column.unitsPerCode());
            }
        }
        return valid;
    }
}

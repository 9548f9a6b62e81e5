package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.spectrum.Transform;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.internal.window.Rotation;
import io.tsadc.analysis.measurement.Value;
import java.util.List;
import java.util.stream.Stream;

/**
 * How strongly a band's envelope beats at the rates that a rolling bearing's flaws would cause, and their scores.
 *
 * @param lines those rates by name, as multiples of the shaft's speed
 * @param scored the rates of the flaws that have a score, likewise
 */
public record Bearing(Sensor sensor, Shaft shaft, Band band, List<Line> lines, List<Line> scored, Coverage planned)
        implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind(
            "bearing",
            List.of("channel", "speed", "band", "balls", "ball", "pitch", "angle", "outer", "inner", "cage"),
            Bearing::read);

    // Balls slip, which moves the lines by this much.
    private static final double SLIP = 0.02;

    record Line(String name, double order) {}

    private static Bearing read(LineKeys keys) {
        Sensor sensor = Sensor.read(keys);
        Shaft shaft = Shaft.read(keys);
        Band band = keys.has("band")
                ? keys.band("band")
                : new Band("band", BearingScore.LOW * keys.rateHz(), BearingScore.HIGH * keys.rateHz());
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
        double highestHz = hz[hz.length - 1];
        if (!fits(highestHz, band)) {
            throw new IllegalArgumentException("the band is too narrow to beat at " + Math.round(highestHz) + " Hz; "
                    + (keys.has("band")
                            ? "make it " + Math.round(4 * highestHz) + " Hz wide or more"
                            : "use rate.hz=" + (long) Math.ceil(BearingScore.leastRateHz(highestHz)) + " or more"));
        }
        return new Bearing(sensor, shaft, band, lines, scored(lines), coverage);
    }

    // A flaw in a ball strikes both races in each turn of the ball.
    private static List<Line> scored(List<Line> lines) {
        return lines.stream()
                .filter(line -> !line.name.equals("cage"))
                .map(line -> new Line(line.name + ".score", line.name.equals("ball") ? 2 * line.order : line.order))
                .toList();
    }

    private static List<Line> fromGeometry(LineKeys keys) {
        int balls = keys.whole("balls", 3, 1000);
        keys.setUnit("mm", "ball", "pitch");
        keys.setUnit("degrees", "angle");
        double ball = keys.decimal("ball", 1e-6, 1e6);
        double pitch = keys.decimal("pitch", 1e-6, 1e6);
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
    public int spectrumColumn() {
        return sensor.column();
    }

    @Override
    public List<Value> values() {
        return Stream.concat(
                        lines.stream().map(line -> new Value(line.name, sensor.unit())),
                        scored.stream().map(line -> new Value(line.name, "")))
                .toList();
    }

    @Override
    public double envelopeWidthHz() {
        return Math.max(widthHz(band), (BearingScore.HIGH - BearingScore.LOW) * planned.rateHz());
    }

    @Override
    public long memoryBytes() {
        return BearingScore.bytes(planned.samples(), planned.rateHz())
                + Transform.tableBytes(planned.samples(), widthHz(band) / planned.rateHz());
    }

    @Override
    public List<String> warnings(List<CodeRange> ranges) {
        return planned.warnings(band.highHz());
    }

    @Override
    public Calculator start() {
        BearingScore score = new BearingScore(planned.samples(), planned.rateHz());
        return (window, results) -> measure(score, window, results);
    }

    private boolean measure(BearingScore score, JobWindow window, Results results) {
        Rotation rotation = shaft.steadyRotation(sensor, window, results).orElse(null);
        if (rotation == null) {
            return false;
        }
        // Hum on a cut cable must not clear an alarm, but a two-pole motor's own vibration can look the same.
        double humShare = sensor.warnIfHum(window, results);
        if (humShare > 0
                && !Hum.isNear(rotation.hz(), shaft.tolerance(SLIP))
                && sensor.isStillWithout(window, humShare)) {
            return false;
        }
        if (!scored.isEmpty()) {
            putScores(score, rotation, window, results);
        }
        return putAmplitudes(rotation, window, results);
    }

    // A score that is left out does not make the amplitudes invalid.
    private void putScores(BearingScore score, Rotation rotation, JobWindow window, Results results) {
        PowerSpectrum envelope = score.load(window, sensor.column());
        for (int i = 0; i < scored.size(); i++) {
            String name = scored.get(i).name;
            double hz = scored.get(i).order * rotation.hz();
            if (window.rateHz() < BearingScore.leastRateHz(hz)) {
                results.warn("at this speed the rate is too low for " + name + "; raise rate.hz");
            } else if (new Coverage(window.samples(), window.rateHz()).resolves(hz)) {
                double value =
                        score.near(envelope, window, hz, shaft.tolerance(SLIP), shaft.isFixed() ? 0 : rotation.hz());
                results.put(lines.size() + i, value);
                if (Double.isNaN(value)) {
                    results.warn(name + " is left out, because the window cannot tell its rate from a multiple of the"
                            + " speed or of the mains; raise samples");
                }
            }
        }
    }

    private boolean putAmplitudes(Rotation rotation, JobWindow window, Results results) {
        Coverage coverage = new Coverage(window.samples(), window.rateHz());
        PowerSpectrum envelope = window.envelopeSpectrum(sensor.column(), band);
        boolean valid = true;
        for (int i = 0; i < lines.size(); i++) {
            double hz = lines.get(i).order * rotation.hz();
            if (!coverage.resolves(hz)) {
                results.warn("at this speed the window is too short for " + lines.get(i).name + "; raise samples");
                valid = false;
            } else if (!fits(hz, band)) {
                results.warn("at this speed the band is too narrow for " + lines.get(i).name
                        + "; widen it, or raise rate.hz");
                valid = false;
            } else {
                double codes = envelope.amplitudeNear(hz / window.rateHz(), shaft.tolerance(SLIP), rotation.spread());
                results.put(i, codes * window.column(sensor.column()).unitsPerCode());
            }
        }
        return valid;
    }
}

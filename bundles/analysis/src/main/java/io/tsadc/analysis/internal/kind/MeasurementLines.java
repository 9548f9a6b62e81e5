package io.tsadc.analysis.internal.kind;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.JobInput;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.NamedCalculation;
import io.tsadc.analysis.internal.text.PastedText;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.KeyValueLine;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code measurements}: one {@code NAME KIND key=value...} a line. */
public final class MeasurementLines {
    private static final int MAX_LINES = 64;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]{0,31}");
    // What the metrics that every summary has begin with.
    private static final Set<String> RESERVED = Set.of("lost", "rate", "start", "first", "trigger", "alarms", "scan");

    private record Head(KeyValueLine line, String name, String kind) {}

    private final JobInput input;
    private final Map<String, MeasurementKind> outsideKinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> speedNames;
    private final List<NamedCalculation> measurements = new ArrayList<>();
    private final List<String> absences = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean anyKindAbsent;

    /** Reads the text, or throws an {@link IllegalArgumentException} that names the line. */
    public MeasurementLines(String text, JobInput input, Map<String, MeasurementKind> outsideKinds) {
        this.input = input;
        this.outsideKinds.putAll(outsideKinds);
        try {
            List<Head> heads = KeyValueLine.split(PastedText.clean(text)).stream()
                    .map(line -> new Head(line, line.nextWord(), line.nextWord().toLowerCase(Locale.ROOT)))
                    .toList();
            speedNames = heads.stream()
                    .filter(head -> head.kind.equals("speed"))
                    .map(Head::name)
                    .toList();
            heads.forEach(head -> head.line.read(() -> read(head)));
        } catch (TsadcException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    public List<NamedCalculation> measurements() {
        return List.copyOf(measurements);
    }

    /** How text that has two readings was read. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Names the lines whose kind is absent or has thrown, so that their values are unknown; empty if there is none. */
    public Optional<String> absence() {
        String remedy = anyKindAbsent ? "; install the bundle that adds it, or use one of " + validKinds() : "";
        return absences.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", absences) + remedy);
    }

    private String validKinds() {
        return Stream.concat(BuiltInKinds.ALL.stream().map(BuiltInKind::name), outsideKinds.keySet().stream())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private void read(Head head) {
        String extraWord = head.line.nextWord();
        if (head.kind.isEmpty() || !extraWord.isEmpty()) {
            throw new IllegalArgumentException(
                    (extraWord.isEmpty() ? "" : Text.quote(extraWord) + " is not understood; ")
                            + "write a one-word name, a kind and key=value pairs, with quotes around a value that has"
                            + " spaces. The kinds are " + validKinds());
        }
        requireFreeName(head.name);
        LineKeys keys = new LineKeys(head.name, head.line.values(), input, speedNames, measurements());
        measurements.add(NamedCalculation.ofMeasurement(head.name, head.kind, calculation(head, keys)));
        keys.warnings().forEach(warning -> warnings.add(head.name + ": " + warning));
    }

    private Calculation calculation(Head head, LineKeys keys) {
        Settings pairs = head.line.values();
        for (BuiltInKind kind : BuiltInKinds.ALL) {
            if (kind.name().equals(head.kind)) {
                // Before anything else, since a misspelt key would otherwise be reported as a missing one.
                kind.keys().forEach(keys::has);
                requireNoOtherKey(pairs, kind);
                return kind.reader().apply(keys);
            }
        }
        MeasurementKind outside = outsideKinds.get(head.kind);
        anyKindAbsent |= outside == null;
        Calculation calculation = outside == null
                ? new OutsideCalculation.Broken("no bundle offers the kind " + Text.quote(head.kind))
                : OutsideCalculation.create(head.kind, outside, keys);
        if (calculation instanceof OutsideCalculation.Broken broken) {
            absences.add("line " + head.line.number() + ": " + broken.problem());
            pairs.unread().forEach(keys::has); // Nobody can say which keys are right.
        }
        return calculation;
    }

    private static void requireNoOtherKey(Settings pairs, BuiltInKind kind) {
        if (!pairs.unread().isEmpty()) {
            throw new IllegalArgumentException(Text.quote(pairs.unread().get(0)) + " is not a key of " + kind.name()
                    + "; use " + String.join(", ", kind.keys()));
        }
    }

    private void requireFreeName(String name) {
        if (measurements.size() == MAX_LINES) {
            throw new IllegalArgumentException("a job may have " + MAX_LINES + " measurements; remove the rest");
        }
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("the name " + Text.quote(name)
                    + " cannot start a metric name; use up to 32 letters, digits, _ and -");
        }
        if (measurements.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
            throw new IllegalArgumentException("the name " + Text.quote(name) + " is used twice; rename one of them");
        }
        String stem = name.toLowerCase(Locale.ROOT);
        if (RESERVED.contains(stem)) {
            throw new IllegalArgumentException(
                    "the job's own metrics begin with " + Text.quote(stem + ".") + "; choose another name");
        }
        for (Channel channel : input.channels()) {
            if ((channel.name().toLowerCase(Locale.ROOT) + ".").startsWith(stem + ".")) {
                throw new IllegalArgumentException("the metrics of channel " + channel.number() + " begin with "
                        + Text.quote(name + ".") + " too; rename the measurement or the channel");
            }
        }
    }
}

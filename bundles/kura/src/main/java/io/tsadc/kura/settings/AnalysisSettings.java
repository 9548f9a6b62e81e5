package io.tsadc.kura.settings;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Request;
import io.tsadc.analysis.Alarms;
import io.tsadc.analysis.AnalysisOptions;
import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.analysis.Band;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.ChannelTable;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.JobInput;
import io.tsadc.analysis.SummaryFilter;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Settings;
import io.tsadc.telemetry.Losses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * What a job computes from each window, and what it makes of the results.
 *
 * @param outsideKinds the kinds of other bundles that its measurements use, by name
 * @param alarms makes the rules with fresh state, for each run
 * @param filter does the same for the choice of summaries
 * @param warnings about text that was taken, but may have been meant otherwise
 */
public record AnalysisSettings(
        List<Channel> channels,
        AnalysisOptions options,
        AnalysisPlan plan,
        SummaryLayout layout,
        Map<String, MeasurementKind> outsideKinds,
        Supplier<Alarms> alarms,
        Supplier<SummaryFilter> filter,
        int publishEvery,
        List<String> warnings) {
    public static final List<String> LOSS_METRICS = List.of("lost.board", "lost.host", "lost.uplink");

    static AnalysisSettings parse(
            Settings settings, Request request, int samples, Mode mode, Map<String, MeasurementKind> kinds) {
        int[] numbers = request.channels().stream().mapToInt(Integer::intValue).toArray();
        List<String> warnings = new ArrayList<>();
        List<Channel> channels = settings.parsed(
                "channel.table",
                ChannelTable.parse("", numbers),
                text -> ChannelTable.parse(text, warning -> warnings.add("channel.table: " + warning), numbers));
        double knownHz = settings.sound("rate.hz") ? request.rateHz() : Double.MAX_VALUE;
        int knownSamples = settings.sound("samples") ? samples : Integer.MAX_VALUE;
        AnalysisOptions options = new AnalysisOptions(
                settings.flag("spectrum", false),
                settings.parsed("bands", List.of(), text -> Band.parseList(text, knownHz, knownSamples)),
                settings.parsed(
                        "envelope.band", Optional.empty(), text -> Band.parseEnvelope(text, knownHz, knownSamples)));

        // Measurements and rules refer to other properties, and would be blamed for a fault in those.
        boolean inputKnown = settings.sound("channels", "channel.table", "rate.hz", "samples", "mode");
        JobInput input = new JobInput(channels, samples, request.rateHz(), mode == Mode.CONTINUOUS);
        AnalysisPlan plan = settings.parsed(
                "measurements",
                AnalysisPlan.parse(input, options, "", kinds),
                text -> AnalysisPlan.parse(input, options, inputKnown ? text : "", kinds));
        boolean metricsKnown =
                settings.sound("channels", "channel.table", "spectrum", "bands", "envelope.band", "measurements")
                        && (inputKnown || settings.text("measurements", "").isEmpty())
                        && plan.waitingFor().isEmpty();
        int every = (int) settings.whole("publish.every", 1, 1, 1_000_000_000);
        Supplier<Alarms> alarms =
                rules(settings, "alarms", metricsKnown, text -> Alarms.parse(text, plan, LOSS_METRICS));
        Supplier<SummaryFilter> filter = rules(
                settings,
                "publish.on.change",
                metricsKnown,
                text -> SummaryFilter.parse(every, text, plan, LOSS_METRICS));
        settings.check("alarms", () -> alarms.get().warnings().forEach(text -> warnings.add("alarms: " + text)));
        settings.check(
                "publish.on.change",
                () -> filter.get().warnings().forEach(text -> warnings.add("publish.on.change: " + text)));
        warnings.addAll(doubts(settings, "bands", options.bands(), knownHz));
        warnings.addAll(
                doubts(settings, "envelope.band", options.envelope().stream().toList(), knownHz));
        return new AnalysisSettings(
                channels,
                options,
                plan,
                new SummaryLayout(channels, options.valueNames(), plan.measurements()),
                usedOf(kinds, plan),
                alarms,
                filter,
                every,
                List.copyOf(warnings));
    }

    /** Returns a way to read rules anew. */
    private static <T> Supplier<T> rules(Settings settings, String key, boolean readable, Function<String, T> parser) {
        String given = settings.text(key, "");
        String text = readable ? given : "";
        return () -> parser.apply(text);
    }

    /** Names the bands that end at a number such as 2.000, if the job could measure 2000 Hz as well. */
    private static List<String> doubts(Settings settings, String key, List<Band> bands, double rateHz) {
        String given = settings.text(key, "");
        return bands.stream()
                .map(band -> String.format(Locale.ROOT, "%.3f", band.highHz()))
                .filter(edge -> Pattern.compile("(?<!\\d)" + Pattern.quote(edge) + "(?!\\d)")
                        .matcher(given)
                        .find())
                .flatMap(edge -> new Quantity(edge, "Hz").doubt(0, rateHz / 2).stream())
                .map(doubt -> key + ": an edge " + doubt)
                .toList();
    }

    private static Map<String, MeasurementKind> usedOf(Map<String, MeasurementKind> kinds, AnalysisPlan plan) {
        Map<String, MeasurementKind> used = new HashMap<>(kinds);
        used.keySet()
                .removeIf(name -> plan.measurements().stream()
                        .noneMatch(line -> line.kind().equalsIgnoreCase(name)));
        return used;
    }

    /** Returns room for all that rules can watch: the plan's values, and after them the losses. */
    public double[] newValues() {
        return new double[plan.metricNames().size() + LOSS_METRICS.size()];
    }

    public static void putLosses(Losses losses, double[] values) {
        values[values.length - 3] = (double) losses.boardFrames();
        values[values.length - 2] = (double) losses.hostFrames();
        values[values.length - 1] = (double) losses.uplinkMessages();
    }

    /** Returns what the codes of each column mean. */
    public static List<CodeRange> ranges(Format format) {
        return format.codings().stream()
                .map(coding -> new CodeRange(coding.minCode(), coding.maxCode(), coding.voltsPerCode()))
                .toList();
    }
}

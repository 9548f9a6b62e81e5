package io.tsadc.kura.settings;

import io.tsadc.analysis.Alarms;
import io.tsadc.analysis.AnalysisOptions;
import io.tsadc.analysis.Band;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.ChannelTable;
import io.tsadc.analysis.SummaryFilter;
import io.tsadc.hal.config.Settings;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a job computes from each window, and what it makes of the results. The alarms and the filter hold state. */
public record Evaluation(
        List<Channel> channels, AnalysisOptions options, Alarms alarms, SummaryFilter filter, int publishEvery) {
    private static final List<String> LOSS_METRICS = List.of("lost.board", "lost.host", "lost.uplink");

    static Evaluation parse(Settings settings, List<Integer> inputs, double rateHz) {
        int[] numbers = inputs.stream().mapToInt(Integer::intValue).toArray();
        List<Channel> channels = settings.parsed(
                "channel.table", ChannelTable.parse("", numbers), text -> ChannelTable.parse(text, numbers));
        double knownHz = settings.sound("rate.hz") ? rateHz : Double.MAX_VALUE;
        AnalysisOptions options = new AnalysisOptions(
                settings.flag("spectrum", false),
                settings.parsed("bands", List.of(), text -> Band.parseList(text, knownHz)),
                settings.parsed("envelope.band", Optional.empty(), text -> Band.parseEnvelope(text, knownHz)));
        List<String> metrics = new ArrayList<>(options.metricNames(channels));
        metrics.addAll(LOSS_METRICS);
        // Rules name metrics, and would be blamed for a fault in what defines those.
        boolean named = settings.sound("channels", "channel.table", "spectrum", "bands", "envelope.band");
        int every = (int) settings.whole("publish.every", 1, 1, 1_000_000_000);
        return new Evaluation(
                channels,
                options,
                settings.parsed("alarms", Alarms.parse("", metrics), text -> Alarms.parse(named ? text : "", metrics)),
                settings.parsed(
                        "publish.on.change",
                        SummaryFilter.parse(every, "", metrics),
                        text -> SummaryFilter.parse(every, named ? text : "", metrics)),
                every);
    }

    /** Splits the analyzer's values, which lie one channel after another, into a summary's channels. */
    public List<Summary.Channel> summarize(double[] values) {
        List<String> names = options.valueNames();
        List<Summary.Channel> summaries = new ArrayList<>();
        for (Channel channel : channels) {
            Map<String, Double> named = new LinkedHashMap<>();
            int first = summaries.size() * names.size();
            names.forEach(name -> named.put(name, values[first + named.size()]));
            summaries.add(new Summary.Channel(channel.name(), channel.unit(), named));
        }
        return summaries;
    }

    /** Returns room for all that rules can watch: the analyzer's values, and after them the losses. */
    public double[] newValues() {
        return new double[channels.size() * options.valueNames().size() + LOSS_METRICS.size()];
    }

    public static void putLosses(Losses losses, double[] values) {
        values[values.length - 3] = (double) losses.boardFrames();
        values[values.length - 2] = (double) losses.hostFrames();
        values[values.length - 1] = (double) losses.uplinkMessages();
    }
}

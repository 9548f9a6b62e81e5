package io.tsadc.kura.settings;

import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.analysis.Channel;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Window;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Names a window's values, which lie one channel after another and then one measurement after another. */
public record SummaryLayout(List<Channel> channels, List<String> channelValues, List<AnalysisPlan.Line> lines) {
    public Summary summarize(Window window, Losses losses, int raisedAlarms, double[] values) {
        List<Summary.Channel> columns = new ArrayList<>();
        int next = 0;
        for (Channel channel : channels) {
            columns.add(new Summary.Channel(channel.name(), channel.unit(), known(channelValues, values, next)));
            next += channelValues.size();
        }
        List<Summary.Measurement> measurements = new ArrayList<>();
        for (AnalysisPlan.Line line : lines) {
            Map<String, String> units = new LinkedHashMap<>();
            line.values().forEach(value -> units.put(value.name(), value.unit()));
            Map<String, Double> known = known(units.keySet(), values, next);
            next += units.size();
            units.remove("valid");
            measurements.add(new Summary.Measurement(line.name(), units, known));
        }
        return new Summary(window, losses, raisedAlarms, columns, measurements);
    }

    private static Map<String, Double> known(Collection<String> names, double[] values, int first) {
        Map<String, Double> known = new LinkedHashMap<>();
        int at = first;
        for (String name : names) {
            if (Double.isFinite(values[at])) {
                known.put(name, values[at]);
            }
            at++;
        }
        return known;
    }
}

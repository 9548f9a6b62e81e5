package io.tsadc.cli.view;

import io.tsadc.cli.records.Comtrade;
import java.util.Map;
import java.util.stream.IntStream;

/** A record in the shape that the page asks for. */
final class RecordJson {
    private RecordJson() {}

    static Map<String, Object> of(Comtrade record) {
        return Map.of(
                "record",
                Map.of(
                        "windowSamples", record.notes().getOrDefault("window.samples", ""),
                        "job", record.job(),
                        "source", record.source(),
                        "complete", record.complete(),
                        "lineHz", record.lineHz(),
                        "rateHz", record.rateHz(),
                        "startUs", record.startUs(),
                        "causes", record.causes(),
                        "channels",
                                IntStream.range(0, record.channels().size())
                                        .mapToObj(number -> channel(record, number))
                                        .toList()));
    }

    private static Map<String, Object> channel(Comtrade record, int number) {
        short[] codes = new short[record.samples()];
        for (int sample = 0; sample < codes.length; sample++) {
            codes[sample] = record.code(sample, number);
        }
        Comtrade.Channel channel = record.channels().get(number);
        return Map.of(
                "name", channel.name(),
                "unit", channel.unit(),
                "scale", channel.scale(),
                "offset", channel.offset(),
                "delayUs", channel.delayUs(),
                "codes", codes);
    }
}

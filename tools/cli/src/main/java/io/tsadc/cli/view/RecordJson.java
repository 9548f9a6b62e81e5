package io.tsadc.cli.view;

import io.tsadc.cli.records.Comtrade;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;

/** A record in the shape that the page asks for. */
final class RecordJson {
    /** Twice the largest record of a stream. A browser needs many times that to draw it. */
    private static final long MAX_BYTES = 32 << 20;

    private RecordJson() {}

    static void checkSize(long bytes) throws IOException {
        if (bytes > MAX_BYTES) {
            throw new IOException("the record has " + bytes + " bytes, and the page shows at most " + MAX_BYTES
                    + "; save it for another viewer with tsadc records --out DIR --format 1999, csv or wav");
        }
    }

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

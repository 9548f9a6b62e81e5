package io.tsadc.analysis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Makes windows of codes, and analyses them into values by name. */
final class Windows {
    /** One volt a code, so that results are in codes. */
    static final CodeRange SIGNED = new CodeRange(-32_768, 32_767, 1);

    static final AnalysisOptions SPECTRUM = new AnalysisOptions(true, List.of(), Optional.empty());
    static final AnalysisOptions EVERYTHING = new AnalysisOptions(
            true,
            List.of(new Band("low", 0, 700), new Band("mid", 700, 2600), new Band("high", 2600, 5000)),
            Optional.of(new Band("envelope", 2000, 4000)));

    private Windows() {}

    static short[] codes(int count, IntToDoubleFunction wave) {
        short[] codes = new short[count];
        for (int i = 0; i < count; i++) {
            codes[i] = (short) Math.round(wave.applyAsDouble(i));
        }
        return codes;
    }

    static short[] codes(byte[] littleEndian) {
        short[] codes = new short[littleEndian.length / 2];
        ByteBuffer.wrap(littleEndian)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(codes);
        return codes;
    }

    static Map<String, Double> analyze(short[] codes, AnalysisOptions options, double rateHz) {
        return analyze(codes, SIGNED, Channel.inVolts(0), options, rateHz);
    }

    static Map<String, Double> analyze(
            short[] codes, CodeRange range, Channel channel, AnalysisOptions options, double rateHz) {
        List<String> names = options.valueNames();
        double[] values = new double[names.size()];
        new Analyzer(codes.length, options).analyze(codes, codes.length, range, channel, rateHz, values, 0);
        Map<String, Double> byName = new LinkedHashMap<>();
        names.forEach(name -> byName.put(name, values[byName.size()]));
        return byName;
    }
}

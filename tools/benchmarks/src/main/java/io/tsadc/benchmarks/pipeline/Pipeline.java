package io.tsadc.benchmarks.pipeline;

import io.tsadc.analysis.Analysis;
import io.tsadc.analysis.AnalysisOptions;
import io.tsadc.analysis.AnalysisPlan;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.ChannelTable;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.JobInput;
import io.tsadc.hal.Coding;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What a job does with one window of a full ADC16, with the classes that ship. One JMH operation is one sample. */
@State(Scope.Thread)
public class Pipeline {
    static final int CHANNELS = 16;
    static final int SAMPLES = 4096;
    static final double RATE_HZ = 12_500;
    static final Coding CODING = new Coding(16, true, 0x8000, 10.0 / 65_536);

    private final AnalysisOptions options = new AnalysisOptions(true, List.of(), Optional.empty());
    private final CodeRange range = new CodeRange(CODING.minCode(), CODING.maxCode(), CODING.voltsPerCode());
    private final List<Channel> channels =
            ChannelTable.parse("", IntStream.range(0, CHANNELS).toArray());
    private final AnalysisPlan plan =
            AnalysisPlan.parse(new JobInput(channels, SAMPLES, RATE_HZ, true), options, "", Map.of());
    private final Analysis analysis = plan.start();
    private final short[] words = fifoWords();
    private final short[][] codes = new short[CHANNELS][SAMPLES];
    private final double[] values = new double[metricNames().size()];

    /** Interleaved words: on each channel another tone between two bins, with an offset and noise. */
    static short[] fifoWords() {
        Random noise = new Random(1);
        short[] words = new short[CHANNELS * SAMPLES];
        for (int i = 0; i < words.length; i++) {
            int channel = i % CHANNELS;
            int frame = i / CHANNELS;
            double tone = (4000 + 1000 * channel) * Math.sin(2 * Math.PI * (50 + 317 * channel) * frame / RATE_HZ);
            long code = Math.round(tone + 500 * (channel - 8) + 200 * noise.nextGaussian());
            words[i] = (short) (code ^ CODING.flipMask());
        }
        return words;
    }

    final List<String> metricNames() {
        return plan.metricNames();
    }

    @Benchmark
    @OperationsPerInvocation(CHANNELS * SAMPLES)
    public double[] summarise() {
        for (int i = 0; i < CHANNELS; i++) {
            CODING.extract(words, i, CHANNELS, codes[i], 0, SAMPLES);
            analysis.setColumn(i, codes[i], range, 0);
        }
        analysis.measure(SAMPLES, RATE_HZ, 0, true, values);
        return values;
    }
}

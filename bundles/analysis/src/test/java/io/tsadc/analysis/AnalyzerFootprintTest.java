package io.tsadc.analysis;

import static io.tsadc.analysis.Windows.EVERYTHING;
import static io.tsadc.analysis.Windows.SPECTRUM;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.tsadc.hal.config.Text;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.FloatFFT_1D;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** What an analyzer leaves in the JVM that it shares with Kura. */
class AnalyzerFootprintTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final AnalysisOptions STATISTICS = new AnalysisOptions(false, List.of(), Optional.empty());
    private static final AnalysisOptions WIDEST_ENVELOPE =
            new AnalysisOptions(true, EVERYTHING.bands(), Optional.of(new Band("all", 0, 5000)));

    /** Analyses a window long enough for JTransforms to spread it over threads, were it allowed to. */
    public static final class LongWindow implements Runnable {
        @Override
        public void run() {
            Windows.analyze(Windows.codes(70_000, i -> i % 100), EVERYTHING, 10_000);
        }
    }

    @BeforeAll
    static void loadClasses() {
        new LongWindow().run();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1000, 4096, 4097, 100_003})
    void theEstimateCoversAllThatIsEverAllocatedAndLittleMore(int samples) {
        short[] codes = Windows.codes(samples, i -> i % 100);
        double[] values = new double[EVERYTHING.valueNames().size()];
        Channel channel = Channel.inVolts(0);
        for (AnalysisOptions options : List.of(STATISTICS, SPECTRUM, WIDEST_ENVELOPE)) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            Analyzer analyzer = new Analyzer(samples, options);
            for (int window = 0; window < 20; window++) {
                analyzer.analyze(codes, samples, Windows.SIGNED, channel, 10_000, values, 0);
            }
            long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;

            assertThat(Analyzer.estimateBytes(samples, options)).isBetween(allocated, allocated + 40_000);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4096, 100_003})
    void aJobsEstimateCoversAllThatItsRunAllocatesAndManyChannelsShareOneSpectrum(int samples) {
        short[] codes = Windows.codes(samples, i -> i % 100 * 100);
        List<Channel> channels =
                IntStream.range(0, 24).mapToObj(Channel::inVolts).toList();
        String lines = "s speed channel=0\nb bearing channel=1 speed=s band=100-300 outer=0.5\nc bearing channel=2"
                + " speed=s band=100-5000 outer=2";
        AnalysisPlan plan =
                AnalysisPlan.parse(new JobInput(channels, samples, 10_000, true), EVERYTHING, lines, Map.of());
        double[] values = new double[plan.metricNames().size()];
        long allocated = 0;
        // The first round also loads classes.
        for (int round = 0; round < 2; round++) {
            Analysis analysis = plan.start();
            IntStream.range(0, 24).forEach(column -> analysis.setColumn(column, codes, Windows.SIGNED, 0));
            long before = THREADS.getCurrentThreadAllocatedBytes();
            analysis.measure(samples, 10_000, 0, false, values);
            plan.start();
            allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
        }

        assertThat(plan.memoryBytes()).isBetween(allocated, allocated + 150_000);
    }

    @Test
    void startsNoThreadAndLetsGoOfItsClassLoader() throws Exception {
        WeakReference<ClassLoader> bundle = runInOwnLoader();

        for (int attempt = 0; attempt < 20 && !bundle.refersTo(null); attempt++) {
            System.gc();
        }

        assertThat(bundle.get()).isNull();
    }

    private static WeakReference<ClassLoader> runInOwnLoader() throws Exception {
        URL[] classPath = Stream.of(
                        Analyzer.class, Text.class, FloatFFT_1D.class, ConcurrencyUtils.class, LongWindow.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .toArray(URL[]::new);
        try (URLClassLoader loader = new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())) {
            long threads = THREADS.getTotalStartedThreadCount();
            ((Runnable) loader.loadClass(LongWindow.class.getName())
                            .getConstructor()
                            .newInstance())
                    .run();
            assertThat(THREADS.getTotalStartedThreadCount()).isEqualTo(threads);
            return new WeakReference<>(loader);
        }
    }
}

package io.tsadc.benchmarks;

import java.util.List;

/**
 * One named benchmark. It may print progress as it goes. The system property {@code tsadc.root} holds the root of the
 * repository, and {@code java.class.path} serves for any JVM that it starts.
 */
@FunctionalInterface
public interface Benchmark {
    /** Measures, given the arguments that follow the name, and adds its figures to the report. */
    void run(List<String> arguments, Report report) throws Exception;
}

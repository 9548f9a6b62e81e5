package io.tsadc.benchmarks.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs {@code pipeline.py} on the words that {@link Pipeline} works on. */
final class ScipyPeer {
    /** Stops glibc from handing NumPy's temporary arrays back to the kernel, which saves their page faults. */
    private static final Map<String, String> TUNED_MALLOC =
            Map.of("MALLOC_MMAP_THRESHOLD_", "33554432", "MALLOC_TRIM_THRESHOLD_", "67108864");

    private ScipyPeer() {}

    /** Returns the script's figures by key: its speed, and each metric that it computed. */
    static Map<String, String> run(int seconds) throws IOException, InterruptedException {
        Path script = Path.of(System.getProperty("tsadc.root"), "tools/benchmarks/src/main/python/pipeline.py");
        ProcessBuilder builder = new ProcessBuilder(
                        "python3",
                        script.toString(),
                        String.valueOf(Pipeline.CHANNELS),
                        String.valueOf(Pipeline.RATE_HZ),
                        String.valueOf(Pipeline.CODING.flipMask()),
                        String.valueOf(Pipeline.CODING.voltsPerCode()),
                        String.valueOf(seconds))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // One thread, and no setting that holds OpenBLAS to a slower kernel than the processor allows.
        builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        builder.environment().putAll(TUNED_MALLOC);
        Process python = builder.start();
        try (OutputStream input = python.getOutputStream()) {
            short[] words = Pipeline.fifoWords();
            ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * words.length).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asShortBuffer().put(words);
            input.write(bytes.array());
        }
        String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (python.waitFor() != 0) {
            throw new IOException(script.getFileName() + " ended with status " + python.exitValue());
        }
        return output.lines().map(line -> line.split("=", 2)).collect(Collectors.toMap(kv -> kv[0], kv -> kv[1]));
    }
}

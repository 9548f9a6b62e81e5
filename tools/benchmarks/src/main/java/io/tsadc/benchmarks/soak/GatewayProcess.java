package io.tsadc.benchmarks.soak;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts and commands a {@link SoakHost}. */
final class GatewayProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;
    private final Writer commands;

    GatewayProcess(String brokerUrl, Path scratch, Path nativeModel) throws IOException {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:+UseSerialGC",
                // Otherwise a full collection may leave 2 MB of dead objects, which would count as growth.
                "-XX:MarkSweepDeadRatio=0",
                "-XX:+ExitOnOutOfMemoryError",
                // Otherwise compiler threads come and go, and soft references count as used.
                "-XX:-UseDynamicNumberOfCompilerThreads",
                "-XX:SoftRefLRUPolicyMSPerMB=0",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-Djava.io.tmpdir=" + Files.createDirectory(scratch.resolve("tmp")),
                "-Dtsadc.state.dir=" + stateFolder(scratch),
                "-Dtsadc.root=" + System.getProperty("tsadc.root"),
                "-Dtsadc.native.library=" + nativeModel,
                "-cp",
                System.getProperty("java.class.path"),
                SoakHost.class.getName(),
                brokerUrl);
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        answers = process.inputReader(StandardCharsets.UTF_8);
        commands = process.outputWriter(StandardCharsets.UTF_8);
    }

    static Path stateFolder(Path scratch) {
        return scratch.resolve("state");
    }

    String ask(String... words) throws IOException {
        commands.write(String.join("\t", words) + "\n");
        commands.flush();
        String answer = answers.readLine();
        if (answer == null) {
            throw new IOException("the gateway ended at: " + String.join(" ", words));
        }
        return answer;
    }

    /** Merges properties, given as {@code key=value|key=value} with a semicolon for a new line. */
    void set(String pid, String properties) throws IOException {
        ask("set", pid, properties.replace('|', '\t'));
    }

    @Override
    public void close() throws IOException {
        commands.close();
        process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
    }
}

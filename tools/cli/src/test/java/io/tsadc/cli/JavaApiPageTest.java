package io.tsadc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each example of docs/java-api.md, and compares what it prints with the block that follows it. */
class JavaApiPageTest {
    private static final Pattern EXAMPLE = Pattern.compile("```java\n([^`]*)```\n\n```text\n([^`]*)```");
    private static final String PLACE = "// The examples below go here.";

    @TempDir
    private Path folder;

    private static String page() throws IOException {
        return Files.readString(Path.of(System.getProperty("tsadc.root"), "docs/java-api.md"));
    }

    @Test
    void shouldNameEveryFunctionOfTheVendorsLibrary() throws IOException {
        String functions = "1624_init 1624_boardstatus 16_digitalOut 16_digitalIn 16_counterIn 16_dacset"
                + " 1624_startAcquisution 1624_separateData 1624_moveData 1624_pollResults 1624_sample 1624_errors"
                + " 1624_verbose 1624_buffers";
        assertThat(page())
                .contains(functions.replaceAll("(16\\d*_)", "tsadclib$1").split(" "));
    }

    @Test
    void shouldPrintWhatThePageSays() throws Exception {
        List<MatchResult> examples = EXAMPLE.matcher(page()).results().toList();
        assertThat(examples).hasSize(page().split("```java").length - 1);
        MatchResult frame = examples.get(0);
        assertThat(frame.group(1)).contains(PLACE);
        List<String> programs = examples.stream()
                .map(example ->
                        isProgram(example) ? example.group(1) : frame.group(1).replace(PLACE, example.group(1)))
                .toList();
        compile(programs);
        for (int i = 0; i < examples.size(); i++) {
            MatchResult example = examples.get(i);
            assertThat(run("example" + i + ".Example"))
                    .as(example.group(1))
                    .isEqualTo((isProgram(example) ? "" : frame.group(2)) + example.group(2));
        }
    }

    private static boolean isProgram(MatchResult example) {
        return example.group(1).contains("class Example");
    }

    private void compile(List<String> programs) throws IOException {
        List<String> args = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        for (int i = 0; i < programs.size(); i++) {
            assertThat(programs.get(i))
                    .as("a test must not reach this machine's devices")
                    .doesNotContain("SYSTEM_ROOT", "\"/");
            Path source = Files.createDirectory(folder.resolve("example" + i)).resolve("Example.java");
            args.add(Files.writeString(source, "package example" + i + "; " + programs.get(i))
                    .toString());
        }
        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, args.toArray(String[]::new));
        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }

    private String run(String className) throws Exception {
        var printed = new ByteArrayOutputStream();
        PrintStream usual = System.out;
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass(className).getMethod("main", String[].class).invoke(null, (Object)
                    new String[] {deviceRoot()});
        } finally {
            System.setOut(usual);
        }
        return printed.toString(UTF_8);
    }

    /** Returns a folder of plain files that reads as a TS-7250-V3 with an ADC16 in slot 0. */
    private String deviceRoot() throws IOException {
        Path bus = Files.createDirectories(folder.resolve("sys/bus/platform/devices/50004050.fpgaisa"));
        byte[] ports = new byte[0x400];
        ports[0x100] = 0x3E;
        for (String window : List.of("io8", "ioalt16")) {
            Files.write(bus.resolve(window), ports);
        }
        return folder.toString();
    }
}

package io.tsadc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class TsadcTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(CommandLine command, String... args) {
        return command.setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(args);
    }

    private int run(Callable<Integer> body, String... args) {
        return run(
                Tsadc.configure(Tsadc.commandLine().addSubcommand("probe", CommandSpec.wrapWithoutInspection(body))),
                args);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "nonsense"})
    void listsTheCommandsWhenNoneFits(String word) {
        assertThat(run(Tsadc.commandLine(), word.lines().toArray(String[]::new)))
                .isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).startsWith("tsadc: ").contains("the commands are ");
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void pointsToHelpForAnUnknownOption() {
        assertThat(run(() -> 0, "probe", "--nonsense")).isEqualTo(2);
        assertThat(err.toString()).isEqualTo("tsadc probe: Unknown option: '--nonsense'; see tsadc probe --help\n");
    }

    @Test
    void reportsAFailureInOneLineWithoutClassNames() {
        Callable<Integer> failing = () -> {
            throw new UncheckedIOException(new NoSuchFileException("two\nlines"));
        };
        assertThat(run(failing, "probe")).isEqualTo(1);
        assertThat(err.toString()).isEqualTo("tsadc probe: two lines: no such file or folder\n");
    }

    @Test
    void reportsLackOfMemoryWithItsRemedy() {
        assertThat(run(() -> new long[Integer.MAX_VALUE].length, "probe")).isEqualTo(1);
        assertThat(err.toString()).hasLineCount(1).contains("out of memory", "-Xmx");
    }

    @Test
    void aSubcommandCanGoByItsOwnName() {
        assertThat(Tsadc.standalone("help", "manual").getUsageMessage()).contains("Usage: manual ");
    }
}

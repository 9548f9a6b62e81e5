package io.tsadc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.testing.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Today's commands against each release's flags, and against messages that it sent. */
class ReleaseTest {
    @ParameterizedTest
    @EnumSource
    void shouldKeepEveryFlagAndRequireNoNewOne(Release release) throws IOException {
        List<String> released = Files.readAllLines(release.fixtures().resolve("flags.txt"));
        List<String> today = new ArrayList<>();
        list(Tsadc.commandLine(), released, today);
        assertThat(today).containsAll(released);
        assertThat(released)
                .containsAll(today.stream()
                        .filter(line -> line.endsWith(", required"))
                        .toList());
    }

    /** Lists the arguments of the commands that were released. */
    private static void list(CommandLine command, List<String> released, List<String> lines) {
        CommandSpec spec = command.getCommandSpec();
        String name = spec.qualifiedName();
        if (released.contains(name)) {
            lines.add(name);
            spec.options()
                    .forEach(option ->
                            List.of(option.names()).forEach(flag -> lines.add(name + " " + flag + shape(option))));
            spec.positionalParameters()
                    .forEach(argument -> lines.add(name + " argument " + argument.index() + shape(argument)));
            command.getSubcommands().values().forEach(subcommand -> list(subcommand, released, lines));
        }
    }

    private static String shape(ArgSpec argument) {
        return " takes " + argument.arity() + (argument.required() ? ", required" : "");
    }

    @ParameterizedTest
    @EnumSource
    void shouldReadAMessageOfEachKindInBothEncodings(Release release, @TempDir Path folder) throws Exception {
        try (TestBroker broker = new TestBroker()) {
            Client watch = Client.listening("watch", "--broker", broker.url(), "--count=10");
            Client export = Client.listening("export", "--broker", broker.url(), "--out=" + folder, "--count=2");
            for (String encoding : List.of("json", "pb")) {
                for (String name : List.of("status", "summary", "event", "waveform-0", "waveform-1")) {
                    broker.publish(
                            "old/" + encoding + "/TSADC/A1",
                            Files.readAllBytes(release.fixtures().resolve(name + "." + encoding)));
                }
            }

            assertThat(List.of(watch.status(), export.status())).containsOnly(0);
            assertThat(List.of(watch.err(), export.err()))
                    .allMatch(err -> err.contains("10 received, 0 missing, 0 skipped"));
            for (String text :
                    List.of("status running: board 1", "level m 2.5000", "ALARM Overload raised", "waveform of gate")) {
                assertThat(watch.out().replaceAll(" +", " ").lines())
                        .filteredOn(line -> line.contains(text))
                        .hasSize(2);
            }
            assertThat(export.out().lines().filter(file -> file.endsWith("_gate.csv")))
                    .hasSize(2)
                    .allSatisfy(file -> assertThat(Path.of(file))
                            .content()
                            .hasLineCount(401)
                            .contains("Z,0.0,1.999969482421875,13107\n"));
        }
    }

    @Test
    void shouldReadTheMeasurementsAndTheDipOfRelease11() throws Exception {
        try (TestBroker broker = new TestBroker()) {
            Client watch = Client.listening("watch", "--broker", broker.url(), "--count=4");
            for (String encoding : List.of("json", "pb")) {
                for (String name : List.of("measurements", "dip")) {
                    broker.publish(
                            "old/" + encoding + "/TSADC/A1",
                            Files.readAllBytes(Release.V1_1.fixtures().resolve(name + "." + encoding)));
                }
            }

            assertThat(watch.status()).isZero();
            assertThat(watch.err()).contains("4 received", "0 skipped");
            for (String text : List.of("50.000 Hz, 2299.9 W", "dip to 13")) {
                assertThat(watch.out().lines().filter(line -> line.contains(text)))
                        .hasSize(2);
            }
        }
    }
}

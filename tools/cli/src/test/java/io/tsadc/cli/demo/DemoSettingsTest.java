package io.tsadc.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DemoSettingsTest {
    private static final Path SHIPPED = Path.of(System.getProperty("tsadc.root"), "kura-config");

    @ParameterizedTest
    @ValueSource(strings = {"feeder", "motor", "sensors", "transient"})
    void shouldAddTheSignalsThatAGuideLeavesOut(String guide) throws Exception {
        Path file = SHIPPED.resolve(guide + ".xml");

        assertThat(Snapshot.read(file)).extracting(ComponentConfig::pid).containsExactly(guide);
        assertThat(DemoSettings.read(List.of(file)))
                .extracting(ComponentConfig::pid)
                .containsExactly("io.tsadc.Simulator", guide);
    }

    @Test
    void shouldKeepTheSignalsOfASnapshotThatHasItsOwn(@TempDir Path folder) throws Exception {
        Path own = Files.copy(SHIPPED.resolve("first-try.xml"), folder.resolve("motor.xml"));
        Files.copy(
                SHIPPED.resolve("simulated/motor.xml"),
                Files.createDirectory(folder.resolve("simulated")).resolve("motor.xml"));

        assertThat(DemoSettings.read(List.of(own))).isEqualTo(Snapshot.read(own));
    }

    @Test
    void shouldRunACopyOfAGuideOnTheSignalsThatAreNamed(@TempDir Path folder) throws Exception {
        Path copy = Files.copy(SHIPPED.resolve("motor.xml"), folder.resolve("mine.xml"));

        assertThat(DemoSettings.setsSimulator(DemoSettings.read(List.of(copy)))).isFalse();
        assertThat(DemoSettings.read(List.of(copy, SHIPPED.resolve("simulated/motor.xml"))))
                .extracting(ComponentConfig::pid)
                .containsExactly("motor", "io.tsadc.Simulator");
    }
}

package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.HardwareBusTest.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hardware.Host;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HardwareSettingsTest {
    @Test
    void hostsHaveTheirFrozenLabelsAndAreReadAsPeopleWriteThem() {
        assertThat(Arrays.stream(Host.values()).map(Host::label))
                .containsExactly("7200", "7350", "7370", "7800", "7800v2", "7250v2", "7250v3");
        assertThat(Host.values()).allSatisfy(host -> {
            assertThat(Host.parse(host.label())).isEqualTo(host);
            assertThat(Host.parse(" " + host.productName() + " ")).isEqualTo(host);
        });
        assertThat(failureOf(() -> Host.parse("7250")))
                .hasMessage("'7250' is not a host: use 7200, 7350, 7370, 7800, 7800v2, 7250v2, 7250v3");
    }

    @Property(seed = "7800", tries = 200)
    void anyTextGivesAHostOrOneShortLine(@ForAll String text) {
        try {
            assertThat(text).contains(Host.parse(text).label().substring(0, 4));
        } catch (TsadcException e) {
            assertThat(e.getMessage()).hasSizeLessThan(200).doesNotContain("\n");
        }
    }

    @Test
    void nothingIsOfferedUntilAHostIsSetWhateverElseIsWrong() {
        for (Map<String, String> properties : List.of(
                Map.<String, String>of(), Map.of("host", " None ", "device.root", "x", "adc16.coding", "gray"))) {
            Settings settings = new Settings(properties);
            assertThat(HardwareComponent.prepare(settings)).isEmpty();
            settings.throwIfFaulty();
        }
    }

    @Test
    void namesEveryFault() {
        Settings settings = new Settings(Map.of("host", "pi", "device.root", "tmp", "dac.reference.volts", 0));
        assertThat(HardwareComponent.prepare(settings)).isEmpty();
        assertThat(failureOf(settings::throwIfFaulty))
                .hasMessageContainingAll("host: 'pi'", "device.root: 'tmp'", "dac.reference.volts: 0");
    }

    @Test
    void theBusCarriesItsCalibrationAndSaysWhenItIsOnPlainFiles(@TempDir Path folder) throws IOException {
        DeviceRoot.in(folder);
        Settings settings =
                new Settings(Map.of("host", 7200, "device.root", folder.toString(), "adc24.reference.volts", "2.49"));
        try (OpenBus bus = HardwareComponent.prepare(settings).orElseThrow().get()) {
            assertThat(bus.source()).isEqualTo(Source.HARDWARE);
            assertThat(bus.calibration()).isEqualTo(new Calibration(false, false, 2.49, 2.5));
            assertThat(bus.description()).isEqualTo("TS-7200 on plain files under " + folder);
        }
    }
}

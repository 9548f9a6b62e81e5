package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.Calibration;
import io.tsadc.simulator.Quirk;
import java.time.Duration;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Whatever the run bit does under the external trigger, a capture begins at an edge or is refused. */
class ExternalTriggerTest {
    @Property(seed = "9", tries = 200)
    void shouldNeverPassOffUntriggeredSamplesAsTriggered(
            @ForAll Set<Quirk> quirks, @ForAll @IntRange(min = 2, max = 2000) int pulseHz) {
        Rig rig = new Rig(quirks, Calibration.DEFAULT);
        rig.simulator.setSignals("1:din0 pulses hz=" + pulseHz);
        // The input shows how long ago the last edge was, at 1 V a period.
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> (seconds * pulseHz + 0.5 + 1e-6) % 1);
        Request armed = Rig.request(1, "0", 20_000).withExternalTrigger(Duration.ofSeconds(1));

        if (quirks.contains(Quirk.RUN_BIT_STARTS)) {
            assertThatThrownBy(() -> rig.engine.capture(armed, 10))
                    .hasMessageContaining("without waiting for the external trigger");
        } else {
            double periods = quirks.contains(Quirk.LATE_FIRST_SCAN) ? pulseHz / 20_000.0 : 0;
            assertThat(rig.engine.capture(armed, 10).volts(0, 0)).isCloseTo(periods, within(0.001));
        }
    }
}

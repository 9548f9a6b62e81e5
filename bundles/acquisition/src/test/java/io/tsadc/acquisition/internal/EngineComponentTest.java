package io.tsadc.acquisition.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.BusNotice;
import io.tsadc.hal.Source;
import io.tsadc.hal.provider.ProviderState;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.VirtualClock;
import org.junit.jupiter.api.Test;

class EngineComponentTest {
    private static final ProviderState HOST_SET = new ProviderState(Source.HARDWARE, true);
    private static final BusNotice NO_PERMISSION = new BusNotice(Source.HARDWARE, "no permission");

    private final EngineComponent component = new EngineComponent();
    private final Simulator simulator =
            Simulator.builder().virtual(new VirtualClock(), 1000).build();

    @Test
    void shouldGiveNoSimulatorUntilTheHostOfHardwareThatFailsIsCleared() {
        component.addBus(simulator);
        component.addProvider(HOST_SET);
        assertThatThrownBy(component.engine::requireBus).hasMessageContaining("hardware is opening it");
        component.addNotice(NO_PERMISSION);
        assertThatThrownBy(component.engine::requireBus).hasMessageContaining("hardware: no permission");

        component.addProvider(new ProviderState(Source.HARDWARE, false));
        component.removeProvider(HOST_SET);
        component.removeNotice(NO_PERMISSION);

        assertThat(component.engine.requireBus().source()).isEqualTo(Source.SIMULATOR);
    }

    @Test
    void shouldGiveNoSimulatorUntilTheBundleOfRefusedHardwareStops() {
        component.addNotice(NO_PERMISSION);
        component.addBus(simulator);
        assertThat(component.engine.bus()).isEmpty();

        component.removeNotice(NO_PERMISSION);
        assertThat(component.engine.bus()).isPresent();
        component.removeBus(simulator);
        assertThat(component.engine.bus()).isEmpty();
    }
}

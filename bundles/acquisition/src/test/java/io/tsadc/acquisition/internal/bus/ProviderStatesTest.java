package io.tsadc.acquisition.internal.bus;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.acquisition.Engine;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.Source;
import io.tsadc.hal.provider.ProviderState;
import org.junit.jupiter.api.Test;

class ProviderStatesTest {
    @Test
    void shouldSayToSetTheHostOnlyOnceBothProvidersHaveSaidThatTheyAreOff() {
        Engine engine = new Engine();
        ProviderStates states = new ProviderStates(engine::setNoBusReason);
        assertThatThrownBy(engine::requireBus).hasMessageContaining("TS-ADC hardware has not started yet");

        states.add(new ProviderState(Source.HARDWARE, false));
        assertThatThrownBy(engine::requireBus).hasMessageContaining("TS-ADC simulator has not started yet");

        states.add(new ProviderState(Source.SIMULATOR, false));
        assertThatThrownBy(engine::requireBus).hasMessageContaining("set host");

        states.add(new ProviderState(Source.HARDWARE, true));
        assertThatThrownBy(engine::requireBus).hasMessage("there is no bus: TS-ADC hardware is opening it");

        engine.addNotice(new BusNotice(Source.HARDWARE, "no permission"));
        assertThatThrownBy(engine::requireBus).hasMessage("there is no bus: TS-ADC hardware: no permission");
    }
}

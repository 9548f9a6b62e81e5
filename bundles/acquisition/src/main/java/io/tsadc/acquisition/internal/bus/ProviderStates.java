package io.tsadc.acquisition.internal.bus;

import io.tsadc.hal.Source;
import io.tsadc.hal.provider.ProviderState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Works out from what the providers of buses have said why there may be no bus. Safe for any thread. */
public final class ProviderStates {
    public static final String SWITCHED_OFF = "for real boards, set host in TS-ADC hardware (io.tsadc.Hardware); to try"
            + " without them, set enabled in TS-ADC simulator (io.tsadc.Simulator)";

    private final List<ProviderState> states = new ArrayList<>();
    private final Consumer<String> onReason;

    public ProviderStates(Consumer<String> onReason) {
        this.onReason = onReason;
        onReason.accept(reason());
    }

    public synchronized void add(ProviderState state) {
        states.add(state);
        onReason.accept(reason());
    }

    public synchronized void remove(ProviderState state) {
        states.remove(state);
        onReason.accept(reason());
    }

    private String reason() {
        for (Source source : Source.values()) {
            if (states.contains(new ProviderState(source, true))) {
                return "TS-ADC " + source.label() + " is opening it";
            }
        }
        for (Source source : Source.values()) {
            if (!states.contains(new ProviderState(source, false))) {
                return "TS-ADC " + source.label()
                        + " has not started yet; if this lasts, check that its bundle is active";
            }
        }
        return SWITCHED_OFF;
    }
}

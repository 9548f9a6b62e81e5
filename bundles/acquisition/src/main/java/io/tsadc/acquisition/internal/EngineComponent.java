package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Engine;
import io.tsadc.acquisition.internal.bus.ProviderStates;
import io.tsadc.acquisition.internal.bus.SimulatorGate;
import io.tsadc.hal.Bus;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.provider.ProviderState;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Offers the engine as a service, which outlives every bus. */
@Component(
        immediate = true,
        service = {})
public final class EngineComponent {
    final Engine engine = new Engine();
    private final SimulatorGate gate = new SimulatorGate(engine);
    private @Nullable ServiceRegistration<Acquisition> service;

    private final ProviderStates providers = new ProviderStates(engine::setNoBusReason);

    @Activate
    void activate(BundleContext context) {
        service = context.registerService(Acquisition.class, engine, null);
    }

    @Deactivate
    void deactivate() {
        if (service != null) {
            service.unregister();
        }
        engine.close();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addBus(Bus bus) {
        gate.add(bus);
    }

    void removeBus(Bus bus) {
        gate.remove(bus);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addNotice(BusNotice notice) {
        engine.addNotice(notice);
        // A provider whose settings were refused from the start has a notice, and no state.
        gate.claim(notice.source());
    }

    void removeNotice(BusNotice notice) {
        gate.release(notice.source());
        engine.removeNotice(notice);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvider(ProviderState state) {
        providers.add(state);
        if (state.switchedOn()) {
            gate.claim(state.source());
        }
    }

    void removeProvider(ProviderState state) {
        if (state.switchedOn()) {
            gate.release(state.source());
        }
        providers.remove(state);
    }
}

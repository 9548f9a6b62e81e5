package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Engine;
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
    private final Engine engine = new Engine();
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
        engine.addBus(bus);
    }

    void removeBus(Bus bus) {
        engine.removeBus(bus);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addNotice(BusNotice notice) {
        engine.addNotice(notice);
    }

    void removeNotice(BusNotice notice) {
        engine.removeNotice(notice);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addProvider(ProviderState state) {
        providers.add(state);
    }

    void removeProvider(ProviderState state) {
        providers.remove(state);
    }
}

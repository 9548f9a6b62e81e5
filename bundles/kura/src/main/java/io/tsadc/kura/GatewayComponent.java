package io.tsadc.kura;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.request.Requests;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.request.RequestHandler;
import org.eclipse.kura.cloudconnection.request.RequestHandlerRegistry;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shares the gateway among this bundle's components, and answers requests. It needs no configuration. */
@Component(
        immediate = true,
        service = {})
public final class GatewayComponent {
    private static final Logger LOG = LoggerFactory.getLogger(GatewayComponent.class);
    private static final String APP_ID = "TSADC-V1";

    private final Gateway gateway;
    private final RequestHandler handler;
    private @Nullable ServiceRegistration<Gateway> service;

    @Activate
    public GatewayComponent(@Reference(name = "Acquisition") Acquisition acquisition) {
        gateway = new Gateway(acquisition, Clock.system());
        handler = new Requests(gateway);
    }

    @Activate
    void activate(BundleContext context) {
        service = context.registerService(Gateway.class, gateway, null);
    }

    @Deactivate
    void deactivate() {
        if (service != null) {
            service.unregister();
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addRegistry(RequestHandlerRegistry registry) {
        try {
            registry.registerRequestHandler(APP_ID, handler);
        } catch (KuraException e) {
            LOG.error("Cannot register {} with a cloud connection", APP_ID, e);
        }
    }

    void removeRegistry(RequestHandlerRegistry registry) {
        try {
            registry.unregister(APP_ID);
        } catch (KuraException e) {
            LOG.warn("Cannot unregister {} from a cloud connection", APP_ID, e);
        }
    }
}

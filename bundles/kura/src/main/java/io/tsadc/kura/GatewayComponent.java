package io.tsadc.kura;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.request.Requests;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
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
    // Kura ends its JVM without deactivating anything, which would cost up to a minute of the state.
    private final Thread onShutdown;
    private @Nullable ServiceRegistration<Gateway> service;

    @Activate
    public GatewayComponent(@Reference(name = "Acquisition") Acquisition acquisition, BundleContext context) {
        gateway = new Gateway(acquisition, Clock.system(), stateFolder(context));
        handler = new Requests(gateway);
        onShutdown = new Thread(gateway::saveForShutdown, "tsadc-shutdown");
    }

    /** Outside Kura, which always has a home, the bundle's own data area serves. */
    private static Path stateFolder(BundleContext context) {
        return folder(context, "tsadc.state.dir")
                .or(() -> folder(context, "kura.home")
                        .map(home -> home.resolve("data").resolve("tsadc")))
                .orElseGet(() -> context.getDataFile("state").toPath());
    }

    // The framework falls back on the system property of that name.
    private static Optional<Path> folder(BundleContext context, String property) {
        return Optional.ofNullable(context.getProperty(property))
                .filter(text -> !text.isBlank())
                .map(Path::of);
    }

    @Activate
    void activate(BundleContext context) {
        service = context.registerService(Gateway.class, gateway, null);
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    @Deactivate
    void deactivate() {
        if (service != null) {
            service.unregister();
        }
        gateway.close();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            LOG.debug("The JVM is shutting down already", e);
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addKind(MeasurementKind kind, Map<String, Object> properties) {
        if (properties.get(MeasurementKind.NAME_PROPERTY) instanceof String name) {
            gateway.addMeasurementKind(name, kind);
        } else {
            LOG.warn(
                    "{} is ignored: give it the service property {}",
                    kind.getClass().getName(),
                    MeasurementKind.NAME_PROPERTY);
        }
    }

    void removeKind(MeasurementKind kind) {
        gateway.removeMeasurementKind(kind);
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

package io.tsadc.kura;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.request.Requests;
import io.tsadc.kura.state.Disk;
import io.tsadc.kura.state.StateLocation;
import java.io.IOException;
import java.nio.file.Files;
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
    // Kura ends its JVM without deactivating anything, which would count as a crash.
    private final Thread onShutdown;
    private @Nullable ServiceRegistration<Gateway> service;

    @Activate
    public GatewayComponent(@Reference(name = "Acquisition") Acquisition acquisition, BundleContext context) {
        gateway = new Gateway(acquisition, Clock.system(), Disk.system(), stateLocation(context));
        handler = new Requests(gateway);
        onShutdown = new Thread(gateway::saveForShutdown, "tsadc-shutdown");
    }

    private static StateLocation stateLocation(BundleContext context) {
        return StateLocation.choose(
                folder(context, "tsadc.state.dir"),
                System.getenv().getOrDefault("STATE_DIRECTORY", ""),
                folder(context, "kura.home"),
                context.getDataFile("state").toPath(),
                uptimeSeconds());
    }

    private static double uptimeSeconds() {
        try {
            return Double.parseDouble(Files.readString(Path.of("/proc/uptime")).split(" ", 2)[0]);
        } catch (IOException | NumberFormatException e) {
            LOG.debug("The machine does not tell when it booted", e);
            return Double.POSITIVE_INFINITY;
        }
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

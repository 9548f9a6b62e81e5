package io.tsadc.devhost;

import io.tsadc.wire.ComponentConfig;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.SelfConfiguringComponent;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The components that make their own form. As in Kura, each needs both of its PIDs as service properties. */
final class SelfConfiguringComponents implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SelfConfiguringComponents.class);

    private final ServiceTracker<SelfConfiguringComponent, SelfConfiguringComponent> tracker;

    SelfConfiguringComponents(BundleContext context) {
        tracker = new ServiceTracker<>(context, SelfConfiguringComponent.class, null);
        tracker.open();
    }

    /** Asks afresh each component whose PID is wanted. */
    Stream<ComponentConfig> ask(Predicate<String> wanted) {
        return tracker.getTracked().entrySet().stream()
                .filter(service -> service.getKey().getProperty(Constants.SERVICE_PID) != null
                        && service.getKey().getProperty(Configurations.KURA_PID) instanceof String pid
                        && wanted.test(pid))
                .flatMap(service -> read(service.getValue()).stream());
    }

    private static Optional<ComponentConfig> read(SelfConfiguringComponent component) {
        try {
            return Optional.of(KuraForms.fromKura(component.getConfiguration()));
        } catch (KuraException e) {
            LOG.warn("A component gave no configuration", e);
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        tracker.close();
    }
}

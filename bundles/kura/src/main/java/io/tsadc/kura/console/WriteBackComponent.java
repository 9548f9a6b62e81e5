package io.tsadc.kura.console;

import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.supervision.SupervisedWorker;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.configuration.ConfigurationService;
import org.eclipse.kura.configuration.metatype.OCD;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores the settings of all our components back as {@link FormValues} spells them. A component's service changes with
 * each configuration that it is given, which is how this hears of them.
 */
@Component(
        immediate = true,
        service = {})
public final class WriteBackComponent {
    private static final Logger LOG = LoggerFactory.getLogger(WriteBackComponent.class);
    private static final long RETRY_NANOS = 1_000_000_000;

    private final ConfigurationService kura;
    private final Set<ServiceReference<ConfigurableComponent>> unchecked = ConcurrentHashMap.newKeySet();
    private final SupervisedWorker worker;

    @Activate
    public WriteBackComponent(@Reference(name = "ConfigurationService") ConfigurationService kura) {
        this.kura = kura;
        this.worker = new SupervisedWorker(Clock.system(), "tsadc-write-back", this::step, unchecked::clear);
        worker.start();
    }

    @Reference(
            target = "(component.name=io.tsadc.*)",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            updated = "addComponent")
    void addComponent(ServiceReference<ConfigurableComponent> component) {
        unchecked.add(component);
        worker.wake();
    }

    void removeComponent(ServiceReference<ConfigurableComponent> component) {
        unchecked.remove(component);
    }

    private long step() {
        for (ServiceReference<ConfigurableComponent> component : Set.copyOf(unchecked)) {
            unchecked.remove(component);
            boolean present = component.getBundle() != null;
            if (present && component.getProperty("kura.service.pid") instanceof String pid && !correct(pid)) {
                unchecked.add(component);
            }
        }
        return unchecked.isEmpty() ? Task.IDLE : RETRY_NANOS;
    }

    /** Returns false if Kura has yet to learn of the component, as it may at a start. */
    private boolean correct(String pid) {
        // Kura's service locks itself for every change, so no newer update can come between this read and this write.
        synchronized (kura) {
            try {
                ComponentConfiguration stored = kura.getComponentConfiguration(pid);
                OCD form = stored == null ? null : stored.getDefinition();
                if (stored == null || form == null) {
                    return false;
                }
                Map<String, Object> corrections = FormValues.corrections(form, stored.getConfigurationProperties());
                if (!corrections.isEmpty()) {
                    LOG.info("Storing {} of {} as the form spells it", corrections.keySet(), Text.quote(pid));
                    // With a snapshot of its own, rolling back one step would only ever undo this correction.
                    kura.updateConfiguration(pid, corrections, false);
                }
            } catch (KuraException e) {
                LOG.warn("Cannot respell the settings of {}: check each field before Apply", Text.quote(pid), e);
            }
            return true;
        }
    }

    @Deactivate
    void deactivate() {
        worker.stop(RETRY_NANOS);
    }
}

package io.tsadc.devhost;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.ConfigurableComponent;
import org.eclipse.kura.configuration.ConfigurationService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.util.tracker.BundleTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Kura's ConfigurationService: it seeds defaults, merges changes and validates nothing. Thread-safe, and like Kura's
 * it locks itself for each change. Components may call only the methods of that interface, because the other changes
 * return only once the components have been told.
 */
public final class Configurations implements ConfigurationService {
    static final String KURA_PID = "kura.service.pid";

    private static final Logger LOG = LoggerFactory.getLogger(Configurations.class);

    private final BundleContext context;
    private final ConfigurationStore store;
    private final Publishers publishers;
    private final Map<String, Forms.Form> forms = new ConcurrentHashMap<>();
    private final SelfConfiguringComponents selfConfiguring;
    private final BundleTracker<Bundle> bundles;

    Configurations(BundleContext context, ConfigurationAdmin admin, Publishers publishers) {
        this.context = context;
        this.store = new ConfigurationStore(context, admin);
        this.publishers = publishers;
        this.selfConfiguring = new SelfConfiguringComponents(context);
        forms.put(Publisher.FORM.id(), new Forms.Form(Publisher.FORM.id(), true, Publisher.FORM));
        bundles = new BundleTracker<>(context, Bundle.ACTIVE, null) {
            @Override
            public Bundle addingBundle(Bundle bundle, BundleEvent event) {
                Forms.of(bundle).forEach(Configurations.this::seed);
                return bundle;
            }
        };
        bundles.open();
    }

    /** As {@link #apply(List)}. */
    public List<String> apply(ComponentConfig... changes) {
        return apply(List.of(changes));
    }

    /**
     * Imports a snapshot: merges each change into the current properties, or creates the instance if its PID is new and
     * it names a factory.
     *
     * @return the PIDs that nothing here takes, such as Kura's own; they are skipped with a note in the log
     */
    public List<String> apply(List<ComponentConfig> changes) {
        // A component becomes known only once it has heard of its defaults.
        store.awaitDelivery();
        List<String> skipped = new ArrayList<>();
        // What jobs depend on goes first: singletons, then publishers.
        for (ComponentConfig change : changes.stream()
                .sorted(Comparator.comparingInt(Configurations::turn))
                .toList()) {
            if (!merge(change)
                    && selfConfiguring.ask(change.pid()::equals).findAny().isEmpty()) {
                skipped.add(change.pid());
            }
        }
        if (!skipped.isEmpty()) {
            LOG.warn("Skipped the settings for {}: the dev host has no such component", String.join(", ", skipped));
        }
        store.awaitDelivery();
        return skipped;
    }

    /** Deletes an instance of a factory, such as a job or a publisher; false if there is none of that name. */
    public boolean delete(String pid) {
        synchronized (this) {
            Configuration stored = store.all().get(pid);
            if (stored == null || stored.getFactoryPid() == null) {
                return false;
            }
            store.delete(stored);
        }
        publishers.remove(pid);
        store.awaitDelivery();
        return true;
    }

    /** What CONF-V1 GET returns for one component. */
    public synchronized Optional<ComponentConfig> get(String pid) {
        return Optional.ofNullable(store.all().get(pid))
                .flatMap(stored -> describe(pid, stored))
                .or(() -> selfConfiguring.ask(pid::equals).findFirst());
    }

    /** What CONF-V1 GET returns for all components. */
    public synchronized List<ComponentConfig> all() {
        Stream<ComponentConfig> stored =
                store.all().entrySet().stream().flatMap(one -> describe(one.getKey(), one.getValue()).stream());
        return Stream.concat(stored, selfConfiguring.ask(pid -> true)).toList();
    }

    @Override
    public @Nullable ComponentConfiguration getComponentConfiguration(String pid) {
        return get(pid).map(KuraForms::toKura).orElse(null);
    }

    @Override
    public void updateConfiguration(String pid, Map<String, Object> properties, boolean takeSnapshot) {
        merge(new ComponentConfig(pid, properties));
    }

    Optional<Definition> factoryForm(String factoryPid) {
        return Optional.ofNullable(forms.get(factoryPid))
                .filter(Forms.Form::factory)
                .map(Forms.Form::definition);
    }

    void awaitDelivery() {
        store.awaitDelivery();
    }

    void close() {
        bundles.close();
        selfConfiguring.close();
    }

    private static int turn(ComponentConfig change) {
        return change.factoryPid()
                .map(factory -> factory.equals(KuraServices.PUBLISHER_FACTORY_PID) ? 1 : 2)
                .orElse(0);
    }

    private synchronized void seed(Forms.Form form) {
        forms.put(form.pid(), form);
        if (!form.factory()) {
            write(form.pid(), store.singleton(form.pid()), form, Map.of());
            return;
        }
        store.all().forEach((pid, stored) -> {
            if (form.pid().equals(stored.getFactoryPid())) {
                write(pid, stored, form, Map.of());
            }
        });
    }

    private synchronized boolean merge(ComponentConfig change) {
        Configuration stored = store.all().get(change.pid());
        Optional<Forms.Form> form = stored != null
                ? formOf(stored)
                : change.factoryPid().map(forms::get).filter(Forms.Form::factory);
        form.ifPresent(known -> write(
                change.pid(), stored != null ? stored : store.newInstance(known.pid()), known, change.properties()));
        return form.isPresent();
    }

    private void write(String pid, Configuration stored, Forms.Form form, Map<String, Object> changes) {
        Map<String, Object> properties = Dictionaries.toMap(stored.getProperties());
        Forms.defaults(form.definition()).forEach(properties::putIfAbsent);
        properties.putAll(changes);
        properties.put(KURA_PID, pid);
        properties.replaceAll((name, value) -> Passwords.toStored(value));
        store.update(stored, properties);
        if (form.pid().equals(KuraServices.PUBLISHER_FACTORY_PID)) {
            publishers.configure(pid, properties);
        }
    }

    private Optional<ComponentConfig> describe(String pid, Configuration stored) {
        return formOf(stored)
                .map(form -> new ComponentConfig(
                        pid,
                        Passwords.restore(Dictionaries.toMap(stored.getProperties()), form.definition()),
                        form.definition()));
    }

    /** Kura knows an instance from its creation, but a singleton only while it offers the marker service. */
    private Optional<Forms.Form> formOf(Configuration stored) {
        return Optional.ofNullable(forms.get(requireNonNullElse(stored.getFactoryPid(), stored.getPid())))
                .filter(form -> form.factory() || offersMarker(form.pid()));
    }

    private boolean offersMarker(String pid) {
        try {
            return context.getAllServiceReferences(
                            ConfigurableComponent.class.getName(), "(" + KURA_PID + "=" + pid + ")")
                    != null;
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException("a bundle declares the unusable PID " + pid, e);
        }
    }
}

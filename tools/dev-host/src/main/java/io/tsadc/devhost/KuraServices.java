package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;

import io.tsadc.wire.ComponentConfig;
import java.io.IOException;
import java.util.Map;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.CloudConnectionManager;
import org.eclipse.kura.cloudconnection.request.RequestHandlerRegistry;
import org.eclipse.kura.configuration.ConfigurationService;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * The part of Kura that our bundles call, on any OSGi framework: publishers, request handling, the
 * ConfigurationService, CONF-V1 and a part of CONF-V2. Thread-safe.
 */
public final class KuraServices implements AutoCloseable {
    /** The {@code kura.service.pid} of the publisher that is there from the start. */
    public static final String PUBLISHER_PID = "tsadc-publisher";
    /** The factory of further publishers, under the name that Kura gives it. */
    public static final String PUBLISHER_FACTORY_PID = "org.eclipse.kura.cloud.publisher.CloudPublisher";

    /** The {@code kura.service.pid} of the one cloud connection, under the name that Kura gives it. */
    static final String CONNECTION_PID = "org.eclipse.kura.cloud.CloudService";

    private final MessageStore store;
    private final Uplink uplink;
    private final Requests requests;
    private final Publishers publishers;
    private final Configurations configurations;
    private final ConfigurationHandler configurationHandler;
    private final ServiceRegistration<CloudConnectionManager> connection;
    private final ServiceRegistration<RequestHandlerRegistry> registry;
    private final ServiceRegistration<ConfigurationService> configurationService;

    private KuraServices(BundleContext context, ConfigurationAdmin admin, CloudSettings cloud) throws IOException {
        store = new MessageStore(cloud.storeMessages());
        requests = new Requests(cloud, store);
        publishers = new Publishers(context, cloud, store);
        uplink = Uplink.connect(cloud, store, requests::accept, publishers);
        connection = context.registerService(
                CloudConnectionManager.class,
                uplink::isConnected,
                Dictionaries.of(Map.of(Configurations.KURA_PID, CONNECTION_PID)));
        configurations = new Configurations(context, admin, publishers);
        configurations.apply(ComponentConfig.ofFactory(
                PUBLISHER_FACTORY_PID,
                PUBLISHER_PID,
                Map.of("appId", "TSADC", "app.topic", "$job/$kind", "qos", 1, "priority", 4)));
        configurationHandler = new ConfigurationHandler(configurations);
        requests.registerRequestHandler("CONF-V1", configurationHandler);
        requests.registerRequestHandler("CONF-V2", new FactoryHandler(configurations));
        configurationService = context.registerService(ConfigurationService.class, configurations, null);
        registry = context.registerService(RequestHandlerRegistry.class, requests, null);
    }

    /**
     * The packages that these services share with bundles. A framework must export them from the class path, through
     * {@code org.osgi.framework.system.packages.extra}, in place of installing our declarations of Kura as a bundle.
     */
    public static String systemPackages() {
        return ClassPathBundles.exportsOf(KuraException.class) + ",org.osgi.service.cm;version=1.6.0";
    }

    /**
     * Connects to the broker and registers the services. Bundles may be started before or afterwards.
     *
     * @param context of a framework that exports {@link #systemPackages} and runs Configuration Admin
     * @throws IOException if the broker cannot be reached; later outages are bridged
     */
    public static KuraServices install(BundleContext context, CloudSettings cloud) throws IOException {
        ServiceReference<ConfigurationAdmin> admin = requireNonNull(
                context.getServiceReference(ConfigurationAdmin.class),
                "no Configuration Admin uses the system packages");
        return new KuraServices(context, context.getService(admin), cloud);
    }

    public Configurations configurations() {
        return configurations;
    }

    public void setStore(StoreState state) {
        store.setState(state);
    }

    /** How many messages the broker has yet to take. */
    public int waitingMessages() {
        return store.size();
    }

    /** Withdraws the services, and gives waiting messages two seconds to leave. Call it once. */
    @Override
    public void close() {
        registry.unregister();
        configurationService.unregister();
        requests.close();
        configurationHandler.close();
        configurations.close();
        connection.unregister();
        uplink.close();
        publishers.close();
    }
}

package io.tsadc.devhost;

import io.tsadc.wire.ComponentConfig;
import java.util.Dictionary;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** Offers publishers as services, and tells their listeners what happens on the uplink. Thread-safe. */
final class Publishers implements Uplink.Listener, AutoCloseable {
    private record Offered(Publisher publisher, ServiceRegistration<CloudPublisher> registration) {}

    private final BundleContext context;
    private final CloudSettings cloud;
    private final MessageStore store;
    private final Map<String, Offered> byPid = new ConcurrentHashMap<>();
    private final ExecutorService listenerThread = Executors.newSingleThreadExecutor(Threads.named("listeners"));

    Publishers(BundleContext context, CloudSettings cloud, MessageStore store) {
        this.context = context;
        this.cloud = cloud;
        this.store = store;
    }

    synchronized void configure(String pid, Map<String, Object> properties) {
        Offered offered = byPid.get(pid);
        if (offered != null) {
            offered.publisher().update(properties);
            return;
        }
        var publisher = new Publisher(cloud, store, properties);
        Dictionary<String, Object> names = Dictionaries.of(Map.of(
                Configurations.KURA_PID,
                pid,
                ComponentConfig.FACTORY_PID,
                KuraServices.PUBLISHER_FACTORY_PID,
                "cloud.endpoint.service.pid",
                KuraServices.CONNECTION_PID));
        byPid.put(pid, new Offered(publisher, context.registerService(CloudPublisher.class, publisher, names)));
    }

    synchronized void remove(String pid) {
        Offered offered = byPid.remove(pid);
        if (offered != null) {
            offered.registration().unregister();
        }
    }

    @Override
    public void onConnectionEstablished() {
        tell(publisher -> publisher.connectionListeners, CloudConnectionListener::onConnectionEstablished);
    }

    @Override
    public void onConnectionLost() {
        tell(publisher -> publisher.connectionListeners, CloudConnectionListener::onConnectionLost);
    }

    @Override
    public void onDisconnected() {
        tell(publisher -> publisher.connectionListeners, CloudConnectionListener::onDisconnected);
    }

    @Override
    public void onMessageConfirmed(String messageId) {
        tell(publisher -> publisher.deliveryListeners, listener -> listener.onMessageConfirmed(messageId));
    }

    private <T> void tell(Function<Publisher, Set<T>> listeners, Consumer<T> news) {
        for (Offered offered : byPid.values()) {
            listeners
                    .apply(offered.publisher())
                    .forEach(listener -> listenerThread.execute(() -> news.accept(listener)));
        }
    }

    @Override
    public void close() {
        byPid.keySet().forEach(this::remove);
        Threads.stop(listenerThread);
    }
}

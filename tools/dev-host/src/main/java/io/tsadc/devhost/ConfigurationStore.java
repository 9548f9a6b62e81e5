package io.tsadc.devhost;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationListener;

/** Configuration Admin, addressed by {@code kura.service.pid} and without checked exceptions. */
final class ConfigurationStore {
    private static final String ANY_BUNDLE = "?";
    private static final long DELIVERY_TIMEOUT_S = 30;

    private final BundleContext context;
    private final ConfigurationAdmin admin;

    ConfigurationStore(BundleContext context, ConfigurationAdmin admin) {
        this.context = context;
        this.admin = admin;
    }

    /** Everything stored under a Kura PID, sorted by it. */
    Map<String, Configuration> all() {
        Configuration[] found = call(() -> admin.listConfigurations("(" + Configurations.KURA_PID + "=*)"));
        Map<String, Configuration> byPid = new TreeMap<>();
        for (Configuration one : requireNonNullElse(found, new Configuration[0])) {
            byPid.put(one.getProperties().get(Configurations.KURA_PID).toString(), one);
        }
        return byPid;
    }

    Configuration singleton(String pid) {
        // Configuration Admin's cached object misses changes that were made through a listed one.
        Configuration listed = all().get(pid);
        return listed != null ? listed : call(() -> admin.getConfiguration(pid, ANY_BUNDLE));
    }

    Configuration newInstance(String factoryPid) {
        return call(() -> admin.createFactoryConfiguration(factoryPid, ANY_BUNDLE));
    }

    void update(Configuration stored, Map<String, Object> properties) {
        try {
            stored.update(Dictionaries.of(properties));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void delete(Configuration stored) {
        try {
            stored.delete();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One thread delivers all changes in order, so once a marker has come through, so has all before it. */
    void awaitDelivery() {
        Configuration marker = newInstance(getClass().getName());
        String markerPid = marker.getPid();
        var arrived = new CountDownLatch(1);
        ConfigurationListener listener = event -> {
            if (event.getPid().equals(markerPid)) {
                arrived.countDown();
            }
        };
        ServiceRegistration<ConfigurationListener> listening =
                context.registerService(ConfigurationListener.class, listener, null);
        try {
            delete(marker);
            if (!arrived.await(DELIVERY_TIMEOUT_S, TimeUnit.SECONDS)) {
                throw new IllegalStateException(
                        "a component has blocked the configuration thread for " + DELIVERY_TIMEOUT_S + " s");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            listening.unregister();
        }
    }

    private static <T> T call(Callable<T> action) {
        try {
            return action.call();
        } catch (Exception e) {
            throw new IllegalStateException("Configuration Admin failed: " + e.getMessage(), e);
        }
    }
}

package io.tsadc.devhost;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A gateway in this JVM: Felix, the bundles of a deployment package, and the Kura services that they call. Thread-safe.
 *
 * <pre>{@code
 * try (Broker broker = Broker.start(0);
 *         DevHost host = DevHost.start(DeploymentPackage.built(), new CloudSettings(broker.url(), Encoding.JSON))) {
 *     host.configurations().apply(Snapshot.read(file));
 * }
 * }</pre>
 */
public final class DevHost implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DevHost.class);

    private final OsgiRuntime runtime;
    private final KuraServices kura;
    private final List<Bundle> bundles = new CopyOnWriteArrayList<>();
    private boolean closed;

    private DevHost(OsgiRuntime runtime, KuraServices kura) {
        this.runtime = runtime;
        this.kura = kura;
    }

    /**
     * Returns once the broker is connected, every bundle is active, and components have their default settings.
     *
     * @throws IOException if the broker cannot be reached or a bundle does not start; nothing is then left running
     */
    public static DevHost start(DeploymentPackage bundles, CloudSettings cloud) throws IOException {
        // Threads inherit the context class loader, through which a bundle could reach the class path.
        Thread caller = Thread.currentThread();
        ClassLoader own = caller.getContextClassLoader();
        caller.setContextClassLoader(ClassLoader.getPlatformClassLoader());
        try {
            return launch(bundles, cloud);
        } catch (BundleException e) {
            throw new IOException("a bundle did not start: " + e.getMessage(), e);
        } finally {
            caller.setContextClassLoader(own);
        }
    }

    private static DevHost launch(DeploymentPackage bundles, CloudSettings cloud) throws IOException, BundleException {
        var runtime = new OsgiRuntime();
        Runnable undo = runtime::close;
        try {
            runtime.start();
            var host = new DevHost(runtime, KuraServices.install(runtime.context(), cloud));
            undo = host::close;
            host.deploy(bundles);
            return host;
        } catch (IOException | BundleException | RuntimeException e) {
            undo.run();
            throw e;
        }
    }

    private void deploy(DeploymentPackage contents) throws BundleException {
        for (String name : contents.bundleNames()) {
            bundles.add(context().installBundle(name, contents.openJar(name)));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
        configurations().awaitDelivery();
    }

    public Configurations configurations() {
        return kura.configurations();
    }

    /** The system bundle's context. Our services' classes come from their bundles, not from the class path. */
    public BundleContext context() {
        return runtime.context();
    }

    /** A bundle of the package, to stop, start, or update from {@link DeploymentPackage#openJar}. */
    public Bundle bundle(String symbolicName) {
        return bundles.stream()
                .filter(bundle -> bundle.getLocation().equals(symbolicName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the package has no bundle " + symbolicName));
    }

    public void setStore(StoreState state) {
        kura.setStore(state);
    }

    /** How many messages the broker has yet to take. */
    public int waitingMessages() {
        return kura.waitingMessages();
    }

    /** Stops the bundles, sends their last messages, and deletes all files. Closing twice is safe. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        for (int i = bundles.size() - 1; i >= 0; i--) {
            try {
                bundles.get(i).stop();
            } catch (BundleException | IllegalStateException e) {
                LOG.warn("Bundle {} did not stop", bundles.get(i).getLocation(), e);
            }
        }
        kura.close();
        runtime.close();
    }
}

package io.tsadc.devhost;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.launch.Framework;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Felix with Declarative Services, Configuration Admin and Metatype, in a temporary folder with the jobs' state. */
final class OsgiRuntime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OsgiRuntime.class);
    private static final long STOP_TIMEOUT_MS = 10_000;
    private static final String STATE_DIR = "tsadc.state.dir";

    /** One class of each bundle to install. */
    private static final List<String> SERVICE_BUNDLES = List.of(
            "org.osgi.util.function.Function",
            "org.osgi.util.promise.Promise",
            "org.osgi.service.log.LogService",
            "org.osgi.service.component.ComponentContext",
            "org.apache.felix.cm.PersistenceManager",
            "org.apache.felix.metatype.MetaData",
            "org.apache.felix.scr.info.ScrInfo");

    private final Path storage;
    private final Framework framework;

    OsgiRuntime() throws IOException {
        storage = Files.createTempDirectory("tsadc-dev-host");
        String exports = String.join(
                ",",
                KuraServices.systemPackages(),
                ClassPathBundles.exportsOf(Logger.class),
                ClassPathBundles.exportsOf(Gson.class));
        framework = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        storage.toString(),
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        exports,
                        STATE_DIR,
                        System.getProperty(
                                STATE_DIR, storage.resolve("tsadc-state").toString()),
                        // The class path may hold plain copies of our bundles; a missing import must not find them.
                        "felix.bootdelegation.implicit",
                        "false",
                        "felix.service.urlhandlers",
                        "false",
                        // The resolver's thread pool would outlive the framework.
                        "felix.resolver.parallelism",
                        "1",
                        "felix.cm.pm",
                        "memory",
                        // These two would write to standard output.
                        "felix.log.level",
                        "0",
                        "felix.cm.loglevel",
                        "1"));
    }

    void start() throws IOException, BundleException {
        framework.start();
        context().addFrameworkListener(event -> {
            if (event.getType() == FrameworkEvent.ERROR) {
                LOG.error("Bundle {} failed", event.getBundle().getSymbolicName(), event.getThrowable());
            }
        });
        List<Bundle> bundles = new ArrayList<>();
        for (String member : SERVICE_BUNDLES) {
            URL jar = ClassPathBundles.jarOf(member);
            bundles.add(context().installBundle(jar.toString(), jar.openStream()));
        }
        for (Bundle bundle : bundles) {
            bundle.start();
        }
    }

    BundleContext context() {
        return framework.getBundleContext();
    }

    @Override
    public void close() {
        try {
            framework.stop();
            if (framework.waitForStop(STOP_TIMEOUT_MS).getType() == FrameworkEvent.WAIT_TIMEDOUT) {
                LOG.warn("The framework did not stop within {} ms", STOP_TIMEOUT_MS);
            }
        } catch (BundleException e) {
            LOG.warn("The framework did not stop", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try (Stream<Path> files = Files.walk(storage)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("Could not delete {}: {}", storage, e.toString());
        }
    }
}

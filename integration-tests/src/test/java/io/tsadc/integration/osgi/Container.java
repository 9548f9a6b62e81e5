package io.tsadc.integration.osgi;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.composite;
import static org.ops4j.pax.exam.CoreOptions.frameworkProperty;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.options;
import static org.ops4j.pax.exam.CoreOptions.systemPackages;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;

import io.tsadc.devhost.KuraServices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ops4j.pax.exam.Option;

/** What Pax Exam puts into a framework before the package: the bundles that Kura has, and the tests' libraries. */
final class Container {
    /** {@code felix} or {@code equinox}: the build puts only that one on the class path. */
    static final String FRAMEWORK = System.getProperty("tsadc.framework");

    private Container() {}

    static Option[] configuration() throws IOException {
        return options(
                bundlesIn("both"),
                bundlesIn(FRAMEWORK),
                junitBundles(),
                systemPackages(
                        KuraServices.systemPackages(),
                        "com.google.gson;version=2.9.0",
                        "com.google.gson.reflect;version=2.9.0",
                        "com.google.gson.stream;version=2.9.0",
                        "io.tsadc.devhost",
                        "io.tsadc.wire",
                        "org.assertj.core.api",
                        "org.awaitility",
                        "org.awaitility.core",
                        "org.eclipse.paho.client.mqttv3",
                        "org.eclipse.paho.client.mqttv3.persist"),
                frameworkProperty("felix.bootdelegation.implicit").value("false"),
                frameworkProperty("osgi.compatibility.bootdelegation").value("false"),
                systemProperty("org.ops4j.pax.logging.DefaultServiceLog.level").value("WARN"));
    }

    private static Option bundlesIn(String folder) throws IOException {
        try (Stream<Path> jars = Files.list(Path.of("target/bundles", folder))) {
            return composite(
                    jars.sorted().map(jar -> bundle(jar.toUri().toString())).toArray(Option[]::new));
        }
    }
}

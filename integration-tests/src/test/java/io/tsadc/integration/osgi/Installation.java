package io.tsadc.integration.osgi;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.KuraServices;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.integration.ModelHardware;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.deploymentadmin.DeploymentAdmin;
import org.osgi.service.deploymentadmin.DeploymentException;
import org.osgi.service.deploymentadmin.DeploymentPackage;

/** A deployment package in the running framework, with Kura's services, a broker and a subscriber. */
final class Installation implements AutoCloseable {
    static final Path BUILT = Path.of(System.getProperty("tsadc.package"));
    static final String JOB = "job";
    static final String METER = "meter";
    static final String SIMULATOR = "io.tsadc.Simulator";

    private final BundleContext context;
    private final Broker broker;
    private final KuraServices kura;
    private final DeploymentAdmin admin;
    private final Remote remote;
    private DeploymentPackage deployed;

    Installation(BundleContext context, DeploymentAdmin admin) throws Exception {
        this.context = context;
        this.admin = admin;
        broker = Broker.start(0);
        var cloud = new CloudSettings(broker.url(), Encoding.PROTOBUF);
        kura = KuraServices.install(context, cloud);
        install(BUILT);
        remote = new Remote(broker.url(), cloud.gateway());
    }

    /** Installs a package in place of the one that is there, as Kura does for an upgrade or a rollback. */
    void install(Path file) throws IOException, DeploymentException {
        try (InputStream dp = Files.newInputStream(file)) {
            deployed = admin.installDeploymentPackage(dp);
        }
    }

    List<Bundle> bundles() {
        return Stream.of(context.getBundles())
                .filter(bundle -> bundle.getSymbolicName().startsWith("io.tsadc."))
                .toList();
    }

    Bundle bundle(String name) {
        return bundles().stream()
                .filter(bundle -> bundle.getSymbolicName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    Remote remote() {
        return remote;
    }

    Inbox inbox() {
        return remote.inbox();
    }

    void configure(ComponentConfig change) {
        // After a bundle has started, its component takes a moment to be known again.
        Patience.until(() -> kura.configurations().apply(change).isEmpty(), () -> "nothing takes " + change);
    }

    /** Starts a stream on the simulator, with -1.25 V on channel 2, and returns its first summary. */
    Heard startJob() {
        configure(new ComponentConfig(
                SIMULATOR, Map.of("enabled", true, "boards", "none,none,none,ADC16", "signals", "3:2 dc volts=-1.25")));
        configure(ComponentConfig.ofFactory(
                "io.tsadc.Capture",
                JOB,
                Map.of(
                        "board", ModelHardware.SLOT,
                        "channels", "2",
                        "range", "55S",
                        "rate.hz", 10_000.0,
                        "mode", "continuous")));
        return inbox().first(JOB, "summary", any -> true);
    }

    /** Adds the measurement {@code m} of 2300 W to the board of {@link #startJob}. */
    void startMeter() {
        configure(new ComponentConfig(
                SIMULATOR,
                Map.of("signals", "3:2 dc volts=-1.25\n3:0 sine hz=50 volts=3.253\n3:1 sine hz=50 volts=1.414")));
        configure(ComponentConfig.ofFactory(
                "io.tsadc.Capture",
                METER,
                Map.of(
                        "board", ModelHardware.SLOT,
                        "channels", "0-1",
                        "range", "55S",
                        "rate.hz", 10_000.0,
                        "samples", 4000,
                        "mode", "continuous",
                        "channel.table", "channel,name,unit,scale\n0,u,V,100\n1,i,A,10",
                        "measurements", "m power voltage=u current=i hz=50")));
        inbox().first(METER, "summary", any -> true);
    }

    void uninstall() throws DeploymentException {
        deployed.uninstall();
    }

    @Override
    public void close() throws Exception {
        try (broker;
                kura;
                remote) {
            if (!bundles().isEmpty()) {
                uninstall();
            }
        }
    }
}

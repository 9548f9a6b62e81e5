package io.tsadc.integration.osgi;

import static io.tsadc.integration.osgi.Installation.JOB;
import static io.tsadc.integration.osgi.Installation.METER;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.integration.Heard;
import io.tsadc.integration.ModelHardware;
import io.tsadc.integration.Patience;
import io.tsadc.wire.ComponentConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.deploymentadmin.DeploymentAdmin;

/** The built package, installed as Kura does it. The build runs this on Felix, and on Kura's Equinox and SCR. */
@RunWith(PaxExam.class)
public class PackageIT {
    private static final String HARDWARE = "hardware";
    private static final String SIMULATOR = "simulator";
    private static final String NONE = "none";
    private static final String TIMED = "timed";
    private static final String NO_RELEASE = "the release has not been built: run .ci/build-release";
    private static final String TODAY = System.getProperty("tsadc.version");
    private static final String KURA_HOME = "kura.home";
    private static final String TOTAL = "m.wh.import";

    @Rule
    public final TemporaryFolder temporary = new TemporaryFolder();

    @Inject
    BundleContext context;

    @Inject
    DeploymentAdmin admin;

    private final Set<String> runs = new HashSet<>();
    private Installation installed;
    private boolean model;
    /** A summary of the present run, if it has sent one. */
    private Heard delivering;

    private interface Action {
        void run() throws Exception;
    }

    @Configuration
    public static Option[] configuration() throws IOException {
        return Container.configuration();
    }

    @Before
    public void install() throws Exception {
        installed = new Installation(context, admin);
    }

    @After
    public void remove() throws Exception {
        System.clearProperty(KURA_HOME);
        installed.close();
    }

    @Test
    public void shouldStartEveryBundleAndReachTheBroker() throws Exception {
        assertThat(Stream.of(context.getBundles()).map(bundle -> bundle.getSymbolicName() + " " + bundle.getVersion()))
                .containsAll(
                        Container.FRAMEWORK.equals("felix")
                                ? List.of("org.apache.felix.framework 7.0.5", "org.apache.felix.scr 2.2.12")
                                : List.of("org.eclipse.osgi 3.16.0.v20200828-0759", "org.apache.felix.scr 2.1.16"));
        assertThat(installed.bundles().stream().map(Bundle::getSymbolicName))
                .containsExactlyInAnyOrderElementsOf(DeploymentPackage.built().bundleNames());
        assertThat(installed.bundles()).allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);

        Heard summary = installed.startJob();

        assertThat(summary.topic()).isEqualTo("demo/gateway/TSADC/job/summary");
        assertThat(summary.number("ch2.mean")).isEqualTo(-1.25);
    }

    @Test
    public void shouldSwapBusesUnderARunningJobAndLeaveNothingBehind() throws Exception {
        loadModel();
        Path deviceRoot = temporary.newFolder().toPath();
        Path jnaFolder = temporary.newFolder().toPath();
        System.setProperty("jna.tmpdir", jnaFolder.toString());
        ComponentConfig hardwareOn = ModelHardware.in(deviceRoot);
        Bundle hardware = installed.bundle("io.tsadc.hardware");
        Bundle simulator = installed.bundle("io.tsadc.simulator");
        delivering = installed.startJob();
        runs.add(delivering.run());
        List<String> onSimulator = Footprint.of(deviceRoot, jnaFolder);
        Set<Bundle> disturbed = ConcurrentHashMap.newKeySet();
        context.addBundleListener((SynchronousBundleListener) event -> disturbed.add(event.getBundle()));

        swap(HARDWARE, () -> installed.configure(hardwareOn));
        assertThat(Footprint.of(deviceRoot, jnaFolder))
                .anyMatch(item -> item.startsWith("mapping " + deviceRoot))
                .anyMatch(item -> item.startsWith("open " + deviceRoot));
        swap(SIMULATOR, hardware::stop);
        swap(NONE, simulator::stop);
        swap(HARDWARE, hardware::start);
        swap(HARDWARE, () -> update(hardware));
        swap(HARDWARE, () -> set(ModelHardware.PID, "dac.reference.volts", 2.4));
        swap(NONE, () -> installed.configure(ModelHardware.off()));
        swap(SIMULATOR, simulator::start);
        swap(SIMULATOR, () -> update(simulator));
        swap(SIMULATOR, () -> set(Installation.SIMULATOR, "boards", "ADC24,none,none,ADC16"));
        swap(HARDWARE, () -> installed.configure(hardwareOn));
        swap(SIMULATOR, () -> installed.configure(ModelHardware.off()));
        update(hardware);
        refresh(hardware);

        assertThat(disturbed).containsExactlyInAnyOrder(hardware, simulator);
        awaitFootprint(onSimulator, deviceRoot, jnaFolder);
        swap(HARDWARE, () -> installed.configure(hardwareOn));
        installed.uninstall();
        installed.inbox().status(JOB, "stopped");
        refresh(hardware);
        awaitFootprint(List.of(), deviceRoot, jnaFolder);
    }

    @Test
    public void shouldUpgradeFromRelease10UnderRunningJobsAndRollBack() throws Exception {
        if (startJobsOn("1.0.0")) {
            replaceWith(Installation.BUILT, TODAY);
            installed
                    .inbox()
                    .first(TIMED, "status", status -> status.has("alarms", "Low") && status.has("healthy", true));
            replaceWith(release("1.0.0"), "1.0.0");
            installed.uninstall();
            awaitFootprint(
                    List.of(),
                    temporary.newFolder().toPath(),
                    temporary.newFolder().toPath());
        }
    }

    /** Each version is given a total of its own, so that a stale file cannot pass for the latest. */
    @Test
    public void shouldKeepAMetersTotalsOverAnUpgradeFromRelease11AndARollback() throws Exception {
        System.setProperty(KURA_HOME, temporary.newFolder().toString());
        if (startJobsOn("1.1.0")) {
            installed.startMeter();
            double wattHours = setTotal(1_250_000);
            assertTotalGoesOn(wattHours, replaceWith(Installation.BUILT, TODAY));
            wattHours = setTotal(2_500_000);
            assertTotalGoesOn(wattHours, replaceWith(release("1.1.0"), "1.1.0"));
            wattHours = setTotal(750_000);
            assertTotalGoesOn(wattHours, replaceWith(Installation.BUILT, TODAY));
        }
    }

    /** Returns the total that a summary then shows, once the meter has added to it. */
    private double setTotal(double wattHours) {
        installed.remote().ask("PUT jobs/" + METER + "/energy/m", "{\"wh.import\":" + wattHours + "}");
        return installed
                .inbox()
                .first(METER, "summary", one -> one.number(TOTAL) > wattHours && one.number(TOTAL) < wattHours + 1000)
                .number(TOTAL);
    }

    private void assertTotalGoesOn(double wattHours, long sinceMicros) {
        Heard summary = installed.inbox().first(METER, "summary", one -> one.whole("start.us") > sinceMicros);
        // The meter counts 38 Wh a minute.
        assertThat(summary.number(TOTAL)).isBetween(wattHours, wattHours + 100);
    }

    private static Path release(String version) {
        return Path.of(
                System.getProperty("tsadc.root"), "target/releases/tsadc-" + version, "tsadc_" + version + ".dp");
    }

    /** Returns false if that release has not been built. */
    private boolean startJobsOn(String version) throws Exception {
        if (!Files.exists(release(version))) {
            assertThat(System.getenv("CI")).as(NO_RELEASE).isNotEqualTo("true");
            System.err.println("The upgrade is not tested: " + NO_RELEASE);
            return false;
        }
        installed.uninstall();
        installed.install(release(version));
        installed.startJob();
        installed.configure(ComponentConfig.ofFactory(
                "io.tsadc.Capture",
                TIMED,
                Map.of(
                        "board",
                        ModelHardware.SLOT,
                        "channels",
                        "2",
                        "range",
                        "55S",
                        "rate.hz",
                        10_000.0,
                        "interval.ms",
                        200L,
                        "alarms",
                        "Low: ch2.mean below 0")));
        awaitBothJobs(0);
        return true;
    }

    /** Installs a package under the running jobs, and returns a time from which all samples are its own. */
    private long replaceWith(Path file, String version) throws Exception {
        installed.install(file);
        long micros = System.currentTimeMillis() * 1000;
        assertThat(installed.bundles()).hasSize(7).allSatisfy(bundle -> {
            assertThat(bundle.getState()).isEqualTo(Bundle.ACTIVE);
            assertThat(bundle.getVersion().toString()).startsWith(version + ".");
        });
        awaitBothJobs(micros);
        return micros;
    }

    /** Waits for right values under runs not seen before. */
    private void awaitBothJobs(long sinceMicros) {
        for (String job : List.of(JOB, TIMED)) {
            Heard summary =
                    installed.inbox().first(job, "summary", one -> isNew(one) && one.whole("start.us") > sinceMicros);
            assertThat(summary.number("ch2.mean")).isEqualTo(-1.25);
            installed.inbox().all(job, "summary", any -> true).forEach(one -> runs.add(one.run()));
        }
    }

    private void loadModel() {
        model = ModelHardware.load();
        if (!model) {
            assertThat(System.getenv("CI")).as(ModelHardware.NO_LIBRARY).isNotEqualTo("true");
            System.err.println("The swap is tested without data from the hardware bus: " + ModelHardware.NO_LIBRARY);
        }
    }

    /** The job must end the run that had data, and go on with this source under a new run, or say that it waits. */
    private void swap(String source, Action action) throws Exception {
        // Statuses arrive in order, so none of an earlier step is still under way.
        installed.inbox().clear();
        action.run();
        Heard status = installed.inbox().first(JOB, "status", one -> one.has("source", source) && isNew(one));
        if (delivering != null) {
            installed
                    .inbox()
                    .first(
                            JOB,
                            "event",
                            one -> one.has("event", "end") && one.run().equals(delivering.run()));
        }
        assertThat(installed.inbox().all(JOB, "status", one -> one.has("state", "stopped")))
                .isEmpty();
        runs.add(status.run());
        delivering = null;
        if (source.equals(NONE)) {
            assertThat(status.text("state")).isEqualTo("waiting");
        } else if (source.equals(SIMULATOR)) {
            delivering = installed.inbox().summaryOfRun(status);
            assertThat(delivering.number("ch2.mean")).isEqualTo(-1.25);
        } else if (model) {
            delivering = installed.inbox().summaryOfRun(status);
            assertThat(delivering).matches(ModelHardware::gaveChannel2);
        }
    }

    private boolean isNew(Heard message) {
        return !runs.contains(message.run());
    }

    private void set(String pid, String name, Object value) {
        installed.configure(new ComponentConfig(pid, Map.of(name, value)));
    }

    private void update(Bundle bundle) throws Exception {
        bundle.update(DeploymentPackage.built().openJar(bundle.getSymbolicName()));
    }

    private void refresh(Bundle bundle) {
        var done = new CountDownLatch(1);
        context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), event -> done.countDown());
        Patience.until(() -> done.getCount() == 0, () -> "the refresh does not end");
    }

    private static void awaitFootprint(List<String> expected, Path deviceRoot, Path jnaFolder) {
        Patience.until(
                () -> Footprint.of(deviceRoot, jnaFolder).equals(expected),
                () -> "the process holds " + Footprint.of(deviceRoot, jnaFolder) + " and not " + expected);
    }
}

package io.tsadc.features;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import io.tsadc.packaging.Zip;
import io.tsadc.testing.Release;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** bnd compares each exported package with each release's, and says which version OSGi's rules ask for. */
class PackageVersionsIT {
    private static final String TELEMETRY = "io.tsadc.telemetry";

    private final Map<String, Jar> built = jars(Bundles.PACKAGE);

    PackageVersionsIT() throws Exception {}

    @ParameterizedTest
    @EnumSource
    void shouldRaiseEachVersionAsFarAsTheChangesAskAndBreakNothing(Release release) throws Exception {
        Map<String, Jar> released = jars(release.deploymentPackage());
        for (String bundle : released.keySet()) {
            assertThat(faults(released.get(bundle), built.get(bundle))).isEmpty();
        }
    }

    @Test
    void shouldFindAVersionThatWasNotRaisedAndWhatWasRemoved() throws Exception {
        Map<String, Jar> released = jars(Release.V1_0.deploymentPackage());
        assertThat(faults(built.get(TELEMETRY), released.get(TELEMETRY)))
                .contains("io.tsadc.telemetry > io.tsadc.telemetry.Status > healthy() breaks its users");
        built.get(TELEMETRY).getManifest().getMainAttributes().putValue("Export-Package", TELEMETRY + ";version=1.0.0");
        assertThat(faults(released.get(TELEMETRY), built.get(TELEMETRY)))
                .containsExactly("io.tsadc.telemetry has 1.0.0 and needs 1.1.0");
    }

    private static List<String> faults(Jar older, Jar newer) throws Exception {
        List<String> faults = new ArrayList<>();
        // Comparing the bundles' other files would take most of the time.
        for (Jar jar : List.of(older, newer)) {
            jar.getResources().keySet().removeIf(name -> !name.startsWith("io/tsadc/") && !name.endsWith(".MF"));
        }
        for (Baseline.Info info : new Baseline(new Processor(), new DiffPluginImpl()).baseline(newer, older, null)) {
            addBreaks(info.packageName, info.packageDiff, faults);
            if (info.mismatch) {
                faults.add(info.packageName + " has " + info.newerVersion + " and needs " + info.suggestedVersion);
            }
        }
        return faults;
    }

    /** A new major version would satisfy OSGi, but no program that was written for the release could use it. */
    private static void addBreaks(String path, Diff diff, List<String> faults) {
        int before = faults.size();
        if (diff.getDelta() == Delta.MAJOR) {
            diff.getChildren().forEach(child -> addBreaks(path + " > " + child.getName(), child, faults));
        }
        if (diff.getDelta() == Delta.REMOVED || (diff.getDelta() == Delta.MAJOR && faults.size() == before)) {
            faults.add(path + " breaks its users");
        }
    }

    private static Map<String, Jar> jars(Path deploymentPackage) throws Exception {
        Map<String, Jar> jars = new HashMap<>();
        for (Map.Entry<String, byte[]> file :
                Zip.read(Files.readAllBytes(deploymentPackage)).entrySet()) {
            if (file.getKey().endsWith(".jar")) {
                Jar jar = new Jar(file.getKey(), new ByteArrayInputStream(file.getValue()));
                jars.put(jar.getBsn(), jar);
            }
        }
        return jars;
    }
}

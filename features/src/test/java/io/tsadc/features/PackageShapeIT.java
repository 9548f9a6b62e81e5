package io.tsadc.features;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Kura reports success for several kinds of broken package, so the build has to find them. */
class PackageShapeIT {

    private static final String THIS_BUILD = System.getProperty("tsadc.bundle.version");
    private static final Pattern CLAUSE = Pattern.compile("([\\w.]+)((?:[^,\"]|\"[^\"]*\")*)");
    private static final Pattern RANGE = Pattern.compile("version=\"([^\"]*)\"");

    /** The ranges that every Kura from 5.3 to 6 satisfies, by package. */
    private static final Map<String, String> FROM_KURA = Map.of(
            "org.eclipse.kura", "[1.7,2)",
            "org.eclipse.kura.(configuration|channel)", "[1.2,2)",
            "org.eclipse.kura.(configuration.metatype|type)", "[1.1,2)",
            "org.eclipse.kura.(cloudconnection.*|channel.listener|core.configuration.metatype)", "[1.0,2)",
            "org.eclipse.kura.core.configuration", "[2.0,3)",
            "org.eclipse.kura.message", "[1.4,2)",
            "org.eclipse.kura.driver", "[1.0,1.1)",
            "org.slf4j.*", "[1.7,3)",
            "com.google.gson.*", "[2.9,3)");

    private record Packed(String path, Attributes headers, List<String> entries) {
        /** The packages of a header, each with its parameters. */
        Map<String, String> packages(String header) {
            return CLAUSE.matcher(requireNonNullElse(headers.getValue(header), ""))
                    .results()
                    .collect(Collectors.toMap(clause -> clause.group(1), clause -> clause.group(2)));
        }
    }

    private static final List<Packed> BUNDLES = new ArrayList<>();
    private static Manifest manifest;

    @BeforeAll
    static void unpack() throws IOException {
        try (var zip = new ZipInputStream(Files.newInputStream(Bundles.PACKAGE))) {
            assertThat(zip.getNextEntry().getName()).isEqualTo(JarFile.MANIFEST_NAME);
            manifest = new Manifest(new ByteArrayInputStream(zip.readAllBytes()));
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                var jar = new JarInputStream(new ByteArrayInputStream(zip.readAllBytes()));
                List<String> names = new ArrayList<>();
                for (ZipEntry file = jar.getNextEntry(); file != null; file = jar.getNextEntry()) {
                    names.add(file.getName());
                }
                BUNDLES.add(new Packed(entry.getName(), jar.getManifest().getMainAttributes(), names));
            }
        }
    }

    @Test
    void holdsOurSevenBundlesAndNothingElse() {
        assertThat(manifest.getMainAttributes().getValue("DeploymentPackage-SymbolicName"))
                .isEqualTo("tsadc");
        assertThat(manifest.getEntries()).hasSameSizeAs(BUNDLES);
        assertThat(BUNDLES)
                .map(bundle -> manifest.getAttributes(bundle.path()).getValue("Bundle-SymbolicName"))
                .containsExactlyInAnyOrder(
                        "io.tsadc.hal",
                        "io.tsadc.hardware",
                        "io.tsadc.simulator",
                        "io.tsadc.acquisition",
                        "io.tsadc.analysis",
                        "io.tsadc.telemetry",
                        "io.tsadc.kura");
    }

    @Test
    void everyVersionCarriesTheTimeOfThisBuild() {
        assertThat(manifest.getMainAttributes().getValue("DeploymentPackage-Version"))
                .isEqualTo(THIS_BUILD)
                .matches("\\d+\\.\\d+\\.\\d+\\.\\d{14}");
        assertThat(BUNDLES).allSatisfy(bundle -> {
            assertThat(bundle.headers().getValue("Bundle-Version")).isEqualTo(THIS_BUILD);
            assertThat(manifest.getAttributes(bundle.path()).getValue("Bundle-Version"))
                    .isEqualTo(THIS_BUILD);
        });
    }

    @Test
    void carriesNothingOfKurasAndExportsOnlyItsOwnApi() {
        assertThat(BUNDLES).allSatisfy(bundle -> {
            assertThat(bundle.entries())
                    .noneMatch(name -> name.matches(".*(org/eclipse/kura|org/slf4j|com/google/gson|kura-api).*"));
            assertThat(bundle.packages("Export-Package").keySet())
                    .allMatch(name -> name.startsWith("io.tsadc.") && !name.contains(".internal"));
        });
    }

    @Test
    void importsOnlyWhatKuraOffers() {
        Set<String> offered = new HashSet<>();
        BUNDLES.forEach(
                bundle -> offered.addAll(bundle.packages("Export-Package").keySet()));
        ModuleLayer.boot()
                .modules()
                .forEach(module ->
                        module.getPackages().stream().filter(module::isExported).forEach(offered::add));
        for (Packed bundle : BUNDLES) {
            bundle.packages("Import-Package").forEach((name, parameters) -> {
                if (!offered.contains(name)
                        && !name.startsWith("org.osgi.")
                        && !parameters.contains("resolution:=optional")) {
                    assertThat(FROM_KURA.keySet().stream().filter(name::matches).map(FROM_KURA::get))
                            .as("range of %s in %s", name, bundle.path())
                            .containsExactly(RANGE.matcher(parameters)
                                    .results()
                                    .map(range -> range.group(1))
                                    .findAny()
                                    .orElse("any"));
                }
            });
        }
    }
}

package io.tsadc.features;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    void everyVersionEndsInTheSameDigest() {
        String version = manifest.getMainAttributes().getValue("DeploymentPackage-Version");
        assertThat(version).matches(Pattern.quote(System.getProperty("tsadc.version")) + "\\.[0-9a-f]{16}");
        assertThat(BUNDLES).allSatisfy(bundle -> {
            assertThat(bundle.headers().getValue("Bundle-Version")).isEqualTo(version);
            assertThat(manifest.getAttributes(bundle.path()).getValue("Bundle-Version"))
                    .isEqualTo(version);
        });
    }

    @Test
    void carriesTheNoticesOfTheLibrariesInIt() throws IOException {
        List<String> notices = Bundles.contents().stream()
                .map(bundle -> bundle.get("META-INF/THIRD-PARTY.txt"))
                .filter(Objects::nonNull)
                .map(text -> new String(text, UTF_8))
                .toList();
        assertThat(notices)
                .satisfiesExactlyInAnyOrder(
                        text -> assertThat(text).contains("JNA", "libffi", "Anthony Green", "TERMS AND CONDITIONS"),
                        text -> assertThat(text).contains("Piotr Wendykier", "visnow.org", "Redistribution and use"),
                        text -> assertThat(text).contains("Quartz", "TERMS AND CONDITIONS"));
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

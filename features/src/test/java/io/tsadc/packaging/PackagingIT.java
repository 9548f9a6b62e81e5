package io.tsadc.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.JarInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The build's last steps, on a small project of one bundle and one library. */
class PackagingIT {
    private static final String NOTICE = "Name: Fast\nLicence: MIT\nGroup: com.example\nArtifacts: fast\n";

    @TempDir
    Path root;

    private Path target;
    private Path notice;
    private Path library;

    @BeforeEach
    void makeProject() throws IOException {
        target = Files.createDirectories(root.resolve("features/target"));
        notice = Files.createDirectories(root.resolve("features/src/main/notices"))
                .resolve("fast.txt");
        library = jar("repository/com/example/fast/2.1/fast-2.1-arm.jar", "com/example/Fast.class", "fast");
        Files.writeString(root.resolve("LICENSE"), "The Apache licence");
    }

    @Test
    void shouldGiveANewVersionForAChangedByteAndTheSameBytesOtherwise() throws Exception {
        byte[] first = pack("io/tsadc/A.class", "a", "io/tsadc/B.class", "b");

        assertThat(pack("io/tsadc/B.class", "b", "io/tsadc/A.class", "a")).isEqualTo(first);
        assertThat(version(pack("io/tsadc/A.class", "a", "io/tsadc/B.class", "c")))
                .startsWith("1.2.3.")
                .isNotEqualTo(version(first));
        assertThat(version(pack("io/tsadc/A.class", "a", "io/tsadc/C.class", "b")))
                .isNotEqualTo(version(first));
    }

    @Test
    void shouldFailForALibraryWithoutANotice() {
        String message = "fast-2.1-arm.jar ships, but has no notice";
        assertThatThrownBy(() -> pack("com/example/Fast.class", "fast")).hasMessageContaining(message);
        assertThatThrownBy(this::describeArchive).hasMessageContaining(message);
    }

    @Test
    void shouldFailForANoticeWithoutTheLicencesText() throws IOException {
        Files.writeString(notice, NOTICE);
        assertThatThrownBy(this::describeArchive).hasMessageContaining("without the text of its licence, MIT");
    }

    @Test
    void shouldFailForAFileOfAnUnknownLibrary() {
        assertThatThrownBy(() -> pack("org/other/Slow.class", "slow"))
                .hasMessageContaining("tsadc-a.jar holds org/other/Slow.class, which is of no known library");
    }

    @Test
    void shouldListALibraryWithItsNoticeAndTheOneInItsJar() throws Exception {
        Files.writeString(notice, NOTICE + "\nPermission is granted.\n");
        jar(root.relativize(library).toString(), "META-INF/NOTICE", "Made by Example.");

        describeArchive();

        assertThat(target.resolve("THIRD-PARTY.txt"))
                .content()
                .contains("Fast, under MIT", "fast-2.1-arm.jar", "Permission is granted.", "Made by Example.");
        assertThat(target.resolve("bom.cdx.json")).content().contains("pkg:maven/com.example/fast@2.1?classifier=arm");
    }

    private byte[] pack(String... namesAndContents) throws Exception {
        Path bundle = jar("tsadc-a.jar", namesAndContents);
        Packager.main(root.toString(), "1.2.3", target.toString(), bundle + File.pathSeparator + library);
        return Files.readAllBytes(target.resolve("tsadc_1.2.3.dp"));
    }

    private void describeArchive() throws Exception {
        pack();
        ArchiveNotices.main(root.toString(), "1.2.3", target.toString(), library.toString());
    }

    private static String version(byte[] deploymentPackage) throws IOException {
        try (var zip = new JarInputStream(new ByteArrayInputStream(deploymentPackage))) {
            return zip.getManifest().getMainAttributes().getValue("DeploymentPackage-Version");
        }
    }

    private Path jar(String name, String... namesAndContents) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\nBundle-SymbolicName: a\n".getBytes(UTF_8));
        for (int i = 0; i < namesAndContents.length; i += 2) {
            files.put(namesAndContents[i], namesAndContents[i + 1].getBytes(UTF_8));
        }
        Files.createDirectories(root.resolve(name).getParent());
        return Files.write(root.resolve(name), Zip.write(files));
    }
}

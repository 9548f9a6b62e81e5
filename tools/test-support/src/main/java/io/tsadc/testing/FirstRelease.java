package io.tsadc.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** The distribution of the first release, which {@code .ci/build-release} makes from the git history. */
public final class FirstRelease {
    private FirstRelease() {}

    public static Path deploymentPackage() {
        return file("tsadc_1.0.0.dp");
    }

    public static Path launcher() {
        return file("bin/tsadc");
    }

    private static Path file(String name) {
        Path file = Path.of(System.getProperty("tsadc.root"), "target/release/tsadc", name);
        Needs.require(Files.exists(file), "the first release has not been built: run .ci/build-release");
        return file;
    }
}

package io.tsadc.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** The earlier releases, oldest first. {@code .ci/build-release} makes their distributions from the git history. */
public enum Release {
    V1_0("1.0"),
    V1_1("1.1");

    private final String number;

    Release(String number) {
        this.number = number;
    }

    /** The major and minor version, as in the names of its fixtures. */
    public String number() {
        return number;
    }

    /** The folder of what it shipped and sent, which is never edited. */
    public Path fixtures() {
        return root().resolve("integration-tests/src/test/resources/release-" + number);
    }

    public Path deploymentPackage() {
        return built("tsadc_" + number + ".0.dp");
    }

    public Path launcher() {
        return built("bin/tsadc");
    }

    private Path built(String name) {
        Path file = root().resolve("target/releases/tsadc-" + number + ".0").resolve(name);
        Needs.require(Files.exists(file), "release " + number + " has not been built: run .ci/build-release");
        return file;
    }

    private static Path root() {
        return Path.of(System.getProperty("tsadc.root"));
    }
}

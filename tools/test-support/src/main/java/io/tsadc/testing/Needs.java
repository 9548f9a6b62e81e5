package io.tsadc.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** What a test needs of the machine. */
public final class Needs {
    private Needs() {}

    /** Skips the test if it is absent, except in CI. */
    public static void require(boolean present, String otherwise) {
        if (!present && "true".equals(System.getenv("CI"))) {
            fail(otherwise);
        }
        assumeTrue(present, otherwise);
    }

    /** One of the real recordings, which lie beside the checkout. The test needs it. */
    public static Path recording(String name) {
        Path file = Path.of(System.getProperty("tsadc.root"), "..", "shared", "signals", name);
        require(Files.exists(file), "there is no recording " + file);
        return file;
    }
}

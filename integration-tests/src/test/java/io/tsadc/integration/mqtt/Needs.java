package io.tsadc.integration.mqtt;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What a test needs of the machine. */
final class Needs {
    private Needs() {}

    /** Skips the test if it is absent, except in CI. */
    static void require(boolean present, String otherwise) {
        if (!present && "true".equals(System.getenv("CI"))) {
            fail(otherwise);
        }
        assumeTrue(present, otherwise);
    }
}

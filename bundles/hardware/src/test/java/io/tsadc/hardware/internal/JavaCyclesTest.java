package io.tsadc.hardware.internal;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The same bus, as a build without a C compiler has it. */
class JavaCyclesTest extends HardwareBusTest {
    @BeforeEach
    void switchTheLibraryOff() {
        System.setProperty(NativeCode.PROPERTY, NativeCode.NONE);
    }

    @AfterEach
    void switchItOn() {
        System.clearProperty(NativeCode.PROPERTY);
    }
}

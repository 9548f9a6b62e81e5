package io.tsadc.hardware.internal;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;

/** A range of device registers. Each call is one access of 1, 2 or 4 bytes at a multiple of that. For one thread. */
interface IoWindow {
    static TsadcException failureAt(int address) {
        return new TsadcException(
                ErrorCode.BAD_HARDWARE,
                "the bus cycle at 0x" + Integer.toHexString(address)
                        + " failed: check host and device.root, and the kernel's log");
    }

    int read(int offset, int bytes);

    void write(int offset, int bytes, int value);
}

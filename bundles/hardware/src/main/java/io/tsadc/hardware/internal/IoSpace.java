package io.tsadc.hardware.internal;

/** A host's PC/104 I/O space, as 8-bit and as 16-bit cycles reach it. */
record IoSpace(IoWindow io8, IoWindow io16) {
    IoWindow forCycleOf(int bytes) {
        return bytes == 1 ? io8 : io16;
    }
}

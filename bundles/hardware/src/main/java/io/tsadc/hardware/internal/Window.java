package io.tsadc.hardware.internal;

/** A range of device registers. Each call is one access of 1, 2 or 4 bytes at a multiple of that. For one thread. */
interface Window {
    int read(int offset, int bytes);

    void write(int offset, int bytes, int value);
}

/* Single bus cycles. bus.c makes real ones; the tests link a model of the boards in its place. */
#pragma once

#include "platform.h"

/* The 8-bit and the 16-bit window: mapped memory, or files if the pointers are null. Java opens and closes them. */
struct bus {
    volatile uint8_t *io8;
    volatile uint16_t *io16;
    int fd8;
    int fd16;
};

/* Returns null if there is no memory. */
EXPORT struct bus *tsadc_bus_open(void *io8, void *io16, int fd8, int fd16);
EXPORT void tsadc_bus_close(struct bus *bus);

/* One cycle of 1 or 2 bytes, at a multiple of that. Any thread may call. The result is -1 if it failed. */
EXPORT int tsadc_bus_read(struct bus *bus, int address, int bytes);
EXPORT int tsadc_bus_write(struct bus *bus, int address, int bytes, int value);

/* Two 8-bit reads, at an address and then at the next, as one little-endian word or -1. */
int bus_read_bytes(struct bus *bus, int address);

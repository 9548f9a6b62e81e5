#include "bus.h"

#include <stdlib.h>
#include <unistd.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the registers are little-endian");

struct bus *tsadc_bus_open(void *io8, void *io16, int fd8, int fd16) {
    struct bus *bus = malloc(sizeof *bus);
    if (bus) {
        *bus = (struct bus){io8, io16, fd8, fd16};
    }
    return bus;
}

void tsadc_bus_close(struct bus *bus) {
    free(bus);
}

int tsadc_bus_read(struct bus *bus, int address, int bytes) {
    if (bus->io8) {
        return bytes == 1 ? bus->io8[address] : bus->io16[address >> 1];
    }
    uint16_t value = 0;
    ssize_t done = bytes == 1 ? pread(bus->fd8, &value, 1, address) : pread(bus->fd16, &value, 2, address);
    return done == bytes ? value : -1;
}

/* The TS-7250-V3's kernel walks up the addresses with one cycle a byte, so one system call does for both. */
int bus_read_bytes(struct bus *bus, int address) {
    if (bus->io8) {
        int low = bus->io8[address];
        return bus->io8[address + 1] << 8 | low;
    }
    uint16_t value = 0;
    return pread(bus->fd8, &value, 2, address) == 2 ? value : -1;
}

int tsadc_bus_write(struct bus *bus, int address, int bytes, int value) {
    uint16_t word = (uint16_t) value;
    if (!bus->io8) {
        /* Never retried: the rest of a short 16-bit write would have an odd length, which stops the host's kernel. */
        ssize_t done = bytes == 1 ? pwrite(bus->fd8, &word, 1, address) : pwrite(bus->fd16, &word, 2, address);
        return done == bytes ? 0 : -1;
    }
    if (bytes == 1) {
        bus->io8[address] = (uint8_t) value;
    } else {
        bus->io16[address >> 1] = word;
    }
    return 0;
}

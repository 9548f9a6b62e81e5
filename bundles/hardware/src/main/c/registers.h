/* One board's scan registers, through 16-bit cycles or the 8-bit fallback. The twin of Registers.java. */
#pragma once

#include "bus.h"

enum {
    FIFO_WORDS = 512,
    RUN = 0x0001,
    EXTERNAL_TRIGGER = 0x0200,
    FLOATING_BYTE = 0xFF,
    /* A group that was being converted at a stop has arrived after this long. */
    SETTLE_NANOS = 100000,
};

struct registers {
    struct bus *bus;
    int base;
    bool wide;
    /* Set for good by a cycle that fails. Later ones are not made, and read as an empty slot does. */
    bool failed;
};

struct status {
    /* More than FIFO_WORDS means that nothing drives the bus. */
    int count;
    /* The channel of the next word, if there is one. */
    int channel;
    /* The count is only a lower bound. */
    bool torn;
};

struct status read_status(struct registers *board);
/* Only the run bit can be trusted. FLOATING_BYTE means that the board is gone. */
int read_run_byte(struct registers *board);
uint16_t read_fifo(struct registers *board);
/* Empties a stopped board's FIFO, and returns false if it will not empty. */
bool flush_fifo(struct registers *board);
void write_config(struct registers *board, int word);
void write_divider(struct registers *board, int divider);

/* In the order of CostMeter.Read. */
enum timed_read { BYTE, WIDE_WORD, NARROW_WORD };

/* Reads a board's ID as often as asked, and returns the nanoseconds or -1. */
EXPORT int tsadc_time_reads(struct bus *bus, int base, enum timed_read read, int count);

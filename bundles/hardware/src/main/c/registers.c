#include "registers.h"

#include <limits.h>

enum { ID = 0x00, CONFIG = 0x02, DIVIDER_HIGH = 0x04, DIVIDER_LOW = 0x06, STATUS = 0x08, FIFO = 0x0A, FIFO_BYTES = 0x1A };
enum { FLUSH_ROUNDS = 8 };

static int get(struct registers *board, int offset, int bytes) {
    int value = board->failed ? -1 : tsadc_bus_read(board->bus, board->base + offset, bytes);
    board->failed = value < 0;
    return value & (bytes == 1 ? 0xFF : 0xFFFF);
}

static uint16_t get_word(struct registers *board, int offset) {
    if (board->wide) {
        return (uint16_t) get(board, offset, 2);
    }
    int value = board->failed ? -1 : bus_read_bytes(board->bus, board->base + offset);
    board->failed = value < 0;
    return (uint16_t) value;
}

static void put(struct registers *board, int offset, int bytes, int value) {
    board->failed = board->failed || tsadc_bus_write(board->bus, board->base + offset, bytes, value) < 0;
}

static struct status decode(int word) {
    return (struct status){.count = word >> 6, .channel = word >> 1 & 0x1F};
}

struct status read_status(struct registers *board) {
    if (board->wide) {
        return decode(get(board, STATUS, 2));
    }
    int low_before = get(board, STATUS, 1);
    int high = get(board, STATUS + 1, 1);
    int low = get(board, STATUS, 1);
    struct status status = decode(high << 8 | low);
    /* If words arrived meanwhile, the earlier high byte with the later low byte can only count too few. */
    status.torn = low != low_before;
    if (status.torn && status.count == 0) {
        status.count = 1;
    }
    return status;
}

int read_run_byte(struct registers *board) {
    return get(board, CONFIG, board->wide ? 2 : 1) & 0xFF;
}

uint16_t read_fifo(struct registers *board) {
    return get_word(board, board->wide ? FIFO : FIFO_BYTES);
}

int tsadc_time_reads(struct bus *bus, int base, enum timed_read read, int count) {
    struct registers board = {.bus = bus, .base = base, .wide = read == WIDE_WORD};
    int64_t start_nanos = now_nanos();
    while (count-- > 0) {
        if (read == BYTE) {
            get(&board, ID, 1);
        } else {
            get_word(&board, ID);
        }
    }
    int64_t nanos = now_nanos() - start_nanos;
    return board.failed ? -1 : nanos < INT_MAX ? (int) nanos : INT_MAX;
}

bool flush_fifo(struct registers *board) {
    for (int round = 0; round < FLUSH_ROUNDS; round++) {
        int count = read_status(board).count;
        if (count == 0 || count > FIFO_WORDS) {
            return count == 0;
        }
        while (count-- > 0) {
            read_fifo(board);
        }
    }
    return false;
}

void write_config(struct registers *board, int word) {
    if (board->wide) {
        put(board, CONFIG, 2, word);
    } else {
        /* The low byte restarts the scan, so it goes last. */
        put(board, CONFIG + 1, 1, word >> 8);
        put(board, CONFIG, 1, word & 0xFF);
    }
}

void write_divider(struct registers *board, int divider) {
    if (board->wide) {
        put(board, DIVIDER_LOW, 2, divider & 0xFFFF);
        put(board, DIVIDER_HIGH, 2, divider >> 16);
    } else {
        put(board, DIVIDER_HIGH, 1, divider >> 16);
        put(board, DIVIDER_LOW, 1, divider & 0xFF);
        put(board, DIVIDER_LOW + 1, 1, divider >> 8 & 0xFF);
    }
}

/*
 * Clock-driven boards in place of bus.c, for tests and benchmarks. Opening a bus resets them.
 *
 * The stack is whatever the 8-bit window's file holds at each slot's address: the ID byte, then the revision and
 * jumpers. If all four IDs are zero, it is an ADC24 in slot 0 and an ADC16 in slot 1.
 *
 * A word has its channel in bits 11:7. Bits 6:0 are a digit of the scan's number in base 128: the lowest on channels
 * 0, 4, 8 and so on, the next on 1, 5, 9, up to four digits. A scan's number is its time divided by the scan period,
 * so it goes on counting while a board stands still.
 *
 * The environment sets the timing that a bus opens with: TSADC_MODEL_STRICT=1 and TSADC_MODEL_CYCLE_NANOS are the two
 * arguments of model_set_timing.
 *
 * There is no lock: as on a real board, only one thread at a time may use a board's scan registers.
 */
#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bus.h"

enum { SLOTS = 4, FIRST_ADDRESS = 0x100, SLOT_BYTES = 0x20, DEPTH = 512 };
enum { ADC16 = 0x3E, ADC24 = 0x3F, JP3 = 0x40, REVISION = 5 };

/* In the order of FifoModel.Fault. */
enum fault { HEALTHY, HALT, POWER_DIP, SLIP, SILENCE, WRONG_TAGS, BOTTOMLESS, VANISH, BUS_ERROR };

/* What the run bit does under the external trigger. In the order of FifoModel.RunBit. */
enum run_bit { ARMS, ARMS_AND_READS_ZERO, STARTS };

struct board {
    uint8_t id, jumpers;
    int config, divider, output;
    uint16_t words[DEPTH];
    uint8_t tags[DEPTH];
    int oldest, count;

    /* The first number is 0 until the first scan. */
    int64_t scan_ticks, scan, first_number;
    int group;
    enum fault planned, lasting;
    int64_t words_until_fault;
    uint32_t noise;

    /* The start is 0 while the board waits for its trigger. */
    _Atomic int64_t start_nanos, reads, words_read, empty_reads;
};

static struct board boards[SLOTS];
static struct bus the_bus;
static atomic_bool strict;
static atomic_bool noisy;
static atomic_int cycle_nanos;
static atomic_int run_bit;

static int group_words(const struct board *board) {
    return board->id == ADC16 ? 2 : 4;
}

static int group_nanos(const struct board *board) {
    return board->id == ADC16 ? 9000 : 1000;
}

static int groups(const struct board *board) {
    return (board->config >> 1 & 7) + 1;
}

static bool converting(const struct board *board) {
    return (board->config & 1) && board->lasting != SILENCE;
}

/* One thread writes each meter, so it needs none of the barriers that would be most of the model's cost on ARM. */
static void count(_Atomic int64_t *meter) {
    atomic_store_explicit(meter, atomic_load_explicit(meter, memory_order_relaxed) + 1, memory_order_relaxed);
}

static void convert(struct board *board, int channel, int64_t number) {
    enum fault fault = board->planned && board->words_until_fault-- == 0 ? board->planned : HEALTHY;
    if (fault == HALT || fault == POWER_DIP) {
        board->config &= ~1;
        board->divider = fault == HALT ? board->divider : 0;
    } else if (fault > SLIP) {
        board->lasting = fault;
    }
    if (fault == SLIP || !converting(board)) {
        return;
    }
    int at = (board->oldest + board->count) % DEPTH;
    board->words[at] = (uint16_t) (channel << 7 | (int) (number >> 7 * (channel % 4) & 0x7F));
    if (atomic_load_explicit(&noisy, memory_order_relaxed)) {
        board->noise = board->noise * 1664525 + 1013904223;
        board->words[at] = (uint16_t) (0x800 | board->noise >> 25);
    }
    board->tags[at] = (uint8_t) (board->lasting == WRONG_TAGS ? channel ^ 1 : channel);
    if (++board->count == DEPTH) {
        board->config &= ~1;
    }
}

/* Makes the words that are due. Unless it is strict, a board keeps those that do not fit for a late reader. */
static void catch_up(struct board *board, int64_t now) {
    int64_t start = board->start_nanos;
    int limit = strict ? INT_MAX : DEPTH - group_words(board);
    while (start && converting(board) && board->count < limit) {
        if (start + board->scan * board->scan_ticks * 125 / 4 + (board->group + 1) * group_nanos(board) > now) {
            return;
        }
        if (!board->first_number) {
            board->first_number = start * 4 / 125 / board->scan_ticks;
        }
        int64_t number = board->first_number + board->scan;
        for (int i = 0; i < group_words(board); i++) {
            convert(board, board->group * group_words(board) + i, number);
        }
        if (++board->group == groups(board)) {
            board->group = 0;
            board->scan++;
        }
    }
}

static void configure(struct board *board, int word, int64_t now) {
    board->config = word;
    int fastest_ticks = groups(board) * group_nanos(board) * 4 / 125;
    board->scan_ticks = board->divider > fastest_ticks ? board->divider : fastest_ticks;
    board->scan = 0;
    board->first_number = 0;
    board->group = 0;
    if (word & 1) {
        board->start_nanos = word & 0x200 && run_bit != STARTS ? 0 : now;
    }
}

static int remove_word(struct board *board) {
    int word = board->words[board->oldest];
    if (board->count == 0) {
        count(&board->empty_reads);
    } else if (board->lasting != BOTTOMLESS) {
        board->oldest = (board->oldest + 1) % DEPTH;
        board->count--;
        count(&board->words_read);
    }
    return word;
}

static bool is_fifo(int offset) {
    return offset == 0x0A || offset == 0x1A || offset == 0x1B;
}

/*
 * Brings the board up to date, and returns the time at which the cycle began. A FIFO read that costs no time skips
 * this and returns 0, since asking an emulator for the time would cost more than all of the drain's work.
 */
static int64_t begin_cycle(struct board *board, int offset) {
    if (is_fifo(offset) && board->count > 0 && !atomic_load_explicit(&cycle_nanos, memory_order_relaxed)) {
        return 0;
    }
    int64_t now = now_nanos();
    if (is_fifo(offset) || (offset >= 0x02 && offset <= 0x09)) {
        catch_up(board, now);
    }
    return now;
}

/*
 * Keeps the CPU for what the model's own work has left of the cycle's time. That work includes one reading of the
 * clock that lies outside the times read, and on average half of one by which the loop overshoots.
 */
static void end_cycle(int64_t began) {
    int nanos = atomic_load_explicit(&cycle_nanos, memory_order_relaxed);
    if (nanos) {
        int64_t before, now = now_nanos();
        do {
            before = now;
            now = now_nanos();
        } while (now + (now - before) * 3 / 2 < began + nanos);
    }
}

static int register_at(struct board *board, int offset) {
    switch (offset & ~1) {
    case 0x00:
        return board->jumpers << 8 | board->id;
    case 0x02:
        return run_bit == ARMS_AND_READS_ZERO && !board->start_nanos ? board->config & ~1 : board->config;
    case 0x08:
        return board->count << 6 | (board->count ? board->tags[board->oldest] << 1 : 0);
    case 0x0A:
        return remove_word(board);
    case 0x18:
        return board->output;
    case 0x1A:
        return offset & 1 ? remove_word(board) : board->words[board->oldest];
    default:
        return 0;
    }
}

int tsadc_bus_read(struct bus *bus __attribute__((unused)), int address, int bytes) {
    struct board *board = &boards[(address - FIRST_ADDRESS) / SLOT_BYTES];
    int offset = address % SLOT_BYTES;
    int64_t began = begin_cycle(board, offset);
    count(&board->reads);
    int word = board->id && board->lasting != VANISH ? register_at(board, offset) : 0xFFFF;
    end_cycle(began);
    if (board->lasting == BUS_ERROR) {
        return -1;
    }
    if (bytes == 1) {
        return word >> 8 * (offset & 1) & 0xFF;
    }
    return board->jumpers & JP3 ? word : word | 0xFF00;
}

int bus_read_bytes(struct bus *bus, int address) {
    int low = tsadc_bus_read(bus, address, 1);
    int high = tsadc_bus_read(bus, address + 1, 1);
    return low < 0 || high < 0 ? -1 : high << 8 | low;
}

int tsadc_bus_write(struct bus *bus __attribute__((unused)), int address, int bytes, int value) {
    struct board *board = &boards[(address - FIRST_ADDRESS) / SLOT_BYTES];
    int offset = address % SLOT_BYTES;
    int64_t now = begin_cycle(board, offset);
    int mask = bytes == 1 ? 0xFF : 0xFFFF;
    value &= mask;
    if (offset == 0x02) {
        configure(board, (board->config & ~mask) | value, now);
    } else if (offset == 0x03) {
        board->config = (board->config & 0xFF) | value << 8;
    } else if (offset == 0x04) {
        board->divider = (board->divider & 0xFFFF) | (value & 0xFF) << 16;
    } else if (offset == 0x06 || offset == 0x07) {
        int shift = 8 * (offset & 1);
        board->divider = (board->divider & ~(mask << shift)) | value << shift;
    } else if (offset == 0x18) {
        board->output = value & 0x10;
    }
    end_cycle(now);
    return board->lasting == BUS_ERROR ? -1 : 0;
}

static uint8_t byte_in_file(int address) {
    uint8_t byte = 0;
    return the_bus.io8 ? the_bus.io8[address] : pread(the_bus.fd8, &byte, 1, address) == 1 ? byte : 0;
}

static int from_environment(const char *name) {
    const char *value = getenv(name);
    return value ? atoi(value) : 0;
}

struct bus *tsadc_bus_open(void *io8, void *io16, int fd8, int fd16) {
    the_bus = (struct bus){io8, io16, fd8, fd16};
    memset(boards, 0, sizeof boards);
    strict = from_environment("TSADC_MODEL_STRICT");
    cycle_nanos = from_environment("TSADC_MODEL_CYCLE_NANOS");
    run_bit = ARMS;
    bool any = false;
    for (int slot = 0; slot < SLOTS; slot++) {
        boards[slot].id = byte_in_file(FIRST_ADDRESS + slot * SLOT_BYTES);
        boards[slot].jumpers = byte_in_file(FIRST_ADDRESS + slot * SLOT_BYTES + 1);
        any = any || boards[slot].id;
    }
    for (int slot = 0; slot < 2 && !any; slot++) {
        boards[slot].id = slot == 0 ? ADC24 : ADC16;
        boards[slot].jumpers = (uint8_t) (JP3 | slot << 4 | REVISION);
    }
    return &the_bus;
}

void tsadc_bus_close(struct bus *bus) {
    *bus = (struct bus){NULL, NULL, -1, -1};
}

/* Has the boards overrun as real ones do, and each bus cycle keep the CPU for a time. */
EXPORT void model_set_timing(int overruns, int nanos_a_cycle) {
    strict = overruns;
    cycle_nanos = nanos_a_cycle;
}

/* Has each word be seven bits of noise in the middle of an ADC24's range, for analyses that need a live sensor. */
EXPORT void model_set_noise(int on) {
    noisy = on;
}

/* Plans a fault on a stopped board, to strike once it has made this many more words. */
EXPORT void model_plan(int slot, int fault, int after_words) {
    boards[slot].planned = (enum fault) fault;
    boards[slot].words_until_fault = after_words;
}

EXPORT void model_set_run_bit(int reading) {
    run_bit = reading;
}

EXPORT void model_trigger(int slot) {
    boards[slot].start_nanos = now_nanos();
}

EXPORT int model_running(int slot) {
    return boards[slot].config & 1;
}

EXPORT int64_t model_start_nanos(int slot) {
    return boards[slot].start_nanos;
}

EXPORT int64_t model_reads(int slot) {
    return boards[slot].reads;
}

EXPORT int64_t model_words_read(int slot) {
    return boards[slot].words_read;
}

EXPORT int64_t model_empty_reads(int slot) {
    return boards[slot].empty_reads;
}

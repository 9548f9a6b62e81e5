/*
 * Prints the nanoseconds a word that the FIFO model itself takes, so that a benchmark can tell them from the drain's.
 * It makes the drain's cycles for one quad of an ADC24 at 250,000 words a second, and nothing else.
 */
#include <stdio.h>
#include <stdlib.h>

#include "bus.h"

enum { CONFIG = 0x102, DIVIDER_LOW = 0x106, STATUS = 0x108, FIFO = 0x10A };
enum { DIVIDER = 512, RUN_ONE_QUAD = 0x0101, POLL_NANOS = 512000, POLLS = 1001 };

static int ascending(const void *a, const void *b) {
    return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

int main(void) {
    static uint8_t empty_window[0x180];
    static double nanos_a_word[POLLS];
    /* A board that overran would end the measurement. */
    unsetenv("TSADC_MODEL_STRICT");
    struct bus *bus = tsadc_bus_open(empty_window, empty_window, -1, -1);
    tsadc_bus_write(bus, DIVIDER_LOW, 2, DIVIDER);
    tsadc_bus_write(bus, CONFIG, 2, RUN_ONE_QUAD);
    for (int poll = 0; poll < POLLS; poll++) {
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOS}, NULL);
        int64_t start_nanos = now_nanos();
        int words = tsadc_bus_read(bus, STATUS, 2) >> 6;
        for (int i = 0; i < words; i++) {
            tsadc_bus_read(bus, FIFO, 2);
        }
        tsadc_bus_read(bus, STATUS, 2);
        tsadc_bus_read(bus, CONFIG, 2);
        nanos_a_word[poll] = (double) (now_nanos() - start_nanos) / words;
    }
    /* The median leaves out the polls in which the machine stalled. */
    qsort(nanos_a_word, POLLS, sizeof *nanos_a_word, ascending);
    printf("%.1f\n", nanos_a_word[POLLS / 2]);
    return 0;
}

/*
 * What this machine alone would cost a drain: a loop that only sleeps, and adds up the time by which it comes too
 * late for a FIFO.
 *
 *   floor WORDS_PER_SECOND SECONDS     prints the percentage of the time that was lost
 */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FIFO_WORDS = 512, WORDS_PER_POLL = 128, DRAIN_PRIORITY = 40 };

static double now_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: floor WORDS_PER_SECOND SECONDS\n", stderr);
        return 2;
    }
    double words_per_second = atof(argv[1]);
    double fill_seconds = FIFO_WORDS / words_per_second;
    struct timespec poll = {.tv_nsec = (long) (1e9 * WORDS_PER_POLL / words_per_second)};
    /* Where this is refused, so is the drain. */
    sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = DRAIN_PRIORITY});

    double start = now_seconds(), last = start, lost_seconds = 0;
    while (last - start < atof(argv[2])) {
        nanosleep(&poll, NULL);
        double now = now_seconds();
        if (now - last > fill_seconds) {
            lost_seconds += now - last - fill_seconds;
        }
        last = now;
    }
    printf("%f\n", 100 * lost_seconds / (last - start));
    return 0;
}

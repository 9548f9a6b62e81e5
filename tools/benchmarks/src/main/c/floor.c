/*
 * What this machine alone would cost a drain: a loop that only sleeps, and adds up the time by which it comes too
 * late for a FIFO.
 *
 *   floor WORDS_PER_SECOND SECONDS [THREAD]     prints when each late wake-up was due and came, in microseconds since
 *                                               1970, and in a last line the percentage of the time that was lost
 *   floor --stalls ...                          prints how often it came too late instead
 *
 * A virtual machine's cores stall one by one. So given a drain's thread id, the loop keeps that thread and itself on
 * one core. It then runs above the drain, whose own work must not count as a stall.
 */
#define _GNU_SOURCE
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FIFO_WORDS = 512, WORDS_PER_POLL = 128, DRAIN_PRIORITY = 40 };

/* Waking more often would itself take much of a drain's core. */
static const double SHORTEST_POLL_SECONDS = 500e-6;

/* Several times the usual delay of a wake-up. */
static const double LATE_SECONDS = 250e-6;

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

static bool share_core_with(pid_t thread) {
    cpu_set_t core;
    CPU_ZERO(&core);
    CPU_SET(sched_getcpu(), &core);
    return sched_setaffinity(0, sizeof core, &core) == 0 && sched_setaffinity(thread, sizeof core, &core) == 0;
}

int main(int argc, char **argv) {
    bool counting = argc > 1 && strcmp(argv[1], "--stalls") == 0;
    argc -= counting;
    argv += counting;
    if (argc != 3 && argc != 4) {
        fputs("usage: floor [--stalls] WORDS_PER_SECOND SECONDS [THREAD]\n", stderr);
        return 2;
    }
    bool beside_drain = argc == 4;
    if (beside_drain && !share_core_with(atoi(argv[3]))) {
        perror("floor: cannot share the drain's core");
        return 1;
    }
    double words_per_second = atof(argv[1]);
    double poll_seconds = WORDS_PER_POLL / words_per_second;
    /* Whatever the loop sleeps longer than a drain is not counted as lost, so the floor errs on the low side. */
    double extra_seconds = poll_seconds < SHORTEST_POLL_SECONDS ? SHORTEST_POLL_SECONDS - poll_seconds : 0;
    double allowed_seconds = FIFO_WORDS / words_per_second + extra_seconds;
    struct timespec poll = {.tv_nsec = (long) (1e9 * (poll_seconds + extra_seconds))};
    /* Where this is refused, so is the drain. */
    sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = DRAIN_PRIORITY + beside_drain});

    double epoch = seconds_on(CLOCK_REALTIME) - seconds_on(CLOCK_MONOTONIC);
    double start = seconds_on(CLOCK_MONOTONIC), last = start, lost_seconds = 0;
    int stalls = 0;
    while (last - start < atof(argv[2])) {
        nanosleep(&poll, NULL);
        double now = seconds_on(CLOCK_MONOTONIC), due = last + poll_seconds + extra_seconds;
        if (!counting && now - due > LATE_SECONDS) {
            printf("%.0f %.0f\n", 1e6 * (epoch + due), 1e6 * (epoch + now));
        }
        if (now - last > allowed_seconds) {
            lost_seconds += now - last - allowed_seconds;
            stalls++;
        }
        last = now;
    }
    if (counting) {
        printf("%d\n", stalls);
    } else {
        printf("%f\n", 100 * lost_seconds / (last - start));
    }
    return 0;
}

/* What every file of the library needs. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

/* Marks what Java calls. All else is hidden. */
#define EXPORT __attribute__((visibility("default")))

static inline int64_t nanos_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (int64_t) now.tv_sec * 1000000000 + now.tv_nsec;
}

/* The same clock as Java's System.nanoTime. */
static inline int64_t now_nanos(void) {
    return nanos_on(CLOCK_MONOTONIC);
}

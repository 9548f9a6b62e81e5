/*
 * The loop that serves all running boards. A Java thread enters it and stays, and the garbage collector does not stop
 * a thread that is in native code. Other threads wait for the loop; the loop waits only for the clock.
 */
#include <errno.h>
#include <limits.h>
#include <linux/futex.h>
#include <sched.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "feed.h"

enum {
    /* Above all ordinary threads, and below the kernel's interrupt threads at 50. */
    REAL_TIME_PRIORITY = 40,
    LONGEST_WAIT_NANOS = 999999999,
    /* Shorter rests would be used up by falling asleep and waking. */
    SHORTEST_REST_NANOS = 250000,
};

enum request { NONE, START, STOP, QUIT };

struct drain {
    /* Set by the one who asks, and back to NONE by the loop once it is done. */
    atomic_int request;
    struct feed *subject;
    struct feed *feeds;
};

/* Keeps the loop under four fifths of a core, since at real-time priority nothing else would. */
struct throttle {
    int64_t cpu_nanos, wall_nanos, owed_nanos, rested_nanos;
};

/* Waits while the request is unchanged. It may return early. */
static void await_change(struct drain *drain, int request, int64_t nanos) {
    /* The system call's own layout, whatever the C library makes of time_t. */
    long timeout[] = {0, nanos < LONGEST_WAIT_NANOS ? (long) nanos : LONGEST_WAIT_NANOS};
    syscall(SYS_futex, &drain->request, FUTEX_WAIT_PRIVATE, request, timeout);
}

static void announce(struct drain *drain, int request) {
    atomic_store(&drain->request, request);
    syscall(SYS_futex, &drain->request, FUTEX_WAKE_PRIVATE, INT_MAX);
}

static void ask(struct drain *drain, int request, struct feed *subject) {
    drain->subject = subject;
    announce(drain, request);
    while (atomic_load(&drain->request) != NONE) {
        await_change(drain, request, LONGEST_WAIT_NANOS);
    }
}

/* Returns false when it is time to quit. */
static bool obey(struct drain *drain) {
    int request = atomic_load(&drain->request);
    if (request == START) {
        drain->subject->next = drain->feeds;
        drain->feeds = drain->subject;
        feed_start(drain->subject);
    } else if (request == STOP) {
        struct feed **link = &drain->feeds;
        while (*link != drain->subject) {
            link = &(*link)->next;
        }
        *link = drain->subject->next;
        feed_stop(drain->subject);
    }
    if (request != NONE) {
        announce(drain, NONE);
    }
    return request != QUIT;
}

static struct feed *most_urgent(const struct drain *drain) {
    struct feed *first = NULL;
    for (struct feed *feed = drain->feeds; feed; feed = feed->next) {
        if (atomic_load(&feed->state) == RUNNING && (!first || feed->due_nanos < first->due_nanos)) {
            first = feed;
        }
    }
    return first;
}

/* Charges the work done since the last call, which may put off rested_nanos. */
static void charge(struct throttle *throttle) {
    int64_t cpu_nanos = nanos_on(CLOCK_THREAD_CPUTIME_ID);
    int64_t wall_nanos = now_nanos();
    int64_t worked_nanos = cpu_nanos - throttle->cpu_nanos;
    int64_t owed_nanos = throttle->owed_nanos + worked_nanos + (worked_nanos >> 2) - (wall_nanos - throttle->wall_nanos);
    *throttle = (struct throttle){
        .cpu_nanos = cpu_nanos,
        .wall_nanos = wall_nanos,
        .owed_nanos = owed_nanos > 0 ? owed_nanos : 0,
        .rested_nanos = owed_nanos < SHORTEST_REST_NANOS ? 0 : wall_nanos + owed_nanos,
    };
}

/* Asks for real-time priority for the calling thread, and returns 0 or the errno. */
EXPORT int tsadc_take_priority(void) {
    return sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = REAL_TIME_PRIORITY}) ? errno : 0;
}

/* Returns after tsadc_drain_quit, at ordinary priority. */
EXPORT void tsadc_drain_run(struct drain *drain) {
    struct throttle throttle = {.cpu_nanos = nanos_on(CLOCK_THREAD_CPUTIME_ID), .wall_nanos = now_nanos()};
    while (obey(drain)) {
        struct feed *feed = most_urgent(drain);
        int64_t due_nanos = feed ? feed->due_nanos : INT64_MAX;
        int64_t wait_nanos = (due_nanos > throttle.rested_nanos ? due_nanos : throttle.rested_nanos) - now_nanos();
        if (wait_nanos > 0) {
            await_change(drain, NONE, wait_nanos);
        } else {
            feed_serve(feed);
            charge(&throttle);
        }
    }
    sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){.sched_priority = 0});
}

/* The rest is for one other thread at a time. Creating returns null if there is no memory. */

EXPORT struct drain *tsadc_drain_create(void) {
    return calloc(1, sizeof(struct drain));
}

/* The loop sets the run bit itself, so that no delay can come between that and its first poll. */
EXPORT void tsadc_drain_start(struct drain *drain, struct feed *feed) {
    ask(drain, START, feed);
}

/* Returns once the board is stopped and the loop has let go of the feed. */
EXPORT void tsadc_drain_stop(struct drain *drain, struct feed *feed) {
    ask(drain, STOP, feed);
}

EXPORT void tsadc_drain_quit(struct drain *drain) {
    ask(drain, QUIT, NULL);
}

/* Only after tsadc_drain_run has returned. */
EXPORT void tsadc_drain_destroy(struct drain *drain) {
    free(drain);
}

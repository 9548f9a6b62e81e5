/*
 * The loop that serves all running boards. A Java thread enters it and stays, and the garbage collector does not stop
 * a thread that is in native code. Other threads wait for the loop; the loop waits only for the clock.
 */
#define _GNU_SOURCE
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
    /* Falling asleep and waking costs tens of microseconds, so shorter sleeps are avoided where the FIFOs allow. */
    WORTHWHILE_SLEEP_NANOS = 400000,
    /* Rests are saved up to this length, for the same reason. */
    SHORTEST_REST_NANOS = 250000,
    /* The rest that may be put off, so that the loop can work flat out for some 10 ms to catch up after a stall. */
    DEFERRED_REST_NANOS = 2000000,
    NOT_RUNNING = -1,
};

enum request { NONE, START, STOP, QUIT };

struct drain {
    /* Set by the one who asks, and back to NONE by the loop once it is done. */
    atomic_int request;
    /* NOT_RUNNING at first; then 0 at real-time priority, or why that was refused. */
    atomic_int priority_errno;
    struct feed *subject;
    struct feed *feeds;
};

/*
 * Makes the loop rest, since at real-time priority nothing else would. It leaves a fifth of a host's only core, and a
 * little less than a seventh of its own where Kura has another.
 */
struct throttle {
    bool only_core;
    int64_t cpu_nanos, wall_nanos, owed_nanos, rested_nanos;
};

/* Waits while the request is unchanged, with INT64_MAX for as long as that takes. It may return early. */
static void await_change(struct drain *drain, int request, int64_t nanos) {
    /* The system call's own layout, whatever the C library makes of time_t. */
    long timeout[] = {0, nanos < LONGEST_WAIT_NANOS ? (long) nanos : LONGEST_WAIT_NANOS};
    syscall(SYS_futex, &drain->request, FUTEX_WAIT_PRIVATE, request, nanos == INT64_MAX ? NULL : timeout);
}

static void announce(struct drain *drain, int request) {
    atomic_store(&drain->request, request);
    syscall(SYS_futex, &drain->request, FUTEX_WAKE_PRIVATE, INT_MAX);
}

static void ask(struct drain *drain, int request, struct feed *subject) {
    drain->subject = subject;
    announce(drain, request);
    while (atomic_load(&drain->request) != NONE) {
        await_change(drain, request, INT64_MAX);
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

static struct feed *most_urgent(const struct drain *drain, const struct feed *except) {
    struct feed *first = NULL;
    for (struct feed *feed = drain->feeds; feed; feed = feed->next) {
        if (feed != except && atomic_load(&feed->state) == RUNNING && (!first || feed->due_nanos < first->due_nanos)) {
            first = feed;
        }
    }
    return first;
}

/* Stretches a short wait for the first feed, but lets no poll come more than half its interval late. */
static int64_t wake_nanos(const struct drain *drain, const struct feed *first, int64_t now) {
    int64_t latest_nanos = now + WORTHWHILE_SLEEP_NANOS;
    for (const struct feed *feed = drain->feeds; feed; feed = feed->next) {
        int64_t limit_nanos = feed->due_nanos + (feed->restarting ? 0 : feed->scan.poll_nanos >> 1);
        if (atomic_load(&feed->state) == RUNNING && limit_nanos < latest_nanos) {
            latest_nanos = limit_nanos;
        }
    }
    return first->due_nanos > now && first->due_nanos < latest_nanos ? latest_nanos : first->due_nanos;
}

/* Charges the work done since the last call, which may put off rested_nanos. */
static void charge(struct throttle *throttle) {
    int64_t cpu_nanos = nanos_on(CLOCK_THREAD_CPUTIME_ID);
    int64_t wall_nanos = now_nanos();
    int64_t worked_nanos = cpu_nanos - throttle->cpu_nanos;
    /* Shifts, because ARMv6 cannot divide. */
    int64_t earned_nanos = throttle->only_core ? worked_nanos >> 2 : (worked_nanos >> 3) + (worked_nanos >> 5);
    int64_t idle_nanos = wall_nanos - throttle->wall_nanos - worked_nanos;
    int64_t owed_nanos = throttle->owed_nanos + earned_nanos - idle_nanos;
    int64_t rest_nanos = owed_nanos - DEFERRED_REST_NANOS;
    throttle->cpu_nanos = cpu_nanos;
    throttle->wall_nanos = wall_nanos;
    throttle->owed_nanos = owed_nanos > 0 ? owed_nanos : 0;
    throttle->rested_nanos = rest_nanos < SHORTEST_REST_NANOS ? 0 : wall_nanos + rest_nanos;
}

static bool has_one_core(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) != 0 || CPU_COUNT(&cores) == 1;
}

static int schedule(int policy, int priority) {
    return sched_setscheduler(0, policy, &(struct sched_param){.sched_priority = priority}) ? errno : 0;
}

/* Runs at real-time priority if that is allowed. It returns after tsadc_drain_quit, at ordinary priority. */
EXPORT void tsadc_drain_run(struct drain *drain) {
    atomic_store(&drain->priority_errno, schedule(SCHED_FIFO, REAL_TIME_PRIORITY));
    struct throttle throttle = {
        .only_core = has_one_core(), .cpu_nanos = nanos_on(CLOCK_THREAD_CPUTIME_ID), .wall_nanos = now_nanos()};
    while (obey(drain)) {
        struct feed *feed = most_urgent(drain, NULL);
        if (!feed) {
            await_change(drain, NONE, INT64_MAX);
            continue;
        }
        int64_t now = now_nanos();
        int64_t due_nanos = wake_nanos(drain, feed, now);
        int64_t wait_nanos = (due_nanos > throttle.rested_nanos ? due_nanos : throttle.rested_nanos) - now;
        if (wait_nanos > 0) {
            await_change(drain, NONE, wait_nanos);
        } else {
            struct feed *next = most_urgent(drain, feed);
            feed_serve(feed, next && next->due_nanos <= now);
            charge(&throttle);
        }
    }
    schedule(SCHED_OTHER, 0);
}

/* The rest is for one other thread at a time. Creating and starting return null if there is no memory. */

EXPORT struct drain *tsadc_drain_create(void) {
    struct drain *drain = calloc(1, sizeof *drain);
    if (drain) {
        atomic_init(&drain->priority_errno, NOT_RUNNING);
    }
    return drain;
}

/* Returns -1 until the loop runs, and then 0 or the errno with which real-time priority was refused. */
EXPORT int tsadc_drain_priority(struct drain *drain) {
    return atomic_load(&drain->priority_errno);
}

/* The loop sets the run bit itself, so that no delay can come between that and its first poll. */
EXPORT struct feed *tsadc_drain_start(struct drain *drain, struct bus *bus, const struct scan *scan) {
    struct feed *feed = feed_create(bus, scan);
    if (feed) {
        ask(drain, START, feed);
    }
    return feed;
}

/* Stops the board and frees its feed. */
EXPORT void tsadc_drain_stop(struct drain *drain, struct feed *feed) {
    ask(drain, STOP, feed);
    feed_destroy(feed);
}

/* Does not wait, so it is safe also if the loop never began. */
EXPORT void tsadc_drain_quit(struct drain *drain) {
    announce(drain, QUIT);
}

/* Only after tsadc_drain_run has returned. */
EXPORT void tsadc_drain_destroy(struct drain *drain) {
    free(drain);
}

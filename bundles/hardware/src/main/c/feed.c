#include "feed.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* From here on the count may have hit its ceiling, and says nothing about time. */
    NEARLY_FULL_WORDS = FIFO_WORDS - 32,
    /* With this many more words waiting at the end of a burst, reading on is cheaper than sleeping and waking. */
    READ_ON_WORDS = 32,
    /* After a stall, boards take turns with this many words, or the last would overrun while the first is emptied. */
    TURN_WORDS = FIFO_WORDS / 4,
    MAX_FRUITLESS_RESTARTS = 8,
};

/* The status register, which was read between two times. */
struct timed_status {
    struct status status;
    int64_t before_nanos, after_nanos;
};

static size_t bytes_of(int64_t words) {
    return (size_t) words * sizeof(uint16_t);
}

/* Long division, for up to 1023 frames. ARMv6 cannot divide, and Debian's routine for that needs ARMv7. */
static int whole_frames(const struct feed *feed, int words) {
    int frames = 0;
    for (int bit = FIFO_WORDS; bit > 0; bit >>= 1) {
        if ((frames | bit) * feed->scan.frame_words <= words) {
            frames |= bit;
        }
    }
    return frames;
}

static void end(struct feed *feed, enum state cause) {
    atomic_store(&feed->state, (int) cause);
}

void feed_start(struct feed *feed) {
    int64_t before_nanos = now_nanos();
    write_config(&feed->board, (int) feed->scan.run_word);
    feed->last_word_nanos = now_nanos();
    feed->header.start_earliest_nanos = before_nanos;
    feed->header.start_latest_nanos = feed->last_word_nanos;
    feed->header.first_missing_nanos = before_nanos;
    feed->header.first_frame = 0;
    feed->held_words = 0;
    feed->stop_seen = false;
    feed->restarting = false;
    feed->awaiting_trigger = feed->scan.run_word & EXTERNAL_TRIGGER;
    feed->run_bit_counts = !feed->awaiting_trigger;
    feed->due_nanos = before_nanos + feed->scan.poll_nanos;
}

void feed_stop(struct feed *feed) {
    /* Worth a try even on a bus that has failed once. */
    feed->board.failed = false;
    write_config(&feed->board, (int) feed->scan.config_word);
}

static bool expects(const struct feed *feed, struct status status, int position) {
    int in_frame = position - whole_frames(feed, position) * (int) feed->scan.frame_words;
    return status.count > 0 && status.count <= FIFO_WORDS && status.channel == feed->scan.channel_order[in_frame];
}

static struct timed_status time_status(struct feed *feed) {
    int64_t before_nanos = now_nanos();
    struct status status = read_status(&feed->board);
    return (struct timed_status){status, before_nanos, now_nanos()};
}

/*
 * Reads the words that a status counted. Unless other boards wait, it goes on with later ones while many more arrive,
 * and leaves the last such status in `counted`. Returns the number of words. The channel is checked before the first
 * word and before the last, so a slip anywhere between is caught, and gives -1.
 */
static int read_burst(struct feed *feed, struct timed_status *counted, bool others_wait) {
    int at = feed->held_words;
    if (!expects(feed, counted->status, at)) {
        return -1;
    }
    while (true) {
        for (int last = at + counted->status.count - 1; at < last; at++) {
            feed->words[at] = read_fifo(&feed->board);
        }
        struct timed_status next = time_status(feed);
        if (!expects(feed, next.status, at)) {
            return -1;
        }
        if (others_wait || next.status.count < READ_ON_WORDS || at + next.status.count > MAX_BURST_WORDS) {
            feed->words[at] = read_fifo(&feed->board);
            return at + 1 - feed->held_words;
        }
        *counted = next;
    }
}

static void deliver(struct feed *feed, int count, int64_t next_missing_nanos, int64_t present_nanos) {
    struct header *header = &feed->header;
    feed->last_word_nanos = present_nanos;
    if (feed->awaiting_trigger) {
        feed->awaiting_trigger = false;
        header->start_latest_nanos = present_nanos;
    }
    int frames = whole_frames(feed, feed->held_words + count);
    int whole_words = frames * (int) feed->scan.frame_words;
    feed->held_words += count - whole_words;
    if (frames == 0) {
        return;
    }
    header->frames = frames;
    header->next_missing_nanos = next_missing_nanos;
    header->last_present_nanos = present_nanos;
    if (!ring_offer(&feed->ring, header, sizeof *header, feed->words, bytes_of(whole_words))) {
        header->dropped_frames += frames;
    }
    header->first_frame += frames;
    memmove(feed->words, feed->words + whole_words, bytes_of(feed->held_words));
    feed->fruitless_restarts = 0;
}

static void lose(struct feed *feed, enum state cause) {
    if (!feed->scan.restart_after_loss) {
        end(feed, cause);
    } else if (++feed->fruitless_restarts > MAX_FRUITLESS_RESTARTS) {
        end(feed, STUCK);
    } else {
        write_config(&feed->board, (int) feed->scan.config_word);
        feed->restarting = true;
        feed->due_nanos = now_nanos() + SETTLE_NANOS;
    }
}

static void poll_board(struct feed *feed, bool others_wait) {
    struct timed_status counted = time_status(feed);
    bool takes_turns = others_wait && counted.status.count > 2 * TURN_WORDS && counted.status.count <= FIFO_WORDS;
    if (takes_turns) {
        counted.status.count = TURN_WORDS;
    }
    int count = counted.status.count == 0 ? 0 : read_burst(feed, &counted, others_wait);
    int run_byte = read_run_byte(&feed->board);
    if (counted.status.count > FIFO_WORDS || run_byte == FLOATING_BYTE) {
        end(feed, GONE);
        return;
    }
    if (count < 0 || (count == 0 && feed->stop_seen)) {
        lose(feed, count < 0 ? OUT_OF_STEP : OVERRUN);
        return;
    }
    feed->run_bit_counts = feed->run_bit_counts || count > 0 || (run_byte & RUN);
    feed->stop_seen = feed->run_bit_counts && !(run_byte & RUN);
    bool hurry = takes_turns || feed->stop_seen || counted.status.count >= NEARLY_FULL_WORDS;
    int64_t missing_nanos = hurry || counted.status.torn ? feed->header.first_missing_nanos : counted.before_nanos;
    if (count > 0) {
        deliver(feed, count, missing_nanos, counted.after_nanos);
    } else if (feed->awaiting_trigger) {
        feed->header.start_earliest_nanos = counted.before_nanos - SETTLE_NANOS;
    } else if (!feed->stop_seen && counted.before_nanos - feed->last_word_nanos > feed->scan.silence_nanos) {
        end(feed, STUCK);
    }
    feed->header.first_missing_nanos = missing_nanos;
    feed->due_nanos = hurry ? counted.after_nanos : counted.before_nanos + feed->scan.poll_nanos;
}

static void restart(struct feed *feed) {
    if (!flush_fifo(&feed->board)) {
        end(feed, read_run_byte(&feed->board) == FLOATING_BYTE ? GONE : STUCK);
        return;
    }
    /* A board that lost power for a moment looks like one that overran, but has forgotten its divider. */
    write_divider(&feed->board, (int) feed->scan.divider);
    feed->header.segment++;
    feed_start(feed);
}

void feed_serve(struct feed *feed, bool others_wait) {
    if (feed->restarting) {
        restart(feed);
    } else {
        poll_board(feed, others_wait);
    }
}

struct feed *feed_create(struct bus *bus, const struct scan *scan) {
    struct feed *feed = calloc(1, sizeof *feed);
    if (!feed || !ring_create(&feed->ring, bytes_of(scan->ring_words))) {
        free(feed);
        return NULL;
    }
    feed->scan = *scan;
    feed->board = (struct registers){.bus = bus, .base = (int) scan->address, .wide = scan->wide_cycles};
    atomic_init(&feed->state, RUNNING);
    return feed;
}

int tsadc_feed_take(struct feed *feed) {
    size_t at = 0;
    struct header header;
    while (at + sizeof header + sizeof feed->words <= sizeof feed->batch &&
           ring_take(&feed->ring, &header, sizeof header)) {
        size_t bytes = bytes_of(header.frames * feed->scan.frame_words);
        memcpy(feed->batch + at, &header, sizeof header);
        ring_take(&feed->ring, feed->batch + at + sizeof header, bytes);
        at += sizeof header + ((bytes + 7) & ~(size_t) 7);
    }
    return (int) at;
}

int tsadc_feed_state(struct feed *feed) {
    return atomic_load(&feed->state);
}

void feed_destroy(struct feed *feed) {
    ring_destroy(&feed->ring);
    free(feed);
}

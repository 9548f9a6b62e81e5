#include "feed.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* From here on the count may have hit its ceiling, and says nothing about time. */
    NEARLY_FULL_WORDS = FIFO_WORDS - 32,
    MAX_FRUITLESS_RESTARTS = 8,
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
    feed->due_nanos = before_nanos + feed->scan.poll_nanos;
}

void feed_stop(struct feed *feed) {
    /* Worth a try even on a bus that has failed once. */
    feed->board.failed = false;
    write_config(&feed->board, (int) feed->scan.config_word);
}

static bool expects(const struct feed *feed, struct status status, int position) {
    int in_frame = position - whole_frames(feed, position) * (int) feed->scan.frame_words;
    return status.count > 0 && status.count <= FIFO_WORDS && status.channel == feed->channel_order[in_frame];
}

/* Checks the channel before the first word and before the last, so a slip anywhere between is caught. */
static bool read_burst(struct feed *feed, struct status status) {
    int last = feed->held_words + status.count - 1;
    if (!expects(feed, status, feed->held_words)) {
        return false;
    }
    for (int i = feed->held_words; i < last; i++) {
        feed->words[i] = read_fifo(&feed->board);
    }
    if (!expects(feed, read_status(&feed->board), last)) {
        return false;
    }
    feed->words[last] = read_fifo(&feed->board);
    return true;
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

static void poll_board(struct feed *feed) {
    int64_t before_nanos = now_nanos();
    struct status status = read_status(&feed->board);
    int64_t after_nanos = now_nanos();
    bool in_step = status.count == 0 || read_burst(feed, status);
    int run_byte = read_run_byte(&feed->board);
    if (status.count > FIFO_WORDS || run_byte == FLOATING_BYTE) {
        end(feed, GONE);
        return;
    }
    if (!in_step || (status.count == 0 && feed->stop_seen)) {
        lose(feed, in_step ? OVERRUN : OUT_OF_STEP);
        return;
    }
    feed->stop_seen = !(run_byte & RUN);
    bool hurry = feed->stop_seen || status.count >= NEARLY_FULL_WORDS;
    int64_t missing_nanos = hurry || status.torn ? feed->header.first_missing_nanos : before_nanos;
    if (status.count > 0) {
        deliver(feed, status.count, missing_nanos, after_nanos);
    } else if (feed->awaiting_trigger) {
        feed->header.start_earliest_nanos = before_nanos - SETTLE_NANOS;
    } else if (!feed->stop_seen && before_nanos - feed->last_word_nanos > feed->scan.silence_nanos) {
        end(feed, STUCK);
    }
    feed->header.first_missing_nanos = missing_nanos;
    feed->due_nanos = hurry ? after_nanos : before_nanos + feed->scan.poll_nanos;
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

void feed_serve(struct feed *feed) {
    if (feed->restarting) {
        restart(feed);
    } else {
        poll_board(feed);
    }
}

struct feed *tsadc_feed_create(struct bus *bus, const struct scan *scan, const uint8_t *channel_order) {
    struct feed *feed = calloc(1, sizeof *feed);
    if (!feed || !ring_create(&feed->ring, bytes_of(scan->ring_words))) {
        free(feed);
        return NULL;
    }
    feed->scan = *scan;
    memcpy(feed->channel_order, channel_order, (size_t) scan->frame_words);
    feed->board = (struct registers){.bus = bus, .base = (int) scan->address, .wide = scan->wide_cycles};
    atomic_init(&feed->state, RUNNING);
    return feed;
}

int tsadc_feed_take(struct feed *feed, struct header *header, uint16_t *words) {
    if (!ring_take(&feed->ring, header, sizeof *header)) {
        return 0;
    }
    int count = (int) (header->frames * feed->scan.frame_words);
    ring_take(&feed->ring, words, bytes_of(count));
    return count;
}

int tsadc_feed_state(struct feed *feed) {
    return atomic_load(&feed->state);
}

void tsadc_feed_destroy(struct feed *feed) {
    ring_destroy(&feed->ring);
    free(feed);
}

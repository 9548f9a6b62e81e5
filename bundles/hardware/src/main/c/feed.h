/* Reads one board's FIFO in bursts, and passes on only whole frames that are in step. The twin of JavaFeed.java. */
#pragma once

#include "registers.h"
#include "ring.h"

enum {
    MAX_FRAME_WORDS = 24,
    /* A full FIFO, after what was left of a frame from the poll before. */
    MAX_BURST_WORDS = FIFO_WORDS + MAX_FRAME_WORDS,
    /* As in BurstBatch.java. */
    BATCH_BYTES = 16384,
};

/* In the order of Feed.State. */
enum state { RUNNING, OVERRUN, OUT_OF_STEP, STUCK, GONE };

/* Java passes this as an array of longs: see NativeDrain.settingsOf. */
struct scan {
    int64_t address, wide_cycles, config_word, run_word, divider, restart_after_loss;
    int64_t poll_nanos, silence_nanos, ring_words, frame_words, channel_order[MAX_FRAME_WORDS];
};

/* Java receives this as an array of longs. Burst.java says what the fields mean. */
struct header {
    int64_t segment, start_earliest_nanos, start_latest_nanos, first_frame, frames, dropped_frames;
    int64_t first_missing_nanos, next_missing_nanos, last_present_nanos;
};

struct feed {
    /* What Java has taken from the ring. It comes first, so that Java finds it at the feed's address. */
    char batch[BATCH_BYTES];
    struct scan scan;
    struct ring ring;
    atomic_int state;

    /* The rest belongs to the drain's thread. */
    struct feed *next;
    struct registers board;
    struct header header;
    uint16_t words[MAX_BURST_WORDS];
    int held_words;
    int fruitless_restarts;
    int64_t due_nanos;
    int64_t last_word_nanos;
    bool awaiting_trigger, stop_seen, restarting;
    /* A board that waits for its trigger may show a clear run bit. That means a stop only once the board has run. */
    bool run_bit_counts;
};

/* For the drain's thread. */
void feed_start(struct feed *feed);
void feed_serve(struct feed *feed, bool others_wait);
void feed_stop(struct feed *feed);

/* The rest is for one other thread at a time. Creating returns null if there is no memory. */
struct feed *feed_create(struct bus *bus, const struct scan *scan);
void feed_destroy(struct feed *feed);

/*
 * Fills the batch with the oldest bursts, since a call from Java costs far more than a copy, and returns its bytes.
 * Each burst is a header and then words, padded to a multiple of eight bytes.
 */
EXPORT int tsadc_feed_take(struct feed *feed);
EXPORT int tsadc_feed_state(struct feed *feed);

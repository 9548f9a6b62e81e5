/* Reads one board's FIFO in bursts, and passes on only whole frames that are in step. The twin of JavaFeed.java. */
#pragma once

#include "registers.h"
#include "ring.h"

enum { MAX_FRAME_WORDS = 24 };

/* In the order of Feed.State. */
enum state { RUNNING, OVERRUN, OUT_OF_STEP, STUCK, GONE };

/* Java passes this as an array of longs: see NativeDrain.settingsOf. */
struct scan {
    int64_t address, wide_cycles, config_word, run_word, divider, restart_after_loss;
    int64_t poll_nanos, silence_nanos, ring_words, frame_words;
};

/* Java receives this as an array of longs. Burst.java says what the fields mean. */
struct header {
    int64_t segment, start_earliest_nanos, start_latest_nanos, first_frame, frames, dropped_frames;
    int64_t first_missing_nanos, next_missing_nanos, last_present_nanos;
};

struct feed {
    struct scan scan;
    uint8_t channel_order[MAX_FRAME_WORDS];
    struct ring ring;
    atomic_int state;

    /* The rest belongs to the drain's thread. */
    struct feed *next;
    struct registers board;
    struct header header;
    /* A full FIFO, after what was left of a frame from the poll before. */
    uint16_t words[FIFO_WORDS + MAX_FRAME_WORDS];
    int held_words;
    int fruitless_restarts;
    int64_t due_nanos;
    int64_t last_word_nanos;
    bool awaiting_trigger, stop_seen, restarting;
};

/* For the drain's thread. */
void feed_start(struct feed *feed);
void feed_serve(struct feed *feed);
void feed_stop(struct feed *feed);

/* For one other thread at a time. Creating returns null if there is no memory; taking, a count of words. */
EXPORT struct feed *tsadc_feed_create(struct bus *bus, const struct scan *scan, const uint8_t *channel_order);
EXPORT int tsadc_feed_take(struct feed *feed, struct header *header, uint16_t *words);
EXPORT int tsadc_feed_state(struct feed *feed);
EXPORT void tsadc_feed_destroy(struct feed *feed);

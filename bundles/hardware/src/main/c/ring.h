/* A bounded queue of bytes from one thread to one other. Neither ever waits for the other. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>

#include "platform.h"

struct ring {
    char *bytes;
    size_t capacity;
    /* Positions in the bytes. They are equal when the ring is empty, so one byte always stays free. */
    atomic_size_t written;
    atomic_size_t read;
};

/* Returns false if there is no memory. */
bool ring_create(struct ring *ring, size_t capacity);
void ring_destroy(struct ring *ring);

/* Adds both parts as one, or returns false and adds nothing. */
bool ring_offer(struct ring *ring, const void *head, size_t head_bytes, const void *body, size_t body_bytes);

/* Removes one part, or returns false if the ring is empty. */
bool ring_take(struct ring *ring, void *into, size_t bytes);

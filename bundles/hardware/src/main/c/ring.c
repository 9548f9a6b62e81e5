#include "ring.h"

#include <stdlib.h>
#include <string.h>

bool ring_create(struct ring *ring, size_t capacity) {
    ring->bytes = malloc(capacity);
    ring->capacity = capacity;
    atomic_init(&ring->written, 0);
    atomic_init(&ring->read, 0);
    if (ring->bytes) {
        /* Touches each page now, since a page fault can wait for other threads. Zeros would be optimized away. */
        memset(ring->bytes, 0xFF, capacity);
    }
    return ring->bytes;
}

void ring_destroy(struct ring *ring) {
    free(ring->bytes);
}

static size_t before_wrap(const struct ring *ring, size_t at, size_t bytes) {
    return bytes < ring->capacity - at ? bytes : ring->capacity - at;
}

static size_t after(const struct ring *ring, size_t at, size_t bytes) {
    return at + bytes < ring->capacity ? at + bytes : at + bytes - ring->capacity;
}

static size_t copy_in(struct ring *ring, size_t at, const char *from, size_t bytes) {
    size_t first = before_wrap(ring, at, bytes);
    memcpy(ring->bytes + at, from, first);
    memcpy(ring->bytes, from + first, bytes - first);
    return after(ring, at, bytes);
}

bool ring_offer(struct ring *ring, const void *head, size_t head_bytes, const void *body, size_t body_bytes) {
    size_t at = atomic_load(&ring->written);
    size_t read = atomic_load(&ring->read);
    size_t room = read > at ? read - at : ring->capacity - at + read;
    if (head_bytes + body_bytes >= room) {
        return false;
    }
    at = copy_in(ring, at, head, head_bytes);
    atomic_store(&ring->written, copy_in(ring, at, body, body_bytes));
    return true;
}

bool ring_take(struct ring *ring, void *into, size_t bytes) {
    size_t at = atomic_load(&ring->read);
    if (at == atomic_load(&ring->written)) {
        return false;
    }
    size_t first = before_wrap(ring, at, bytes);
    memcpy(into, ring->bytes + at, first);
    memcpy((char *) into + first, ring->bytes, bytes - first);
    atomic_store(&ring->read, after(ring, at, bytes));
    return true;
}

/* Files as people save them, delivered as UTF-8: gzip is unpacked, a byte-order mark is dropped and
 * UTF-16 that has one is converted. Other bytes pass through. A read asks for input only while it
 * has nothing to deliver, so a dialogue over a pipe never waits for text that has not been typed.
 */
#pragma once

#include "support/arena.h"

/* Fills part of the buffer. Returns the number of bytes, 0 at the end, or -1 with errno set. */
typedef ptrdiff_t source_callback(void *data, char *buffer, size_t size);

/* The callback for input that is in memory. Its data is a `source_rest`, which it uses up. */
typedef struct {
  const char *at;
  size_t len;
} source_rest;
ptrdiff_t source_from_memory(void *data, char *out, size_t size);

typedef struct source source;

source *source_new(arena *mem, source_callback *read, void *data);
/* 0 at the end. Fails on input that cannot be read or decoded. */
size_t source_read(source *s, char *buffer, size_t size);

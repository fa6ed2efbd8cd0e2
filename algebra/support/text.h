/* A string under construction. */
#pragma once

#include "support/vector.h"

typedef struct {
  arena *mem;
  char *at;
  size_t len, cap;
} text;

void text_bytes(text *out, const char *bytes, size_t length);
void text_add(text *out, const char *string);
void text_format(text *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline const char *text_string(const text *t) { return t->len ? t->at : ""; }

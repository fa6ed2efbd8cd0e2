#include "support/text.h"

#include "support/budget.h"

#include <string.h>

void text_bytes(text *out, const char *bytes, size_t length) {
  work(out->mem, 1 + length / 16);
  if (out->len + length >= out->cap) {
    size_t cap = 2 * (out->len + length) + 32;
    char *grown = arena_take(out->mem, cap);
    if (out->len)
      memcpy(grown, out->at, out->len);
    out->at = grown;
    out->cap = cap;
  }
  memcpy(out->at + out->len, bytes, length);
  out->len += length;
  out->at[out->len] = '\0';
}

void text_add(text *out, const char *string) { text_bytes(out, string, strlen(string)); }

void text_format(text *out, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *piece = arena_vformat(out->mem, format, arguments);
  va_end(arguments);
  text_add(out, piece);
}

#include "parser/source.h"

#include "support/budget.h"
#include "support/vector.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <zlib.h>

enum { BUFFER_SIZE = 1 << 16 };

typedef struct {
  unsigned char *bytes;
  size_t start, end;
} buffer;

struct source {
  arena *mem;
  source_callback *read;
  void *data;
  buffer packed, plain, decoded;
  z_stream *gzip;
  bool in_member; /* of the gzip stream */
  bool has_begun;
  iconv_t *utf16; /* NULL unless the text is in that encoding */
};

ptrdiff_t source_from_memory(void *data, char *out, size_t size) {
  source_rest *rest = data;
  size_t length = smaller(size, rest->len);
  memcpy(out, rest->at, length);
  *rest = (source_rest){rest->at + length, rest->len - length};
  return (ptrdiff_t)length;
}

source *source_new(arena *mem, source_callback *read, void *data) {
  source *s = NEW(mem, source);
  *s =
      (source){.mem = mem, .read = read, .data = data, .plain.bytes = arena_take(mem, BUFFER_SIZE)};
  return s;
}

static size_t available(const buffer *b) { return b->end - b->start; }

static void compact(buffer *b) {
  memmove(b->bytes, b->bytes + b->start, available(b));
  b->end -= b->start;
  b->start = 0;
}

static _Noreturn void fail_with_errno(const source *s, const char *what) {
  char reason[128];
  fail(s->mem, (position){0}, "%s: %s", what, strerror_r(errno, reason, sizeof reason));
}

static bool read_into(source *s, buffer *b) {
  compact(b);
  ptrdiff_t count = s->read(s->data, (char *)b->bytes + b->end, BUFFER_SIZE - b->end);
  if (count < 0)
    fail_with_errno(s, "cannot read the input");
  b->end += (size_t)count;
  return count > 0;
}

static void require_success(const source *s, const z_stream *z, int status) {
  if (status == Z_MEM_ERROR)
    unwind(s->mem, STOP_MEMORY);
  if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
    fail(s->mem, (position){0}, "the gzip data %s: %s",
         status == Z_DATA_ERROR ? "is damaged" : "cannot be unpacked",
         z->msg ? z->msg : zError(status));
}

static bool inflate_more(source *s) {
  compact(&s->plain);
  for (size_t before = s->plain.end;;) {
    work(s->mem, 1000);
    z_stream *z = s->gzip;
    while (!s->in_member && available(&s->packed) && !s->packed.bytes[s->packed.start])
      s->packed.start++; /* padding */
    z->next_in = s->packed.bytes + s->packed.start;
    z->avail_in = (uInt)available(&s->packed);
    z->next_out = s->plain.bytes + s->plain.end;
    z->avail_out = (uInt)(BUFFER_SIZE - s->plain.end);
    s->in_member |= z->avail_in > 0;
    int status = inflate(z, Z_SYNC_FLUSH);
    require_success(s, z, status);
    s->packed.start = s->packed.end - z->avail_in;
    s->plain.end = BUFFER_SIZE - z->avail_out;
    if (status == Z_STREAM_END) {
      s->in_member = false;
      inflateReset(z);
    }
    if (s->plain.end > before)
      return true;
    if (available(&s->packed) || read_into(s, &s->packed))
      continue;
    if (s->in_member)
      fail(s->mem, (position){0}, "the gzip data ends early");
    return false;
  }
}

static bool have(source *s, size_t count) {
  while (available(&s->plain) < count)
    if (!(s->gzip ? inflate_more(s) : read_into(s, &s->plain)))
      return false;
  return true;
}

static bool starts_with(source *s, const char *mark) {
  for (size_t i = 0; mark[i]; i++)
    if (!have(s, i + 1) || s->plain.bytes[s->plain.start + i] != (unsigned char)mark[i])
      return false;
  return true;
}

static void end_gzip(void *stream) { inflateEnd(stream); }

static void start_gzip(source *s) {
  enum { GZIP_WINDOW = 16 + MAX_WBITS };
  z_stream *z = NEW(s->mem, z_stream);
  require_success(s, z, inflateInit2(z, GZIP_WINDOW));
  arena_defer(s->mem, end_gzip, z);
  s->gzip = z;
  s->packed = s->plain;
  s->plain = (buffer){.bytes = arena_take(s->mem, BUFFER_SIZE)};
}

static void end_utf16(void *converter) { iconv_close(*(iconv_t *)converter); }

/* It reads the byte order from the mark. */
static void start_utf16(source *s) {
  iconv_t *converter = NEW(s->mem, iconv_t);
  *converter = iconv_open("UTF-8", "UTF-16");
  if ((intptr_t)*converter == -1)
    fail_with_errno(s, "cannot convert UTF-16");
  arena_defer(s->mem, end_utf16, converter);
  s->utf16 = converter;
  s->decoded.bytes = arena_take(s->mem, BUFFER_SIZE);
}

/* A script opens with ASCII, and in UTF-16 such a character has one byte that is zero. */
static void reject_unmarked_utf16(source *s) {
  const unsigned char *first = have(s, 2) ? s->plain.bytes + s->plain.start : NULL;
  if (first && !first[0] != !first[1])
    fail(
        s->mem, (position){0},
        "the text looks like UTF-16 without a byte-order mark; save it as UTF-8, or with the mark");
}

static void begin(source *s) {
  static const char utf8_mark[] = "\xef\xbb\xbf";
  s->has_begun = true;
  if (starts_with(s, "\x1f\x8b"))
    start_gzip(s);
  if (starts_with(s, utf8_mark))
    s->plain.start += strlen(utf8_mark);
  else if (starts_with(s, "\xff\xfe") || starts_with(s, "\xfe\xff"))
    start_utf16(s);
  else
    reject_unmarked_utf16(s);
}

/* Converts what has arrived. It waits for more only if that is no whole character. */
static void decode_more(source *s) {
  while (!available(&s->decoded) && have(s, 1)) {
    char *in = (char *)s->plain.bytes + s->plain.start, *out = (char *)s->decoded.bytes;
    size_t unread = available(&s->plain), room = BUFFER_SIZE;
    int cause = iconv(*s->utf16, &in, &unread, &out, &room) == (size_t)-1 ? errno : 0;
    s->plain.start = s->plain.end - unread;
    s->decoded.start = 0;
    s->decoded.end = BUFFER_SIZE - room;
    if (available(&s->decoded))
      return; /* an error is met again, once the text before it has been read */
    if (cause == EILSEQ)
      fail(s->mem, (position){0}, "the UTF-16 text has half of a surrogate pair");
    if (cause == EINVAL && !have(s, unread + 1))
      fail(s->mem, (position){0}, "the UTF-16 text ends inside a character");
  }
}

size_t source_read(source *s, char *out, size_t size) {
  if (!s->has_begun)
    begin(s);
  if (s->utf16)
    decode_more(s);
  else
    have(s, 1);
  buffer *from = s->utf16 ? &s->decoded : &s->plain;
  size_t length = smaller(size, available(from));
  memcpy(out, from->bytes + from->start, length);
  from->start += length;
  return length;
}

#include "parser/source.h"

#include "support/budget.h"
#include "support/vector.h"

#include <errno.h>
#include <string.h>
#include <zlib.h>

enum { BUFFER_SIZE = 1 << 16 };

typedef struct {
  unsigned char *bytes;
  size_t start, end;
} buffer;

typedef enum { UNDETECTED, BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

struct source {
  arena *mem;
  source_callback *read;
  void *data;
  buffer packed, plain;
  z_stream *gzip;
  bool in_member; /* of the gzip stream */
  encoding encoding;
  char character[4]; /* the UTF-8 of a UTF-16 character, while it is delivered */
  size_t delivered, length;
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

static bool read_into(source *s, buffer *b) {
  compact(b);
  ptrdiff_t count = s->read(s->data, (char *)b->bytes + b->end, BUFFER_SIZE - b->end);
  if (count < 0) {
    char reason[128];
    fail(s->mem, (position){0}, "cannot read the input: %s",
         strerror_r(errno, reason, sizeof reason));
  }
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

static encoding detect(source *s) {
  static const struct {
    const char *mark;
    encoding encoding;
  } marks[] = {{"\xef\xbb\xbf", BYTES}, {"\xff\xfe", UTF16_LITTLE}, {"\xfe\xff", UTF16_BIG}};
  if (starts_with(s, "\x1f\x8b"))
    start_gzip(s);
  for (size_t i = 0; i < COUNT(marks); i++)
    if (starts_with(s, marks[i].mark)) {
      s->plain.start += strlen(marks[i].mark);
      return marks[i].encoding;
    }
  if (!have(s, 2))
    return BYTES;
  const unsigned char *first = s->plain.bytes + s->plain.start;
  return first[0] && !first[1] ? UTF16_LITTLE : !first[0] && first[1] ? UTF16_BIG : BYTES;
}

static uint32_t next_unit(source *s) {
  if (!have(s, 2))
    fail(s->mem, (position){0}, "the UTF-16 text ends inside a character");
  const unsigned char *unit = s->plain.bytes + s->plain.start;
  s->plain.start += 2;
  return s->encoding == UTF16_BIG ? (uint32_t)unit[0] << 8 | unit[1]
                                  : (uint32_t)unit[1] << 8 | unit[0];
}

static size_t transcode_character(source *s, char *out) {
  static const uint32_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
  uint32_t code = next_unit(s);
  if (code >> 10 == 0x36)
    code = 0x10000 + ((code & 0x3ff) << 10 | (next_unit(s) & 0x3ff));
  size_t length = 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  for (size_t i = length; --i > 0; code >>= 6)
    out[i] = (char)(0x80 | (code & 0x3f));
  out[0] = (char)(leads[length] | code);
  return length;
}

size_t source_read(source *s, char *out, size_t size) {
  if (s->encoding == UNDETECTED)
    s->encoding = detect(s);
  if (s->delivered == s->length && !have(s, 1))
    return 0;
  size_t length = 0;
  if (s->encoding == BYTES) {
    length = smaller(size, available(&s->plain));
    memcpy(out, s->plain.bytes + s->plain.start, length);
    s->plain.start += length;
    return length;
  }
  while (length < size && (!length || s->delivered < s->length || available(&s->plain) >= 2)) {
    if (s->delivered == s->length) {
      s->length = transcode_character(s, s->character);
      s->delivered = 0;
    }
    out[length++] = s->character[s->delivered++];
  }
  return length;
}

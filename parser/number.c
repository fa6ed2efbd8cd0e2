#include "parser/number.h"

#include <stdlib.h>
#include <string.h>

static size_t leading_digits(const char *s) { return strspn(s, "0123456789"); }

bool is_negative_number(const char *name) {
  if (name[0] != '-' || !leading_digits(name + 1))
    return false;
  const char *rest = name + 1 + leading_digits(name + 1);
  return !*rest || (*rest == '.' && !rest[1 + leading_digits(rest + 1)]);
}

static void release(void *value) { mpq_clear(value); }

const term *number_from_text(arena *scratch, term_store *store, const char *digits,
                             position where) {
  size_t length = strlen(digits);
  const char *point = strchr(digits, '.');
  if (!point && length < 10)
    return term_integer(store, strtol(digits, NULL, 10), &int_sort);
  if (length > NUMBER_MAX_DIGITS)
    fail(scratch, where, "a number has more than the limit of %d digits", NUMBER_MAX_DIGITS);
  work(scratch, 10 * length);
  mpq_ptr value = arena_take(scratch, sizeof(mpq_t));
  mpq_init(value);
  arena_defer_if_intact(scratch, release, value);
  if (point) {
    mpz_ui_pow_ui(mpq_denref(value), 10, strlen(point + 1));
    digits = arena_format(scratch, "%.*s%s", (int)(point - digits), digits, point + 1);
  }
  mpz_set_str(mpq_numref(value), digits, 10);
  mpq_canonicalize(value);
  return term_number(store, value, point ? &real_sort : &int_sort);
}

void print_magnitude(text *out, mpz_srcptr n) {
  char *digits = mpz_get_str(arena_take(out->mem, mpz_sizeinbase(n, 10) + 2), 10, n);
  text_add(out, digits + (*digits == '-'));
}

void print_number(text *out, mpq_srcptr value, const sort *s) {
  bool negative = mpq_sgn(value) < 0, fraction = mpz_cmp_ui(mpq_denref(value), 1) != 0;
  text_add(out, negative ? "(- " : "");
  text_add(out, fraction ? "(/ " : "");
  print_magnitude(out, mpq_numref(value));
  text_add(out, s == &real_sort ? ".0" : "");
  if (fraction) {
    text_add(out, " ");
    print_magnitude(out, mpq_denref(value));
    text_add(out, ".0)");
  }
  text_add(out, negative ? ")" : "");
}

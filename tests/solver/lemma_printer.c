/* Prints a certificate that proves the library's lemmas with the given full names. The first
 * argument is the sort of the base of `power`. See test_certificates.py. */
#include "solver/check/certificate/library.h"
#include "solver/script/text/certificate_text.h"
#include "solver/theory/helpers.h"

#include <stdio.h>
#include <string.h>

static void print_lemmas(arena *mem, void *data) {
  char **arguments = data;
  certificate *all = certificate_of(mem, &(problem){.may_be_plain = false}, (assertions){0},
                                    (definitions){0}, (theorems){0}, 0);
  certifier *c = &all->parts;
  const sort *base = strcmp(*arguments, "Real") == 0 ? &real_sort : &int_sort;
  library_bind(c, "power", helper_power(c->store, "power", base));
  library_bind(c, "gcd", helper_gcd(c->store, "gcd"));
  while (*++arguments)
    PUSH(mem, all->clauses, library_find(c, *arguments));
  certificate_complete(all);
  text out = {.mem = mem};
  print_certificate(&out, all, (sort_declarations){0});
  (void)fputs(text_string(&out), stdout);
}

int main(int count, char **arguments) {
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  arena *mem = arena_new(&b);
  bool failed = count < 2 || !mem || attempt(mem, print_lemmas, arguments + 1) != STOP_NONE;
  arena_close(mem);
  rational_thread_exit();
  return failed;
}

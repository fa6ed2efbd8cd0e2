/* Prints a certificate that proves lemmas of the library. See test_certificates.py.
 *
 *   lemma_printer                    lists the entries of law/library.h, each with what it is for
 *   lemma_printer entry NAME FOR     proves all lemmas of one of those
 *   lemma_printer sum SCRIPT         proves those of the sum of the script's `addend`
 *   lemma_printer lemmas NAME...     proves the lemmas on arithmetic and words with these names */
#include "solver/check/certificate/library.h"
#include "solver/script/text/certificate_text.h"
#include "tests/law/addends.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void list_entries(text *out) {
  for (size_t i = 0; library_entries[i]; i++) {
    const library_entry *entry = library_entries[i];
    if (entry->lemmas && entry != &sum_entry)
      text_format(out, "%s %s\n", entry->name,
                  entry->has_base               ? "2 3 10"
                  : entry->subject == OF_NUMBER ? "Int Real"
                                                : "Int");
  }
}

static const declaration *defined(certifier *c, const library_entry *entry, const char *purpose) {
  library_choice choice = {.entry = entry,
                           .subject =
                               entry->subject == OF_CELLS
                                   ? symbol_intern(&c->library->symbols, "Cells")->sort->definition
                               : strcmp(purpose, "Real") == 0 ? &real_sort
                                                              : &int_sort,
                           .base = strtol(purpose, NULL, 10),
                           .callee = entry->callee ? defined(c, entry->callee, purpose) : NULL};
  return library_define(c->store, certifier_name(c, entry->name), choice);
}

static void add_entry(certificate *all, const char *name, const char *purpose) {
  certifier *c = &all->parts;
  const library_entry *const *entry = library_entries;
  while (strcmp((*entry)->name, name) != 0)
    entry++;
  library_adopt(c, defined(c, *entry, purpose));
  for (const lemma_template *t = (*entry)->lemmas; t->name; t++)
    if (!t->is_recursive)
      PUSH(c->mem, all->clauses, library_find(c, arena_format(c->mem, "%s.%s", t->name, purpose)));
}

static void add_sum(certificate *all, const char *script, sort_declarations *own) {
  certifier *c = &all->parts;
  signature *names = read_declarations(c->mem, script);
  *own = signature_sorts(c->mem, names);
  library_choice choice = sum_of_macro(names, "addend");
  library_adopt(c, library_define(c->store, certifier_name(c, "f"), choice));
  for (const lemma_template *t = sum_entry.lemmas; t->name; t++)
    if (library_has_lemma(c->mem, choice, t))
      PUSH(c->mem, all->clauses, library_find(c, arena_format(c->mem, "%s.1", t->name)));
}

static void print_lemmas(arena *mem, void *data) {
  char **arguments = data;
  text out = {.mem = mem};
  certificate *all = certificate_of(mem, &(problem){.may_be_plain = false}, (assertions){0},
                                    (definitions){0}, (laws){0}, 0);
  sort_declarations own = {0};
  if (!*arguments)
    list_entries(&out);
  else if (strcmp(*arguments, "entry") == 0)
    add_entry(all, arguments[1], arguments[2]);
  else if (strcmp(*arguments, "sum") == 0)
    add_sum(all, arguments[1], &own);
  else
    while (*++arguments)
      PUSH(mem, all->clauses, library_find(&all->parts, *arguments));
  certificate_complete(all);
  if (all->clauses.len)
    print_certificate(&out, all, own);
  (void)fputs(text_string(&out), stdout);
}

int main(int count, char **arguments) {
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  arena *mem = arena_new(&b);
  bool failed = count < 1 || !mem || attempt(mem, print_lemmas, arguments + 1) != STOP_NONE;
  if (failed)
    (void)fprintf(stderr, "%s\n", b.message);
  arena_close(mem);
  rational_thread_exit();
  return failed;
}

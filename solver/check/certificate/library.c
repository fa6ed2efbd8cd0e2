#include "solver/check/certificate/library.h"

#include "parser/command.h"
#include "parser/elaborate.h"
#include "solver/law/addend.h"
#include "solver/law/helpers.h"
#include "solver/theory/evaluate.h"
#include "solver/theory/numbers.h"

#include <ctype.h>
#include <flint/fmpz.h>
#include <stdlib.h>
#include <string.h>

/* Short for the templates. They are expanded, and are in no certificate. */
static const char abbreviations[] =
    "((define-sort Cells () (Array Int Int))"
    " (define-fun magnitude ((x Int)) Int (ite (>= x 0) x (- x)))"
    " (define-fun divides ((d Int) (n Int)) Bool (= n (* d (div n d))))"
    " (define-fun wrapped ((x Int) (least Int) (size Int)) Int"
    "   (- x (* size (div (- x least) size)))))";

signature *library_new(arena *mem) {
  signature *s = script_signature(mem);
  const sexpr *all = template_read(mem, s, NULL, abbreviations);
  FOR_EACH (e, *all)
    command_declare(mem, s, command_classify(mem, e), e);
  return s;
}

const library_entry *library_entry_of(certifier *c, const term *t) {
  if (!term_applies(t, DECLARED_RECURSIVE))
    return NULL;
  if (!set_has(&c->entries, id_of(t->declaration)))
    map_put(c->mem, &c->entries, id_of(t->declaration),
            library_recognize(c->mem, t->declaration).entry);
  return map_get(&c->entries, id_of(t->declaration));
}

bool library_is_long_sum(certifier *c, const term *t) {
  if (library_entry_of(c, t) != &sum_entry)
    return false;
  const term *end = LAST(*t);
  if (term_varies(end))
    return set_has(&c->open_ends, id_of(end));
  value count =
      evaluate(&(evaluator){.mem = c->mem, .assignment = &(assignment){.total = false}}, end);
  return count.known && rational_compare(count.number, rational_of(LONGEST_UNFOLDED)) > 0;
}

static void adopt_sum(certifier *c, const declaration *f) {
  library_choice choice = library_recognize(c->mem, f);
  if (!set_has(&c->sums, id_of(f)))
    index_put(c->mem, &c->sums, id_of(f), c->sums.len + 1);
  addend_bind(c->mem, c->library, &c->fillings, choice.subject, choice.addend);
  symbol_intern(&c->library->symbols, sum_entry.name)->declaration = f;
}

void library_adopt(certifier *c, const declaration *f) {
  const term *call = helper_call(c->store, f, f->parameters);
  if (library_entry_of(c, call) == &sum_entry) {
    adopt_sum(c, f);
    return;
  }
  terms parts = {0};
  term_dependencies(c->mem, call, &(table){0}, &parts);
  FOR_EACH (t, parts) {
    const library_entry *entry = library_entry_of(c, *t);
    if (entry)
      symbol_intern(&c->library->symbols, entry->name)->declaration = (*t)->declaration;
  }
}

static void put(arena *mem, table *known, const char *name, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

static void put(arena *mem, table *known, const char *name, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *filled = arena_vformat(mem, format, arguments);
  va_end(arguments);
  name_entry(mem, known, name)->pointer = filled;
}

static void put_number(arena *mem, table *known, const char *name, rational n) {
  put(mem, known, name, rational_sign(n) < 0 ? "(- %s)" : "%s",
      rational_string(mem, rational_abs(mem, n)));
}

static void further_placeholders(arena *mem, table *known, const char *digits, size_t w,
                                 range values) {
  fmpq read = {0, 1};
  fmpz_set_str(&read.num, digits, 10);
  rational v = rational_adopt(mem, read), size = rational_two_to(mem, w);
  put(mem, known, "v", "%s", digits);
  put(mem, known, "word v", "(_ bv%s %zu)", digits, w);
  put_number(mem, known, "value of v",
             rational_compare(v, values.most) > 0 ? rational_sub(mem, v, size) : v);
  put_number(mem, known, "v-w", rational_sub(mem, v, rational_of((slong)w)));
}

/* From the names in braces to their text, for what follows the template's name. */
static table placeholders(arena *mem, const certifier *c, const char *purpose) {
  table known = table_copy(mem, &c->fillings);
  put(mem, &known, "sum", "%s", purpose);
  put(mem, &known, isdigit((unsigned char)*purpose) ? "base" : "sort", "%s", purpose);
  if (*purpose != 'u' && *purpose != 's')
    return known;
  char *rest;
  size_t w = strtoul(purpose + 1, &rest, 10), low = w / 2;
  range values = word_range(mem, w, *purpose == 's');
  put(mem, &known, "s", "%c", *purpose);
  put(mem, &known, "extend", *purpose == 's' ? "sign_extend" : "zero_extend");
  put(mem, &known, "w", "%zu", w);
  put(mem, &known, "w-1", "%zu", w - 1);
  put(mem, &known, "w-2", "%zu", larger(w, 2) - 2);
  put(mem, &known, "sw", "%c%zu", *purpose, w);
  put(mem, &known, "W", "(_ BitVec %zu)", w);
  put(mem, &known, "0", "(_ bv0 %zu)", w);
  put(mem, &known, "1", "(_ bv1 %zu)", w);
  put(mem, &known, "value", "value.%c%zu", *purpose, w);
  put_number(mem, &known, "least", values.least);
  put_number(mem, &known, "most", values.most);
  put_number(mem, &known, "size", rational_two_to(mem, w));
  /* The halves: their widths, their operators, and the weight of the high one. */
  put(mem, &known, "h", "%zu", w - low);
  put(mem, &known, "l", "%zu", low);
  put(mem, &known, "high", "(_ extract %zu %zu)", w - 1, low);
  put(mem, &known, "low", "(_ extract %zu 0)", larger(low, 1) - 1);
  put_number(mem, &known, "weight", rational_two_to(mem, low));
  if (*rest)
    further_placeholders(mem, &known, rest + 1, w, values);
  return known;
}

static const lemma_template *template_among(const lemma_template *t, const char *name) {
  size_t length = strcspn(name, ".");
  for (; name[length] && t && t->name; t++)
    if (strlen(t->name) == length && !strncmp(t->name, name, length))
      return t;
  return NULL;
}

static const lemma_template *template_for(const char *name) {
  const lemma_template *t = template_among(word_lemmas, name);
  t = t ? t : template_among(arithmetic_lemmas, name);
  for (size_t i = 0; !t && library_entries[i]; i++)
    t = template_among(library_entries[i]->lemmas, name);
  return t;
}

static void load(certifier *c, symbol *name);

static void load_mentioned(certifier *c, const sexpr *e, const symbol *own) {
  if (e->kind == SEXPR_SYMBOL && e->symbol != own)
    load(c, e->symbol);
  for (size_t i = 0; e->kind == SEXPR_LIST && i < e->len; i++)
    load_mentioned(c, &e->at[i], own);
}

enum { PARAMETERS, STATEMENT, HINTS, MEASURE };

/* The value of a word is written as recursive too, so that solvers do not expand it at each use. */
static void make_function(certifier *c, symbol *name, terms parameters, const lemma_template *t,
                          const sexpr *body) {
  declaration *f = helper_new(c->store, certifier_name(c, name->name), parameters,
                              t->is_recursive ? parameters.at[0]->sort : &int_sort);
  name->declaration = f;
  f->unfolding = elaborate_as(c->mem, c->library, body, f->range);
  if (!t->is_recursive)
    index_put(c->mem, &c->readings, id_of(f), strchr(name->name, '.')[1] == 's');
}

static void make_lemma(certifier *c, symbol *name, terms parameters, const lemma_template *t,
                       const sexpr *parts) {
  lemma *l = lemma_new(c, certifier_name(c, name->name), parameters,
                       elaborate_as(c->mem, c->library, &parts[STATEMENT], &bool_sort));
  name->declaration = &l->function;
  FOR_EACH (hint, parts[HINTS])
    PUSH(c->mem, l->hints, elaborate_term(c->mem, c->library, hint));
  l->proof = t->is_sought                    ? PROOF_SOUGHT
             : l->hints.len && !t->is_direct ? PROOF_LINEAR
                                             : PROOF_COMPLETE;
  l->facts = t->facts;
  if (t->measure)
    lemma_by_induction(c, l, elaborate_term(c->mem, c->library, &parts[MEASURE]));
}

static void load(certifier *c, symbol *name) {
  const lemma_template *t = name->declaration ? NULL : template_for(name->name);
  if (!t)
    return;
  arena *scratch = arena_open(c->mem);
  table known = placeholders(scratch, c, strchr(name->name, '.') + 1);
  const table_entry *width = name_find(&known, "w");
  bool is_bit = width && !strcmp(width->pointer, "1");
  const sexpr *e =
      template_read(scratch, c->library, &known,
                    arena_format(scratch, "((%s) %s (%s) %s)", t->parameters,
                                 is_bit && t->for_one_bit ? t->for_one_bit : t->statement,
                                 t->hints && !(is_bit && t->by_halves) ? t->hints : "",
                                 t->measure ? t->measure : ""));
  load_mentioned(c, e, name);
  size_t mark = signature_mark(c->library);
  terms parameters = elaborate_binders(scratch, c->library, &e->at[PARAMETERS]);
  if (t->for_one_bit || t->is_recursive)
    make_function(c, name, parameters, t, &e->at[STATEMENT]);
  else
    make_lemma(c, name, parameters, t, e->at);
  signature_unbind(c->library, mark);
  arena_close(scratch);
}

const declaration *library_find(certifier *c, const char *name) {
  symbol *s = symbol_intern(&c->library->symbols, name);
  load(c, s);
  assert(s->declaration);
  return s->declaration;
}

static const char *full_name(certifier *c, const law *which) {
  size_t number = index_get(&c->sums, id_of(which->function));
  return number == NONE ? which->name
                        : arena_format(c->mem, "%.*s.%zu", (int)strcspn(which->name, "."),
                                       which->name, number);
}

const lemma *library_lemma_for(certifier *c, const law *which) {
  if (!set_has(&c->sums, id_of(which->function)) ||
      !symbol_intern(&c->library->symbols, full_name(c, which))->declaration)
    library_adopt(c, which->function);
  return map_get(&c->lemmas, id_of(library_find(c, full_name(c, which))));
}

const term *library_apply(certifier *c, terms arguments, const char *format, ...) {
  va_list list;
  va_start(list, format);
  const char *name = arena_vformat(c->mem, format, list);
  va_end(list);
  const declaration *f = library_find(c, name);
  assert(f->domain.len == arguments.len);
  return term_apply(c->store, f, arguments, f->range);
}

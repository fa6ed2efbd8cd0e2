#include "solver/law/library.h"

#include "parser/elaborate.h"
#include "solver/law/addend.h"
#include "solver/law/helpers.h"

#include <string.h>

const library_entry *const library_entries[] = {&power_entry,   &gcd_entry, &is_power_entry,
                                                &scaled_entry,  &sum_entry, &tally_entry,
                                                &adds_up_entry, NULL};

const char *library_suffix(arena *mem, library_choice choice) {
  if (choice.entry->has_base)
    return arena_format(mem, "%ld", choice.base);
  return choice.subject == &real_sort ? "Real" : "Int";
}

/* The names and the fillings with which an entry's text is read. */
typedef struct {
  signature *names;
  table fillings;
} context;

static void bind_function(const context *c, const library_entry *entry, const declaration *f) {
  symbol_intern(&c->names->symbols, entry->name)->declaration = f;
}

static context context_for(arena *mem, library_choice choice) {
  context c = {.names = signature_new(mem)};
  name_entry(mem, &c.fillings, choice.entry->has_base ? "base" : "sort")->pointer =
      library_suffix(mem, choice);
  if (choice.entry->subject == OF_CELLS)
    signature_bind_sort(c.names, symbol_intern(&c.names->symbols, "Cells"), choice.subject);
  if (choice.entry->subject == OF_ANY_CELLS)
    addend_bind(mem, c.names, &c.fillings, choice.subject, choice.addend);
  if (choice.entry->callee)
    bind_function(&c, choice.entry->callee, choice.callee);
  return c;
}

const declaration *library_define(term_store *store, const char *name, library_choice choice) {
  arena *mem = store->mem;
  const library_entry *entry = choice.entry;
  context c = context_for(mem, choice);
  const sexpr *e = template_read(
      mem, c.names, &c.fillings,
      arena_format(mem, "((%s) %s %s)", entry->parameters, entry->range, entry->body));
  terms parameters = elaborate_binders(mem, c.names, &e->at[0]);
  declaration *f = helper_new(store, name, parameters, elaborate_sort(mem, c.names, &e->at[1]));
  bind_function(&c, entry, f);
  f->unfolding = term_import(mem, store, elaborate_as(mem, c.names, &e->at[2], f->range));
  return f;
}

bool library_has_lemma(arena *mem, library_choice choice, const lemma_template *t) {
  return !t->needs || (addend_traits(mem, choice.addend) & t->needs) == t->needs;
}

laws library_laws(term_store *store, const declaration *f, library_choice choice) {
  arena *mem = store->mem;
  context c = context_for(mem, choice);
  bind_function(&c, choice.entry, f);
  laws all = {0};
  for (const lemma_template *t = choice.entry->lemmas; t && t->name; t++) {
    if (!t->triggers || !library_has_lemma(mem, choice, t))
      continue;
    const sexpr *e = template_read(
        mem, c.names, &c.fillings,
        arena_format(mem, "((%s) %s (%s))", t->parameters, t->statement, t->triggers));
    size_t mark = signature_mark(c.names);
    law one = {.name = arena_format(mem, "%s.%s", t->name, library_suffix(mem, choice)),
               .function = f,
               .parameters = elaborate_binders(mem, c.names, &e->at[0]),
               .matching = t->matching,
               .is_the_librarys = true};
    table imported = {0};
    one.statement = term_map(mem, store, elaborate_as(mem, c.names, &e->at[1], &bool_sort), NULL,
                             NULL, &imported);
    FOR_EACH (trigger, e->at[2])
      PUSH(mem, one.triggers,
           term_map(mem, store, elaborate_term(mem, c.names, trigger), NULL, NULL, &imported));
    signature_unbind(c.names, mark);
    PUSH(mem, all, one);
  }
  return all;
}

/* Whether they agree in all but their arguments. */
static bool has_same_operator(const term *own, const term *t, const table *images) {
  if (own->op != t->op || own->len != t->len || !sort_equal(own->sort, t->sort))
    return false;
  switch (own->op) {
  case OP_NUMBER:
    return mpq_equal(own->value, t->value);
  case OP_BITVECTOR:
    return own->word.kind == t->word.kind && own->word.low == t->word.low;
  case OP_FOREIGN:
    return strcmp(own->name, t->name) == 0;
  case OP_APPLY: {
    const declaration *image = map_get(images, id_of(own->declaration));
    return t->declaration == (image ? image : own->declaration);
  }
  default:
    return own->op != OP_VARIABLE;
  }
}

/* `images` leads from the variables and the function of `own` to those of `t`, and from its parts
 * to the copies that are known. */
static bool is_copy(arena *mem, const term *own, const term *t, table *images) {
  work(mem, 2);
  if (map_get(images, id_of(own)) == t)
    return true;
  if (!has_same_operator(own, t, images))
    return false;
  for (size_t i = 0; i < own->len; i++) {
    if (term_is_binder(own) && i + 1 < own->len && t->at[i]->op == OP_VARIABLE &&
        !set_has(images, id_of(t->at[i])))
      map_put(mem, images, id_of(own->at[i]), t->at[i]);
    if (!is_copy(mem, own->at[i], t->at[i], images))
      return false;
  }
  map_put(mem, images, id_of(own), t);
  return true;
}

static bool is_defined_as(arena *mem, const declaration *f, library_choice choice) {
  const declaration *own = library_define(term_store_new(mem), "", choice);
  table images = {0};
  map_put(mem, &images, id_of(own), f);
  bool same = own->parameters.len == f->parameters.len && sort_equal(own->range, f->range);
  for (size_t i = 0; same && i < f->parameters.len; i++) {
    same = set_add(mem, &images, id_of(f->parameters.at[i]));
    map_put(mem, &images, id_of(own->parameters.at[i]), f->parameters.at[i]);
  }
  return same && is_copy(mem, own->unfolding, f->unfolding, &images);
}

/* Whether the entry's text can be read with this choice. */
static bool is_readable(arena *mem, library_choice choice) {
  const library_entry *entry = choice.entry;
  const sort *s = choice.subject;
  if (entry->subject == OF_ANY_CELLS) /* addend_of has found no addend */
    return false;
  bool fits = entry->subject == OF_CELLS
                  ? sort_is_row(s) && s->arguments.at[1] == &int_sort
                  : s == &int_sort || (s == &real_sort && entry->subject == OF_NUMBER);
  if (!fits || entry->has_base != (choice.base > 1) || !entry->callee != !choice.callee)
    return false;
  library_choice inner = {.entry = entry->callee, .subject = s};
  return !entry->callee ||
         (choice.callee->group.len && choice.callee->domain.len &&
          choice.callee->domain.at[0] == s && is_defined_as(mem, choice.callee, inner));
}

static library_choice recognized_sum(arena *mem, const declaration *f) {
  bool ends = helper_is_one(f) || (f->ends_where && f->ends_where->op == OP_TRUE);
  addend t = ends ? addend_of(mem, f) : (addend){0};
  if (!t.body)
    return (library_choice){0};
  library_choice choice = {.entry = &sum_entry, .subject = f->parameters.at[0]->sort, .addend = t};
  arena *scratch = arena_open(mem);
  bool is_sum = is_defined_as(scratch, f, choice);
  arena_close(scratch);
  return is_sum ? choice : (library_choice){0};
}

library_choice library_recognize(arena *mem, const declaration *f) {
  library_choice sum = recognized_sum(mem, f);
  if (sum.entry)
    return sum;
  if (!helper_is_one(f) || !f->domain.len ||
      (!sort_is_numeric(f->domain.at[0]) && f->domain.at[0]->kind != SORT_ARRAY))
    return (library_choice){0};
  arena *scratch = arena_open(mem);
  library_choice choice = {.subject = f->domain.at[0]};
  terms parts = {0};
  term_subterms(scratch, f->unfolding, &(table){0}, &parts);
  FOR_EACH (t, parts) {
    if ((*t)->op == OP_DIV && (*t)->at[1]->op == OP_NUMBER)
      choice.base = mpz_get_si(mpq_numref((*t)->at[1]->value));
    if (term_applies(*t, DECLARED_RECURSIVE) && (*t)->declaration != f)
      choice.callee = (*t)->declaration;
  }
  for (size_t i = 0; (choice.entry = library_entries[i]); i++)
    if (is_readable(scratch, choice) && is_defined_as(scratch, f, choice))
      break;
  arena_close(scratch);
  return choice;
}

static const term *spelled_out(void *data, const term *t) {
  term_store *store = data;
  const library_entry *entry = term_applies(t, DECLARED_RECURSIVE)
                                   ? library_recognize(store->mem, t->declaration).entry
                                   : NULL;
  return entry && entry->is_abbreviation
             ? term_substitute(store->mem, store, t->declaration->unfolding,
                               t->declaration->parameters, term_arguments(store->mem, t))
             : t;
}

const term *library_spelled_out(term_store *store, const term *t) {
  return t->contents & HAS_RECURSION
             ? term_map(store->mem, store, t, spelled_out, store, &(table){0})
             : t;
}

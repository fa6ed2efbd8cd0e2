#include "solver/law/library.h"

#include "parser/elaborate.h"
#include "solver/law/helpers.h"

const library_entry *const library_entries[] = {&power_entry,   &gcd_entry,   &is_power_entry,
                                                &scaled_entry,  &total_entry, &tally_entry,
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

laws library_laws(term_store *store, const declaration *f, library_choice choice) {
  arena *mem = store->mem;
  context c = context_for(mem, choice);
  bind_function(&c, choice.entry, f);
  laws all = {0};
  for (const lemma_template *t = choice.entry->lemmas; t && t->name; t++) {
    if (!t->triggers)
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

/* `images` leads from the variables and the function of `own` to those of `t`. */
static bool is_copy(arena *mem, const term *own, const term *t, table *images) {
  if (own->op != t->op || own->len != t->len || !sort_equal(own->sort, t->sort))
    return false;
  if (own->op == OP_VARIABLE || own->op == OP_NUMBER)
    return own->op == OP_NUMBER ? mpq_equal(own->value, t->value)
                                : map_get(images, id_of(own)) == t;
  if (own->op == OP_APPLY && map_get(images, id_of(own->declaration)) != t->declaration)
    return false;
  assert(own->op != OP_BITVECTOR && own->op != OP_FOREIGN);
  for (size_t i = 0; i < own->len; i++) {
    if (term_is_binder(own) && i + 1 < own->len && !set_has(images, id_of(t->at[i])))
      map_put(mem, images, id_of(own->at[i]), t->at[i]);
    if (!is_copy(mem, own->at[i], t->at[i], images))
      return false;
  }
  return true;
}

static bool is_defined_as(arena *mem, const declaration *f, library_choice choice) {
  const declaration *own = library_define(term_store_new(mem), "", choice);
  table images = {0};
  map_put(mem, &images, id_of(own), f);
  map_put(mem, &images, id_of(choice.callee), choice.callee);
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
  bool fits = entry->subject == OF_CELLS
                  ? s->kind == SORT_ARRAY && s->arguments.at[0] == &int_sort &&
                        s->arguments.at[1] == &int_sort
                  : s == &int_sort || (s == &real_sort && entry->subject == OF_NUMBER);
  if (!fits || entry->has_base != (choice.base > 1) || !entry->callee != !choice.callee)
    return false;
  library_choice inner = {.entry = entry->callee, .subject = s};
  return !entry->callee ||
         (choice.callee->group.len && choice.callee->domain.len &&
          choice.callee->domain.at[0] == s && is_defined_as(mem, choice.callee, inner));
}

library_choice library_recognize(arena *mem, const declaration *f) {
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

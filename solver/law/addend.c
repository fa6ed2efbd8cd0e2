#include "solver/law/addend.h"

#include "support/text.h"

static bool is_numeral(const term *t, long n) {
  return t->op == OP_NUMBER && mpq_cmp_si(t->value, n, 1) == 0;
}

static bool has_outline_of_sum(const declaration *f) {
  const term *t = f->unfolding;
  return f->parameters.len >= 2 && sort_is_row(f->parameters.at[0]->sort) &&
         LAST(f->parameters)->sort == &int_sort && f->range == &int_sort && t->op == OP_ITE &&
         t->at[2]->op == OP_ADD && t->at[2]->len == 2 && t->at[2]->at[0]->op == OP_APPLY &&
         t->at[2]->at[0]->declaration == f;
}

typedef struct {
  const term *array, *end;
  addend found;
} extraction;

static const term *with_cell_and_index(void *data, const term *t) {
  const extraction *e = data;
  if (t->op == OP_SUB && t->len == 2 && t->at[0] == e->end && is_numeral(t->at[1], 1))
    return e->found.index;
  return t->op == OP_SELECT && t->at[0] == e->array && t->at[1] == e->found.index ? e->found.cell
                                                                                  : t;
}

static bool depends_only_on_its_variables(arena *mem, addend t, const declaration *sum) {
  terms parts = {0}, reached = {0};
  term_subterms(mem, t.body, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if (term_is_binder(*part) || ((*part)->op == OP_VARIABLE && *part != t.cell &&
                                  *part != t.index && terms_find(t.others, *part) == NONE))
      return false;
  term_dependencies(mem, t.body, &(table){0}, &reached);
  FOR_EACH (part, reached)
    if ((*part)->op == OP_APPLY && (*part)->declaration == sum)
      return false;
  return !(t.body->contents & DEPENDENCIES);
}

addend addend_of(arena *mem, const declaration *f) {
  if (!has_outline_of_sum(f))
    return (addend){0};
  term_store *store = term_store_new(mem);
  extraction e = {.array = f->parameters.at[0], .end = LAST(f->parameters)};
  e.found = (addend){.cell = term_variable(store, "cell", e.array->sort->arguments.at[1]),
                     .index = term_variable(store, "index", &int_sort),
                     .others = {.at = f->parameters.at + 1, .len = f->parameters.len - 2}};
  e.found.body =
      term_map(mem, store, f->unfolding->at[2]->at[1], with_cell_and_index, &e, &(table){0});
  return depends_only_on_its_variables(mem, e.found, f) ? e.found : (addend){0};
}

/* Whether the condition says that x is at least 0, or above it. */
static bool bounds_below(const term *condition, const term *x) {
  return (condition->op == OP_GE || condition->op == OP_GT) && condition->at[0] == x &&
         is_numeral(condition->at[1], 0);
}

/* `known` has those of its parts that are. */
static bool is_plainly_nonnegative(const term *t, const table *known) {
  bool all = true;
  switch (t->op) {
  case OP_NUMBER:
    return mpq_sgn(t->value) >= 0;
  case OP_ABS:
    return true;
  case OP_BITVECTOR:
    return t->word.kind == WORD_TO_INT;
  case OP_MOD:
    return t->at[1]->op == OP_NUMBER && !is_numeral(t->at[1], 0);
  case OP_ITE:
    return (set_has(known, id_of(t->at[1])) || bounds_below(t->at[0], t->at[1])) &&
           set_has(known, id_of(t->at[2]));
  case OP_ADD:
  case OP_MUL:
    FOR_EACH (argument, *t)
      all &= set_has(known, id_of(*argument));
    return all;
  default:
    return false;
  }
}

static bool is_read_only_at_index(terms parts, addend t, const term *array) {
  FOR_EACH (part, parts)
    FOR_EACH (argument, **part)
      if (*argument == array && ((*part)->op != OP_SELECT || (*part)->at[1] != t.index))
        return false;
  return sort_is_row(array->sort);
}

/* The place of the first array among the others that is read at the index only, or NONE. */
static size_t second_array(arena *mem, addend t) {
  terms parts = {0};
  term_subterms(mem, t.body, &(table){0}, &parts);
  for (size_t i = 0; i < t.others.len; i++)
    if (is_read_only_at_index(parts, t, t.others.at[i]))
      return i;
  return NONE;
}

unsigned addend_traits(arena *mem, addend t) {
  terms parts = {0};
  table seen = {0}, nonnegative = {0};
  term_subterms(mem, t.body, &seen, &parts);
  FOR_EACH (part, parts)
    if (is_plainly_nonnegative(*part, &nonnegative))
      set_add(mem, &nonnegative, id_of(*part));
  return (set_has(&nonnegative, id_of(t.body)) ? ADDEND_NONNEGATIVE : 0) |
         (set_has(&seen, id_of(t.index)) ? 0 : ADDEND_IGNORES_INDEX) |
         (second_array(mem, t) == NONE ? 0 : ADDEND_HAS_SECOND_ARRAY);
}

static void bind_sort(signature *names, const char *name, const sort *s) {
  signature_bind_sort(names, symbol_intern(&names->symbols, name), s);
}

/* Its parameters are the condition if there is one, the cell, the others and the index. */
static void bind_macro(signature *names, const char *name, const term *condition, addend t) {
  arena *mem = names->mem;
  declaration *macro = NEW(mem, declaration);
  *macro = (declaration){.kind = DECLARED_MACRO, .name = name, .range = &int_sort, .body = t.body};
  if (condition)
    PUSH(mem, macro->parameters, condition);
  PUSH(mem, macro->parameters, t.cell);
  APPEND(mem, macro->parameters, t.others);
  PUSH(mem, macro->parameters, t.index);
  FOR_EACH (v, macro->parameters)
    PUSH(mem, macro->domain, (*v)->sort);
  symbol_intern(&names->symbols, name)->declaration = macro;
}

/* One `ite` where that will do, since the lowering makes a variable for each. */
static const term *or_else_zero(term_store *store, const term *condition, const term *t) {
  if (t->op == OP_ITE && is_numeral(t->at[2], 0))
    return term_ite(store, term_binary(store, OP_AND, &bool_sort, condition, t->at[0]), t->at[1],
                    t->at[2]);
  return term_ite(store, condition, t, term_integer(store, 0, &int_sort));
}

/* A copy of the pattern for each of the others, with its number in the place of each #. */
static void fill_for_each(arena *mem, table *fillings, const char *name, size_t count,
                          const char *pattern) {
  text all = {.mem = mem};
  for (size_t i = 1; i <= count; i++)
    for (const char *c = pattern; *c; c++)
      if (*c == '#')
        text_format(&all, "%zu", i);
      else
        text_bytes(&all, c, 1);
  name_entry(mem, fillings, name)->pointer = text_string(&all);
}

static void bind_second_array(arena *mem, signature *names, table *fillings, addend t) {
  size_t second = second_array(mem, t);
  if (second == NONE)
    return;
  text stored = {.mem = mem};
  for (size_t i = 0; i < t.others.len; i++)
    text_format(&stored, i == second ? " (store x%zu i w)" : " x%zu", i + 1);
  name_entry(mem, fillings, "xs stored")->pointer = text_string(&stored);
  bind_sort(names, "Second", t.others.at[second]->sort->arguments.at[1]);
}

void addend_bind(arena *mem, signature *names, table *fillings, const sort *array, addend t) {
  bind_sort(names, "Summed", array);
  bind_sort(names, "Cell", array->arguments.at[1]);
  for (size_t i = 0; i < t.others.len; i++)
    bind_sort(names, arena_format(mem, "Other%zu", i + 1), t.others.at[i]->sort);
  fill_for_each(mem, fillings, "Xs", t.others.len, " (x# Other#)");
  fill_for_each(mem, fillings, "Ys", t.others.len, " (y# Other#)");
  fill_for_each(mem, fillings, "xs", t.others.len, " x#");
  fill_for_each(mem, fillings, "ys", t.others.len, " y#");
  fill_for_each(mem, fillings, "xs = ys", t.others.len, " (= x# y#)");
  bind_second_array(mem, names, fillings, t);
  /* Text is checked against the very sort of the array's cells, and an equal one would not do. */
  const term *cell = term_variable(&names->store, "v", array->arguments.at[1]);
  t.body = term_substitute(mem, &names->store, t.body, (terms){.at = &t.cell, .len = 1},
                           (terms){.at = &cell, .len = 1});
  t.cell = cell;
  bind_macro(names, "addend", NULL, t);
  const term *condition = term_variable(&names->store, "c", &bool_sort);
  t.body = or_else_zero(&names->store, condition, t.body);
  bind_macro(names, "addend-if", condition, t);
}

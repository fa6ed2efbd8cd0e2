#include "solver/script/text/changes.h"

#include "parser/infix.h"

static const char *infix_of(change_list *c, const term *t) {
  printer *p = c->printer;
  printer_reserve(p, t);
  if (!(t->contents & HAS_VARIABLE))
    print_infix_abbreviations(p, t, "   ");
  text *out = p->out, written = {.mem = out->mem};
  p->out = &written;
  print_infix(p, t);
  p->out = out;
  return written.at;
}

void changes_add_term(change_list *c, const char *name, const term *t) {
  arena *mem = c->store->mem;
  PUSH(mem, c->found, arena_format(mem, "%s = %s", name, infix_of(c, t)));
}

static bool is_record(arena *mem, const sort *s) {
  return sort_is_datatype(s) && s->declaration->constructors.len == 1 && !sort_is_recursive(mem, s);
}

static void add_fields(change_list *c, const char *name, const sort *s, value before, value now) {
  declarations selectors = s->declaration->constructors.at[0]->selectors;
  for (size_t i = 0; i < selectors.len; i++)
    changes_add(c, arena_format(c->store->mem, "%s.%s", name, selectors.at[i]->name),
                field_sort(c->store, s, 0, i), &before.parts->at[i], now.parts->at[i]);
}

/* `_` stands for all cells that no later line names. */
static void add_cells(change_list *c, const char *name, const sort *s, value before, value now) {
  arena *mem = c->store->mem;
  const sort *index = s->arguments.at[0], *cell = s->arguments.at[1];
  value_list places = value_stored_indices(mem, now);
  APPEND(mem, places, value_stored_indices(mem, before));
  value rest = value_filling(now);
  if (!value_is(value_equal(mem, rest, value_filling(before)), true)) {
    changes_add_term(c, arena_format(mem, "%s[_]", name), term_of_value(c->store, rest, cell));
    before = value_constant_array(mem, s, rest);
  }
  table seen = {0};
  for (size_t i = places.len; i-- > 0;) {
    const term *place = term_of_value(c->store, places.at[i], index);
    value old = value_select(mem, before, places.at[i]), new = value_select(mem, now, places.at[i]);
    if (!set_add(mem, &seen, id_of(place)) || value_is(value_equal(mem, old, new), true))
      continue;
    changes_add(c, arena_format(mem, "%s[%s]", name, infix_of(c, place)), cell, &old, new);
    name = sort_is_compound(cell) ? name : ""; /* as in a[0] = 5, [1] = 7 */
  }
}

void changes_add(change_list *c, const char *name, const sort *s, const value *before, value now) {
  arena *mem = c->store->mem;
  if (before && value_is(value_equal(mem, *before, now), true))
    return;
  if (s->kind == SORT_ARRAY || is_record(mem, s))
    (s->kind == SORT_ARRAY ? add_cells : add_fields)(c, name, s,
                                                     before ? *before : value_default(mem, s), now);
  else
    changes_add_term(c, name, term_of_value(c->store, now, s));
}

#include "solver/horn/run/callee.h"

#include "solver/theory/definitions.h"

/* For each argument of the callee, its place in a state of another predicate, or NONE. */
typedef size_t *positions;

static positions positions_in(arena *mem, term_store *store, const rule *r, const term *premise,
                              const size_t *in_head, size_t count) {
  table kept = {0};
  FOR_EACH (argument, *premise)
    set_add(mem, &kept, id_of(*argument));
  table defined = definitions_in(mem, store, r->constraints,
                                 (definition_style){.numbers = true, .kept = &kept});
  terms arguments = term_arguments(mem, premise);
  positions found = NEW_ARRAY(mem, size_t, count + 1);
  for (size_t i = 0; i < count; i++)
    found[i] = in_head[i] == NONE
                   ? NONE
                   : terms_find(arguments, definition_followed(&defined, r->head->at[in_head[i]]));
  return found;
}

static size_t count_known(const size_t *places, size_t count) {
  size_t known = 0;
  for (size_t i = 0; i < count; i++)
    known += places[i] != NONE;
  return known;
}

/* The other premises are calls in their turn. */
static const term *carrying_premise(arena *mem, term_store *store, const rule *r,
                                    const size_t *in_head, size_t count, positions *found) {
  const term *best = NULL;
  FOR_EACH (premise, r->body) {
    positions own = positions_in(mem, store, r, *premise, in_head, count);
    if (!best || count_known(own, count) > count_known(*found, count)) {
      best = *premise;
      *found = own;
    }
  }
  return best;
}

/* Keeps the positions on which all ways agree. True if that has changed them. */
static bool agree(arena *mem, table *known, const declaration *d, positions found, size_t count) {
  table_entry *entry = table_find(known, id_of(d), NULL, NULL);
  if (!entry) {
    map_put(mem, known, id_of(d), found);
    return true;
  }
  positions earlier = entry->object;
  size_t before = count_known(earlier, count);
  for (size_t i = 0; i < count; i++)
    earlier[i] = earlier[i] == found[i] ? found[i] : NONE;
  return count_known(earlier, count) < before;
}

callee callee_of(arena *mem, term_store *store, rules all, const declaration *d) {
  size_t count = d->domain.len;
  callee c = {0};
  agree(mem, &c.body, d, indices_below(mem, count + 1).at, count);
  for (bool has_changed = true; has_changed;) {
    has_changed = false;
    FOR_EACH (r, all) {
      const size_t *in_head = r->head ? map_get(&c.body, id_of(r->head->declaration)) : NULL;
      positions found = NULL;
      const term *premise =
          in_head ? carrying_premise(mem, store, r, in_head, count, &found) : NULL;
      has_changed |= premise && agree(mem, &c.body, premise->declaration, found, count);
    }
  }
  FOR_EACH (r, all) {
    const size_t *in_head =
        r->head && !r->body.len ? map_get(&c.body, id_of(r->head->declaration)) : NULL;
    callee_start start = {.rule = r};
    for (size_t i = 0; in_head && i < count; i++)
      if (in_head[i] != NONE) {
        PUSH(mem, start.inputs, i);
        PUSH(mem, start.places, in_head[i]);
      }
    if (start.inputs.len)
      PUSH(mem, c.starts, start);
  }
  return c;
}

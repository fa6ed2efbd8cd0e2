/* The view "x is a power of b", where a loop multiplies x by an integer b > 1 and some rule
 * divides.
 */
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/view/kinds.h"
#include "solver/view/updates.h"

/* `tests` has the recursive function for each base. */
static bool add_power(view_request *r, table *tests, size_t p, const term *x, long base) {
  const view_set *set = &r->abstraction.sets[p];
  if (updates_power_base(r, p, x) || set->views.len >= tuned(r->mem, TUNE_views))
    return false;
  if (!set_has(tests, (uint64_t)base)) {
    const char *name =
        helper_name(r->mem, r->problem->declared, arena_format(r->mem, "is-power-of-%ld", base));
    map_put(
        r->mem, tests, (uint64_t)base,
        library_define(r->store, name, (library_choice){.entry = &is_power_entry, .base = base}));
  }
  return view_add(
      r, p, helper_call(r->store, map_get(tests, (uint64_t)base), (terms){.at = &x, .len = 1}));
}

/* For x' = b * y, both x and y get the view for base b. For a copy x' = y, each gets the view that
 * the other has. Returns whether it added one. */
static bool follow(view_request *r, table *tests, const update *u) {
  long base = rational_is_word(u->factor) && u->factor.num > 1 ? u->factor.num : 0;
  if (rational_is_one(u->factor))
    base = updates_power_base(r, u->callee, u->sources.at[0]);
  if (rational_is_one(u->factor) && !base)
    base = updates_power_base(r, u->head, u->target);
  if (!base || u->sources.len > 1)
    return false;
  bool grew = add_power(r, tests, u->head, u->target, base);
  return add_power(r, tests, u->callee, u->sources.at[0], base) || grew;
}

bool powers_views(view_request *r) {
  bool divides = false, any = false;
  FOR_EACH (each, r->rules)
    divides = divides || updates_applying(r->mem, each, OP_DIV).len ||
              updates_applying(r->mem, each, OP_MOD).len;
  updates all = divides && r->system ? updates_of(r) : (updates){0};
  table tests = {0};
  for (bool grew = true; grew; any |= grew) {
    grew = false;
    FOR_EACH (u, all)
      grew |= follow(r, &tests, u);
  }
  return any;
}

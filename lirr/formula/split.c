#include "lirr/formula/split.h"

#include "lirr/formula/propagation.h"
#include "lirr/formula/rewrite.h"

/* A variable with few values is split before a disjunction, and one with many values after it. */
enum { FEW_VALUES = 32, MANY_VALUES = 1 << 16 };

typedef struct {
  variables wanted;
  case_visitor *visit;
  void *data;
} splitter;

static bool split(const splitter *s, propagator *a);

/* Goes on with a copy of the state, and with `part` in the place of a goal or a value for v. */
static bool branch(const splitter *s, const propagator *a, const formula *const *replaced,
                   const formula *part, variable v, rational value) {
  arena *mem = arena_open(a->mem);
  point x = *a->x;
  work(mem, x.places.cap / 4);
  x.places = table_copy(mem, &x.places);
  x.values.at = arena_copy(mem, x.values.at, (x.values.cap = x.values.len) * sizeof(rational));
  propagator copy = {.mem = mem, .x = &x};
  FOR_EACH (goal, a->goals)
    if (goal != replaced)
      PUSH(mem, copy.goals, *goal);
  copy.pursued = copy.goals.len;
  copy.assigned = a->assigned;
  if (part)
    propagator_adopt(&copy, part);
  else
    propagator_assign(&copy, v, value);
  bool going = split(s, &copy);
  arena_close(mem);
  return going;
}

/* The integer variable with the fewest values, and how many more than one it has; or 0. */
static variable narrowest(const propagator *a, rational *least, slong *spare) {
  variable best = 0;
  *spare = MANY_VALUES;
  FOR_EACH (goal, a->goals) {
    residual r =
        formula_is_inequality(*goal) ? propagator_residual(a, (*goal)->poly) : (residual){0};
    if (!r.open || r.tangled || variable_domain(r.open) != DOMAIN_INT || rational_sign(r.slope) < 0)
      continue;
    interval values = propagator_interval(a, r.open);
    rational width =
        values.has[1] ? rational_sub(a->mem, values.at[1], values.at[0]) : rational_of(MANY_VALUES);
    if (rational_compare(width, rational_of(*spare)) >= 0)
      continue;
    best = r.open;
    *least = values.at[0];
    if ((*spare = rational_sign(width) < 0 ? 0 : width.num) == 0)
      break;
  }
  return best;
}

static bool visit_case(const splitter *s, const propagator *a) {
  return s->visit(a->mem, s->data, a->x,
                  formula_at_point(a->mem, formula_all(a->mem, a->goals), a->x));
}

static bool has_wanted(const splitter *s, const point *x) {
  FOR_EACH (v, s->wanted)
    if (!point_has(x, *v))
      return false;
  return s->wanted.len > 0;
}

static bool split(const splitter *s, propagator *a) {
  rational least = rational_of(0);
  slong spare;
  variable v;
  do {
    if (!propagator_run(a))
      return true;
    if ((v = narrowest(a, &least, &spare)) && !spare)
      propagator_assign(a, v, least);
  } while (v && !spare);
  const formula *const *choice = NULL;
  FOR_EACH (goal, a->goals)
    if (!choice && (*goal)->kind == FORMULA_OR)
      choice = goal;
  if (has_wanted(s, a->x) || (!choice && !v))
    return visit_case(s, a);
  if (v && (spare < FEW_VALUES || !choice)) {
    for (slong n = 0; n <= spare; n++)
      if (!branch(s, a, NULL, NULL, v, rational_add(a->mem, least, rational_of(n))))
        return false;
    return true;
  }
  formulas parts = propagator_open_parts(a, *choice);
  FOR_EACH (part, parts)
    if (!branch(s, a, choice, *part, 0, least))
      return false;
  return true;
}

bool formula_split(arena *mem, const formula *f, const point *known, variables given,
                   variables wanted, case_visitor *visit, void *data) {
  arena *scratch = arena_open(mem);
  point x = {0};
  FOR_EACH (v, given)
    point_set(scratch, &x, *v, point_get(known, *v));
  propagator a = {.mem = scratch, .x = &x};
  propagator_adopt(&a, f);
  bool finished = split(&(splitter){.wanted = wanted, .visit = visit, .data = data}, &a);
  arena_close(scratch);
  return finished;
}

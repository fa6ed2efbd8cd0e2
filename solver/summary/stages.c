#include "solver/summary/stages.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "lirr/prover/prover.h"
#include "solver/summary/pieces.h"

/* For the stages of the whole loop, and as much again for those of its parts. */
enum { STAGES_MS = 1500 };

/* Where a run is after the stages so far. */
typedef struct {
  arena *mem;
  piecewise_map map;
  bindings bindings;
  polys now;
  poly left;            /* the iterations that remain */
  const formula *ahead; /* if any remain, the state is in a piece that has not been passed */
  variable obstacle;
} walk;

static poly bind(walk *w, binding b) {
  rational scale = poly_content(w->mem, b.value);
  bool is_whole = poly_over_integers(b.value);
  FOR_EACH (c, b.choices) {
    scale = rational_gcd(w->mem, scale, poly_content(w->mem, c->value));
    is_whole &= poly_over_integers(c->value);
  }
  scale = is_whole ? rational_from_fmpz(w->mem, &scale.den) : rational_of(1);
  b.value = poly_scale(w->mem, b.value, scale);
  FOR_EACH (c, b.choices)
    c->value = poly_scale(w->mem, c->value, scale);
  b.name = b.name ? b.name : variable_fresh(w->mem, is_whole ? DOMAIN_INT : DOMAIN_REAL);
  PUSH(w->mem, w->bindings, b);
  return poly_summand(w->mem, rational_inverse(w->mem, scale), monomial_of(b.name));
}

static void offer(arena *mem, binding *b, const formula *condition, poly value) {
  if (!formula_is_false(condition))
    PUSH(mem, b->choices, (choice){condition, value});
}

static poly floor_of(walk *w, poly p, poly divisor) {
  arena *mem = w->mem;
  rational scale =
      rational_inverse(mem, rational_gcd(mem, poly_content(mem, p), poly_content(mem, divisor)));
  binding b = {.name = variable_fresh(mem, DOMAIN_INT),
               .value = poly_scale(mem, p, scale),
               .divisor = poly_scale(mem, divisor, scale),
               .is_count = true};
  if (poly_is_integer(b.value) && poly_equal(b.divisor, poly_integer(mem, 1)))
    return b.value;
  PUSH(mem, w->bindings, b);
  return poly_variable(mem, b.name);
}

/* 0 unless the condition holds, and then the least of the bounds. */
static binding count_of(arena *mem, const formula *condition, polys bounds) {
  binding b = {.value = LAST(bounds), .is_count = true};
  offer(mem, &b, condition->negation, (poly){0});
  for (size_t i = 0; i + 1 < bounds.len; i++) {
    formulas least = {0};
    for (size_t j = i + 1; j < bounds.len; j++)
      PUSH(mem, least, formula_nonnegative(mem, poly_sub(mem, bounds.at[j], bounds.at[i])));
    offer(mem, &b, formula_all(mem, least), bounds.at[i]);
  }
  return b;
}

static polys after(const walk *w, polys next, polys state) {
  substitution s = substitution_of(w->mem, w->map.state, state);
  return polys_substitute(w->mem, next, &s);
}

static poly value_now(const walk *w, poly p) {
  return after(w, (polys){.at = &p, .len = 1}, w->now).at[0];
}

static const formula *holds_now(const walk *w, formulas cube) {
  return formula_all(w->mem, cube_at(w->mem, cube_tidy(w->mem, cube), w->map.state, w->now));
}

static const formula *is_in(const walk *w, const piece *p) {
  return holds_now(w, not_implied(w->mem, w->ahead, p->guard));
}

/* One step or none. */
static void take_step(walk *w, const piece *p, const formula *condition) {
  arena *mem = w->mem;
  binding count = {.is_count = true};
  offer(mem, &count, formula_and(mem, formula_positive(mem, w->left), condition),
        poly_integer(mem, 1));
  poly taken = bind(w, count);
  polys next = after(w, p->next, w->now);
  for (size_t i = 0; i < next.len; i++) {
    poly change = poly_sub(mem, next.at[i], w->now.at[i]);
    binding b = {.value = w->now.at[i]};
    offer(mem, &b, formula_positive(mem, taken), next.at[i]);
    next.at[i] = poly_is_constant(change) ? poly_add(mem, b.value, poly_mul(mem, taken, change))
                                          : bind(w, b);
  }
  w->now = next;
  w->left = poly_sub(mem, w->left, taken);
}

/* Applies a map, which is `length` iterations, `count` times. */
static void repeat(walk *w, polys next, size_t length, binding count) {
  enum { LONGEST_UNNAMED = 8 }; /* summands; a matter of looks */
  arena *mem = w->mem;
  closed_form *form = NEW(mem, closed_form);
  variable obstacle = solve_map(mem, w->map.state, next, form);
  if (obstacle) {
    w->obstacle = obstacle;
    return;
  }
  poly times = count.choices.len || !poly_as_variable(count.value) ? bind(w, count) : count.value;
  variable counter = poly_as_variable(times);
  form->values = polys_rename(mem, form->values, (variables){.at = &form->counter, .len = 1},
                              (variables){.at = &counter, .len = 1});
  form->counter = counter;
  w->left = poly_add_scaled(mem, w->left, rational_of(-(slong)length), times);
  variables parameters = closed_form_parameters(mem, form);
  table coordinates =
      variables_set(mem, (variables){.at = parameters.at + 1, .len = parameters.len - 1});
  polys values = after(w, form->values, w->now);
  for (size_t i = 0; i < values.len; i++) {
    binding b = {.value = values.at[i]};
    if (poly_meets(b.value, &coordinates))
      b.value = bind(w, (binding){.value = b.value, .form = form});
    polys early = polys_of_variables(mem, w->map.state);
    for (size_t t = 0; t < form->delay; t++, early = after(w, next, early))
      if (!poly_equal(early.at[i], closed_form_at(mem, form, t).at[i]))
        offer(mem, &b, formula_zero(mem, poly_shift(mem, times, rational_of(-(slong)t))),
              value_now(w, early.at[i]));
    values.at[i] = b.choices.len || b.value.len > LONGEST_UNNAMED ? bind(w, b) : b.value;
  }
  w->now = values;
}

typedef struct {
  VECTOR(const piece *) pieces; /* in the order in which they follow each other */
  bool is_closed;               /* no step leaves it */
  bool is_last;
} cycle;

/* The end of the pieces from `first` on that one stage can take. */
static size_t stretch_end(const cycle *c, size_t first, size_t end) {
  size_t last = first + 1;
  while (c->is_closed && last < end &&
         polys_equal(c->pieces.at[last]->next, c->pieces.at[first]->next))
    last++;
  return last;
}

/* Through the pieces from `first` to before `end`. A run that enters may be at any of them; the
 * other is at the first, if it is in the cycle at all. */
static void walk_along(walk *w, const cycle *c, size_t first, size_t end, bool enters) {
  arena *mem = w->mem;
  for (size_t last; first < end; first = last) {
    const piece *p = c->pieces.at[first];
    const formula *at_first = c->is_last && !enters ? formula_constant(true) : is_in(w, p);
    if ((last = stretch_end(c, first, end)) == first + 1) {
      take_step(w, p, at_first);
      continue;
    }
    binding distance = {.is_count = true};
    for (size_t i = first; enters && i < last; i++)
      offer(mem, &distance, is_in(w, c->pieces.at[i]), poly_integer(mem, (slong)(last - i)));
    poly bounds[] = {w->left,
                     enters ? bind(w, distance) : poly_integer(mem, (slong)(last - first))};
    repeat(
        w, p->next, 1,
        count_of(mem, enters ? formula_constant(true) : at_first, (polys){.at = bounds, .len = 2}));
  }
}

/* The literals of `to` that tell it from the other successors of `from`. */
static formulas tests_between(const walk *w, const piece *from, const piece *to) {
  arena *mem = w->mem;
  formulas onward = {0}, tests = {0};
  FOR_EACH (s, from->successors)
    PUSH(mem, onward,
         formula_all(mem, cube_at(mem, w->map.pieces.at[*s].guard, w->map.state, from->next)));
  const formula *goes_on =
      formula_and(mem, formula_all(mem, from->guard), formula_any(mem, onward));
  formulas later = cube_at(mem, to->guard, w->map.state, from->next);
  for (size_t i = 0; from->successors.len > 1 && i < later.len; i++)
    if (!formula_entails(mem, goes_on, later.at[i]))
      PUSH(mem, tests, to->guard.at[i]);
  return tests;
}

/* For how many rounds a test holds that holds now. Each round must change it by the same amount. */
static poly rounds_while(walk *w, const formula *test, polys round) {
  arena *mem = w->mem;
  poly p = test->poly, drop = poly_sub(mem, p, after(w, (polys){.at = &p, .len = 1}, round).at[0]);
  if (!formula_is_inequality(test) || !drop.len ||
      !poly_equal(drop, after(w, (polys){.at = &drop, .len = 1}, round).at[0]))
    too_large(mem, "the length of a phase has no closed form");
  p = value_now(w, p);
  drop = value_now(w, drop);
  const formula *falls = formula_positive(mem, drop);
  if (formula_is_false(falls))
    return w->left;
  binding b = {.value = test->kind == FORMULA_POSITIVE
                            ? poly_neg(mem, floor_of(w, poly_neg(mem, p), drop))
                            : poly_shift(mem, floor_of(w, p, drop), rational_of(1)),
               .is_count = true};
  offer(mem, &b, falls->negation, w->left);
  return b.choices.len ? bind(w, b) : b.value;
}

/* A run that goes on, and passes the tests of a round, meets all its guards. */
static void go_round(walk *w, const cycle *c) {
  arena *mem = w->mem;
  size_t length = c->pieces.len;
  polys same = polys_of_variables(mem, w->map.state), round = same, bounds = {0};
  formulas guards = {0}, tests = {0};
  for (size_t i = 0; i < length; i++) {
    const piece *p = c->pieces.at[i], *earlier = c->pieces.at[(i + length - 1) % length];
    APPEND(mem, guards, cube_at(mem, p->guard, w->map.state, round));
    APPEND(mem, tests, cube_at(mem, tests_between(w, earlier, p), w->map.state, round));
    round = after(w, p->next, round);
  }
  const formula *guard = formula_all(mem, guards);
  for (size_t i = 0; i < round.len; i++)
    if (formula_entails(mem, guard, formula_zero(mem, poly_sub(mem, round.at[i], same.at[i]))))
      round.at[i] = same.at[i];
  PUSH(mem, bounds, floor_of(w, w->left, poly_integer(mem, (slong)length)));
  tests = cube_split_equations(mem, cube_tidy(mem, tests));
  formulas later = cube_at(mem, tests, w->map.state, round);
  for (size_t i = 0; i < tests.len; i++)
    if (!formula_entails(mem, guard, later.at[i]))
      PUSH(mem, bounds, rounds_while(w, tests.at[i], round));
  formulas start = formulas_join(mem, not_implied(mem, w->ahead, c->pieces.at[0]->guard), tests);
  repeat(w, round, length,
         count_of(mem, c->is_last ? formula_constant(true) : holds_now(w, start), bounds));
}

/* It starts where the map changes, so that no stretch of one map is cut in two. */
static cycle cycle_of(const walk *w, indices members) {
  const piece *all = w->map.pieces.at;
  size_t *next = NEW_ARRAY(w->mem, size_t, w->map.pieces.len), start = members.at[0];
  cycle c = {.is_closed = true};
  bool is_cyclic = false;
  FOR_EACH (i, members)
    FOR_EACH (s, all[*i].successors) {
      bool is_inside = indices_find(members, *s) != NONE;
      c.is_closed &= is_inside;
      is_cyclic |= is_inside;
      next[*i] = is_inside ? *s : next[*i];
      start = is_inside && !polys_equal(all[*i].next, all[*s].next) ? *s : start;
    }
  for (size_t i = start; is_cyclic && c.pieces.len < members.len; i = next[i])
    PUSH(w->mem, c.pieces, &all[i]);
  return c;
}

static void walk_all(walk *w) {
  arena *mem = w->mem;
  const piece *all = w->map.pieces.at;
  index_sets groups = pieces_components(mem, &w->map);
  for (size_t g = 0; g < groups.len && !w->obstacle; g++) {
    formulas guards = {0};
    for (size_t later = g; later < groups.len; later++)
      FOR_EACH (i, groups.at[later])
        PUSH(mem, guards, formula_all(mem, all[*i].guard));
    w->ahead = formula_any(mem, guards);
    cycle c = cycle_of(w, groups.at[g]);
    c.is_last = g + 1 == groups.len;
    if (!c.pieces.len) {
      take_step(w, &all[groups.at[g].at[0]], is_in(w, &all[groups.at[g].at[0]]));
      continue;
    }
    walk_along(w, &c, 1, c.pieces.len, true);
    go_round(w, &c);
    walk_along(w, &c, 0, c.pieces.len - 1, false);
  }
}

static bindings needed_for(arena *mem, bindings all, polys values) {
  variable_set used = {0};
  FOR_EACH (p, values)
    poly_gather(mem, &used, *p);
  for (size_t i = all.len; i-- > 0;) {
    const binding *b = &all.at[i];
    if (!set_has(&used.seen, b->name))
      continue;
    poly_gather(mem, &used, b->value);
    poly_gather(mem, &used, b->divisor);
    if (b->form)
      variable_set_add(mem, &used, b->form->counter);
    FOR_EACH (c, b->choices) {
      poly_gather(mem, &used, c->value);
      variables tested = formula_variables(mem, c->condition);
      FOR_EACH (v, tested)
        variable_set_add(mem, &used, *v);
    }
  }
  bindings needed = {0};
  FOR_EACH (b, all)
    if (set_has(&used.seen, b->name))
      PUSH(mem, needed, *b);
  return needed;
}

typedef struct {
  const relation *body;
  variable n;
  variables wanted;
  table numbers; /* for each Boolean of the two states, an integer that is 1 or 0 */
  staged_form result;
} task;

static variable number_for(const task *t, variable v) {
  size_t number = index_get(&t->numbers, v);
  return number == NONE ? v : (variable)number;
}

static const formula *in_numbers(arena *mem, const formula *literal, void *data) {
  variable number = literal->variable ? number_for(data, literal->variable) : 0;
  if (number == literal->variable)
    return literal;
  return formula_zero(mem, poly_shift(mem, poly_variable(mem, number),
                                      rational_of(-(literal->kind == FORMULA_BOOL))));
}

/* Returns 0, or the number of a variable among `pre` that must be left out. */
static variable follow(arena *mem, task *t, const formula *numeric, variables pre) {
  relation body = {.formula = numeric};
  walk w = {.mem = mem, .left = poly_variable(mem, t->n)};
  variables post = {0};
  FOR_EACH (x, pre) {
    PUSH(mem, post, t->body->post.at[variables_find(t->body->pre, *x)]);
    PUSH(mem, body.pre, number_for(t, *x));
    PUSH(mem, body.post, number_for(t, LAST(post)));
    binding flag = {0};
    if (variable_domain(*x) == DOMAIN_BOOL)
      offer(mem, &flag, formula_bool(mem, *x), poly_integer(mem, 1));
    PUSH(mem, w.now, flag.choices.len ? bind(&w, flag) : poly_variable(mem, *x));
  }
  if (!(w.obstacle = pieces_of(mem, &body, &w.map)))
    walk_all(&w);
  if (w.obstacle)
    return pre.at[variables_find(body.pre, w.obstacle)];
  for (size_t i = 0; i < post.len && w.map.pieces.len; i++)
    if (variables_find(t->wanted, post.at[i]) != NONE) {
      PUSH(mem, t->result.post, post.at[i]);
      PUSH(mem, t->result.values, w.now.at[i]);
    }
  t->result.bindings = needed_for(mem, w.bindings, t->result.values);
  return 0;
}

static void follow_most(arena *mem, void *data) {
  task *t = data;
  variables both = variables_join(mem, t->body->pre, t->body->post), pre = t->body->pre;
  FOR_EACH (v, both)
    if (variable_domain(*v) == DOMAIN_BOOL)
      index_put(mem, &t->numbers, *v, variable_fresh(mem, DOMAIN_INT));
  const formula *numeric = formula_map(mem, t->body->formula, in_numbers, t);
  for (variable lost; pre.len && (lost = follow(mem, t, numeric, pre));)
    pre = variables_without(mem, pre, (variables){.at = &lost, .len = 1});
}

/* The conjuncts of the body that `target` depends on, in this iteration or through earlier ones. */
static relation slice_for(arena *mem, const relation *body, variable target) {
  formulas all = formula_conjuncts(mem, body->formula);
  formula_set kept = {0};
  variable_set needed = {0};
  variable_set_add(mem, &needed, target);
  for (size_t next = 0; next < needed.list.len; next++)
    FOR_EACH (f, all) {
      variables used = formula_variables(mem, *f);
      if (variables_find(used, needed.list.at[next]) == NONE || !formula_set_add(mem, &kept, *f))
        continue;
      FOR_EACH (v, used) {
        size_t place = variables_find(body->pre, *v);
        variable_set_add(mem, &needed, place == NONE ? *v : body->post.at[place]);
      }
    }
  relation slice = {.formula = formula_all(mem, kept.list)};
  for (size_t i = 0; i < body->post.len; i++)
    if (set_has(&needed.seen, body->post.at[i])) {
      PUSH(mem, slice.pre, body->pre.at[i]);
      PUSH(mem, slice.post, body->post.at[i]);
    }
  return slice;
}

/* Where the whole loop is out of reach, a part of it need not be. */
staged_form staged_form_of(arena *mem, const relation *body, variable n, variables wanted) {
  uint64_t ticks = milliseconds(STAGES_MS);
  task whole = {.body = body, .n = n, .wanted = wanted, .numbers = {0}};
  if (!wanted.len || attempt_within(mem, ticks, follow_most, &whole))
    return whole.result;
  staged_form found = {0};
  FOR_EACH (x, wanted) {
    relation slice = slice_for(mem, body, *x);
    task part = {.body = &slice,
                 .n = n,
                 .wanted = variables_without(mem, wanted, found.post),
                 .numbers = {0}};
    if (variables_find(found.post, *x) != NONE || slice.post.len == body->post.len ||
        !attempt_within(mem, ticks / wanted.len, follow_most, &part))
      continue;
    APPEND(mem, found.bindings, part.result.bindings);
    APPEND(mem, found.post, part.result.post);
    APPEND(mem, found.values, part.result.values);
  }
  return found;
}

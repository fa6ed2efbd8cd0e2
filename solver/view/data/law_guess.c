#include "solver/view/data/law_guess.h"

#include "solver/law/helpers.h"
#include "solver/theory/induction.h"

enum {
  TESTS = 24,         /* of a guess at random values */
  ARRAY_TESTS = 160,  /* of one about arrays, where few draws put an index in the range */
  INDUCTION_MS = 300, /* to prove one guess */
};

/* Each comes after those that it calls. */
static void add_functions(arena *mem, const term *t, table *seen, declarations *found) {
  terms parts = {0};
  if (t->contents & HAS_RECURSION)
    term_subterms(mem, t, seen, &parts);
  FOR_EACH (part, parts)
    if (term_applies(*part, DECLARED_RECURSIVE) &&
        set_add(mem, seen, id_of((*part)->declaration))) {
      add_functions(mem, (*part)->declaration->unfolding, seen, found);
      PUSH(mem, *found, (*part)->declaration);
    }
}

declarations law_guess_functions(view_request *r) {
  declarations all = {0}, fixed = {0}, own = view_own_functions(r);
  table seen = {0};
  FOR_EACH (f, own)
    add_functions(r->mem, helper_call(r->store, *f, (*f)->parameters), &seen, &all);
  for (size_t p = 0; p < r->places.len; p++)
    FOR_EACH (view, r->abstraction.sets[p].views)
      add_functions(r->mem, *view, &seen, &all);
  FOR_EACH (f, all)
    if (!(*f)->contents)
      PUSH(r->mem, fixed, *f);
  return fixed;
}

bool law_guess_is_untried(view_request *r, const declaration *f, const declaration *with) {
  const char *key = arena_format(r->mem, "laws of %p in %p", (const void *)f, (const void *)with);
  return !name_entry(r->mem, &r->abstraction.helpers, key)->number++;
}

static value drawn(arena *mem, const sort *s, uint64_t *seed) {
  enum { DEPTH = 3, FARTHEST_CELL = 4 };
  if (!sort_is_row(s))
    return value_random(mem, s, DEPTH, seed);
  const sort *cell = s->arguments.at[1];
  value array = value_constant_array(mem, s, value_random(mem, cell, DEPTH, seed));
  for (slong i = -FARTHEST_CELL; i <= FARTHEST_CELL; i++)
    array = value_store(mem, array, value_of_number(rational_of(i)), drawn(mem, cell, seed));
  return array;
}

assignment law_guess_values(arena *mem, terms unknowns, uint64_t *seed) {
  assignment a = {0};
  FOR_EACH (v, unknowns)
    assignment_set(mem, &a, *v, drawn(mem, (*v)->sort, seed));
  return a;
}

bool law_guess_fails(arena *mem, terms unknowns, const term *statement) {
  enum { DEEPEST = 100 };
  size_t tests = TESTS;
  FOR_EACH (v, unknowns)
    if ((*v)->sort->kind == SORT_ARRAY)
      tests = ARRAY_TESTS;
  uint64_t seed = 0;
  bool fails = false;
  for (size_t i = 0; !fails && i < tests; i++) {
    arena *scratch = arena_open(mem);
    assignment a = law_guess_values(scratch, unknowns, &seed);
    evaluator e = {.mem = scratch, .assignment = &a, .deepest = DEEPEST};
    fails = value_is(evaluate(&e, statement), false);
    arena_close(scratch);
  }
  return fails;
}

typedef struct {
  law guess;
  laws earlier;
  bool holds;
} attempt_state;

static void prove(arena *mem, void *data) {
  attempt_state *a = data;
  a->holds = !law_guess_fails(mem, a->guess.parameters, a->guess.statement) &&
             induction_proves(mem, &a->guess, a->earlier, false);
  arena_close(mem);
}

bool law_guess_try(arena *mem, view_request *r, const char *name, law guess) {
  guess.name = name;
  attempt_state a = {.guess = guess, .earlier = r->abstraction.theorems};
  attempt_within(mem, milliseconds(INDUCTION_MS), prove, &a);
  if (a.holds)
    PUSH(r->mem, r->abstraction.theorems, guess);
  return a.holds;
}

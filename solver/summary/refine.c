#include "solver/summary/refine.h"

#include "lirr/hull.h"
#include "lirr/prover/prover.h"
#include "solver/horn/forest.h"
#include "solver/summary/recurrence.h"

/* Past these, refined_summary says that it has no result. */
enum { MOST_CASES = 24, MOST_PATHS = 64 };

typedef struct {
  const formula *summary; /* of one iteration or more */
  indices after;          /* the earlier phases that it can follow */
} phase_of_loop;

typedef VECTOR(phase_of_loop) phase_list;

static indices *successions(arena *mem, const relation *body, formulas cases) {
  indices *successors = NEW_ARRAY(mem, indices, cases.len);
  variables third = variables_like(mem, body->post);
  formulas second_steps = {0};
  FOR_EACH (c, cases)
    PUSH(mem, second_steps, relation_between(mem, body, *c, body->post, third));
  for (size_t i = 0; i < cases.len; i++) {
    arena *scratch = arena_open(mem);
    prover *p = prover_new(scratch, PROVER_QUICK);
    prover_assert(p, cases.at[i]);
    for (size_t j = 0; j < cases.len; j++)
      if (prover_check_with(p, second_steps.at[j]) != UNSATISFIABLE)
        PUSH(mem, successors[i], j);
    arena_close(scratch);
  }
  return successors;
}

static bool leads_to(const indices *successors, indices from, indices to) {
  FOR_EACH (i, from)
    FOR_EACH (j, to)
      if (indices_find(successors[*i], *j) != NONE)
        return true;
  return false;
}

static phase_list phases_of(arena *mem, const relation *body, formulas cases,
                            const loop_operator *op) {
  const indices *successors = successions(mem, body, cases);
  index_sets groups = strong_components(mem, successors, cases.len);
  assert(groups.len <= cases.len);
  phase_list phases = {0};
  for (size_t g = 0; groups.len > 1 && g < groups.len; g++) {
    formulas members = {0};
    FOR_EACH (i, groups.at[g])
      PUSH(mem, members, cases.at[*i]);
    relation part = {.pre = body->pre,
                     .post = body->post,
                     .formula = formula_any(mem, members),
                     .moduli = body->moduli};
    phase_of_loop p = {.summary = part.formula};
    loop_operator within = *op;
    within.at_least = 1;
    within.refine = false;
    if (leads_to(successors, groups.at[g], groups.at[g]))
      p.summary = summary_formula(mem, loop_summary(mem, &part, &within));
    if (!op->inequalities) /* the guards tell where one phase hands over to the next */
      p.summary = formula_and(mem, p.summary, body_conditions(mem, &part, op));
    for (size_t earlier = 0; earlier < g; earlier++)
      if (leads_to(successors, groups.at[earlier], groups.at[g]))
        PUSH(mem, p.after, earlier);
    PUSH(mem, phases, p);
  }
  return phases;
}

/* Each phase has one copy of the state for its start and one for its end, which all paths share. */
static const formula *all_paths(arena *mem, const relation *body, phase_list phases) {
  formulas reached = {0}, runs = {0};
  variables *ends = NEW_ARRAY(mem, variables, phases.len);
  for (size_t i = 0; i < phases.len; i++) {
    variables start = phases.at[i].after.len ? variables_like(mem, body->pre) : body->pre;
    formulas arrivals = {0};
    PUSH(mem, arrivals, formula_same(mem, start, body->pre));
    FOR_EACH (earlier, phases.at[i].after) {
      assert(*earlier < reached.len);
      PUSH(mem, arrivals,
           formula_and(mem, reached.at[*earlier], formula_same(mem, start, ends[*earlier])));
    }
    ends[i] = variables_like(mem, body->pre);
    PUSH(mem, reached,
         formula_and(mem, formula_any(mem, arrivals),
                     relation_between(mem, body, phases.at[i].summary, start, ends[i])));
    PUSH(mem, runs, formula_and(mem, LAST(reached), formula_same(mem, body->post, ends[i])));
  }
  return formula_any(mem, runs);
}

/* Without inequalities there is no counter, and each sequence of phases has an ideal. */
static const formula *ideal_of_each_path(arena *mem, const relation *body, phase_list phases) {
  formulas *ending_in = NEW_ARRAY(mem, formulas, phases.len);
  formula_set all = {0};
  for (size_t i = 0; i < phases.len; i++) {
    variables middle = variables_like(mem, body->pre);
    formulas paths = {0};
    PUSH(mem, paths, phases.at[i].summary);
    FOR_EACH (earlier, phases.at[i].after)
      FOR_EACH (path, ending_in[*earlier])
        PUSH(mem, paths,
             formula_and(mem, relation_between(mem, body, *path, body->pre, middle),
                         relation_between(mem, body, phases.at[i].summary, middle, body->post)));
    if (paths.len > MOST_PATHS)
      return NULL;
    ending_in[i] = paths;
    FOR_EACH (path, paths) {
      transition_ideal t = relation_ideal(
          mem, &(relation){
                   .pre = body->pre, .post = body->post, .formula = *path, .moduli = body->moduli});
      formula_set_add(mem, &all, formula_of_ideal(mem, ideal_tidy(mem, t.ideal)));
    }
  }
  return formula_any(mem, all.list);
}

const formula *refined_summary(arena *mem, const relation *body, const loop_operator *op) {
  cubes found = {0};
  if (!formula_cubes(mem, body->formula, MOST_CASES, &found) || found.len < 2)
    return NULL;
  formulas cases = {0};
  FOR_EACH (cube, found)
    PUSH(mem, cases, formula_all(mem, *cube));
  phase_list phases = phases_of(mem, body, cases, op);
  if (!phases.len)
    return NULL;
  const formula *some =
      op->inequalities ? all_paths(mem, body, phases) : ideal_of_each_path(mem, body, phases);
  return some ? formula_or(mem, formula_same(mem, body->post, body->pre), some) : NULL;
}

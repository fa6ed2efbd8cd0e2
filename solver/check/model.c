#include "solver/check/check.h"
#include "solver/law/termination/termination.h"
#include "solver/theory/decide.h"
#include "solver/theory/induction.h"
#include "solver/theory/words/signs.h"

typedef struct {
  const problem *problem;
  table model;
  decision method; /* without assertions */
} judge;

static bool follows(arena *mem, const judge *j, terms premises, const term *conclusion) {
  arena *scratch = arena_open(mem);
  decision violation = j->method;
  APPEND(scratch, violation.assertions, premises);
  PUSH(scratch, violation.assertions, term_not(term_store_new(scratch), conclusion));
  APPEND(scratch, violation.assertions, j->problem->assumptions);
  bool holds = terms_decide(scratch, violation, NULL) == UNSATISFIABLE;
  arena_close(scratch);
  return holds;
}

/* Each quantifier in the conclusion brings witnesses, at which all premises get instances. So they
 * are proved one at a time. */
static bool is_valid(arena *mem, const judge *j, const term *t) {
  term_store store = {.mem = mem};
  const term *whole = definitions_apply(mem, &store, &j->model, t);
  const term *matrix = whole->op == OP_FORALL ? LAST(*whole) : whole;
  terms premises = {0}, conjuncts = {0}, plain = {0}, quantified = {0};
  if (matrix->op == OP_IMPLIES && (matrix->at[1]->contents & HAS_QUANTIFIER)) {
    PUSH(mem, premises, matrix->at[0]);
    term_conjuncts(mem, &store, matrix->at[1], &conjuncts);
  }
  FOR_EACH (c, conjuncts)
    PUSH(mem, *((*c)->contents & HAS_QUANTIFIER ? &quantified : &plain), *c);
  if (quantified.len < 2)
    return follows(mem, j, (terms){0}, whole);
  bool holds = follows(mem, j, premises, term_fold(&store, OP_AND, &bool_sort, plain));
  FOR_EACH (c, quantified)
    holds = holds && follows(mem, j, premises, *c);
  return holds;
}

/* Weakened rules imply their assertion, and have the instances that its proof needs. */
static bool keeps_assertion(arena *mem, const judge *j, size_t index, model_standard standard) {
  term_store store = {.mem = mem};
  const term *whole = j->problem->assertions.at[index].term;
  if (standard != MODEL_INDUCTIVE && is_valid(mem, j, whole))
    return true;
  rules all = rules_of_assertion(mem, &store, j->problem, index);
  if (standard != MODEL_INDUCTIVE && !rules_find_weakened(all))
    return false;
  FOR_EACH (r, all)
    if ((r->head || standard != MODEL_INDUCTIVE) && !is_valid(mem, j, rule_term(mem, &store, r)))
      return false;
  return true;
}

/* A definition that does not end may be contradictory, and would then prove anything. So the
 * functions that the script lacks are tested here, whatever they say of themselves. And no
 * definition may reach a predicate, since that could close a cycle. */
static bool is_well_founded(arena *mem, const judge *j, definitions model, laws theorems) {
  terms parts = {0};
  table seen = {0}, met = {0};
  FOR_EACH (d, model)
    if (d->body->contents & (HAS_RECURSION | HAS_RELATION))
      term_dependencies(mem, d->body, &seen, &parts);
  FOR_EACH (theorem, theorems)
    term_dependencies(mem, theorem->statement, &seen, &parts);
  for (size_t i = 0; parts.len && i < j->problem->declared.len; i++)
    set_add(mem, &met, id_of(j->problem->declared.at[i]));
  declarations brought = {0};
  FOR_EACH (t, parts) {
    if ((*t)->op == OP_APPLY && set_has(&j->model, id_of((*t)->declaration)))
      return false;
    if (term_applies(*t, DECLARED_RECURSIVE) && set_add(mem, &met, id_of((*t)->declaration)))
      PUSH(mem, brought, (*t)->declaration);
  }
  return recursion_ends(mem, brought);
}

bool check_model(arena *mem, const problem *p, definitions model, laws theorems,
                 model_standard standard) {
  terms all = {0};
  FOR_EACH (a, p->assertions)
    PUSH(mem, all, a->term);
  judge j = {.problem = p,
             .model = definitions_by_declaration(mem, model),
             .method = {.signs = word_signs_of(mem, all),
                        .depth = CHECKING_DEPTH,
                        .theorems = theorems,
                        .keeps_to_domains = standard == MODEL_CERTIFIABLE}};
  bool valid = is_well_founded(mem, &j, model, theorems);
  for (size_t i = 0; valid && i < theorems.len; i++)
    valid = induction_proves(mem, &theorems.at[i], (laws){.at = theorems.at, .len = i},
                             j.method.keeps_to_domains);
  for (size_t i = 0; valid && i < all.len; i++) {
    arena *scratch = arena_open(mem);
    valid = keeps_assertion(scratch, &j, i, standard);
    arena_close(scratch);
  }
  return valid;
}

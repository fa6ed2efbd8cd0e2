#include "solver/horn/rules/problem.h"

const char *assertion_name(arena *mem, assertions all, size_t index) {
  return all.at[index].label ? all.at[index].label : arena_format(mem, "%zu", index + 1);
}

bool is_predicate(const problem *p, const declaration *d) {
  if (d->kind != DECLARED_FUNCTION || d->range != &bool_sort)
    return d->kind == DECLARED_RELATION;
  return d->domain.len ? p->functions_are_predicates : p->constants_are_predicates;
}

bool is_constant(const problem *p, const declaration *d) {
  return d->kind == DECLARED_FUNCTION && !d->domain.len && !is_predicate(p, d);
}

void refuse_stray_variable(arena *mem, position where, const char *name) {
  fail(mem, where,
       "%.80s is from declare-var, which is for clauses with predicates; use declare-const or "
       "forall",
       name);
}

static bool is_assumption(arena *mem, const term *t) {
  if ((t->contents & DEPENDENCIES) != HAS_FUNCTION)
    return false;
  terms free = {0};
  term_free_variables(mem, t, &(table){0}, &free);
  return !free.len;
}

/* Appends the conjuncts of t that speak of constants alone to the assumptions, and the others to
 * `rest`. */
static void split_assumptions(arena *mem, problem *p, const term *t, table *seen, terms *rest) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(t)))
    return;
  if (t->op != OP_AND)
    PUSH(mem, *(is_assumption(mem, t) ? &p->assumptions : rest), t);
  for (size_t i = 0; t->op == OP_AND && i < t->len; i++)
    split_assumptions(mem, p, t->at[i], seen, rest);
}

void problem_set_assumptions_apart(arena *mem, problem *p) {
  term_store *store = term_store_new(mem);
  FOR_EACH (a, p->assertions) {
    terms rest = {0};
    size_t before = p->assumptions.len;
    if ((a->term->contents & HAS_FUNCTION) && !a->is_query)
      split_assumptions(mem, p, a->term, &(table){0}, &rest);
    if (p->assumptions.len > before)
      a->term = term_fold(store, OP_AND, &bool_sort, rest);
  }
}

const declaration *problem_hides_predicate(arena *mem, const problem *p) {
  terms applied = {0};
  table seen = {0};
  FOR_EACH (a, p->assertions)
    if (a->term->contents & HAS_RECURSION)
      term_dependencies(mem, a->term, &seen, &applied);
  FOR_EACH (t, applied) {
    terms parts = {0};
    if (term_applies(*t, DECLARED_RECURSIVE) && ((*t)->declaration->contents & HAS_RELATION))
      term_subterms(mem, (*t)->declaration->unfolding, &(table){0}, &parts);
    FOR_EACH (part, parts)
      if ((*part)->op == OP_APPLY && is_predicate(p, (*part)->declaration))
        return (*t)->declaration;
  }
  return NULL;
}

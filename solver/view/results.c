/* The view of what a recursive procedure returns. If the clauses of a predicate compute its last or
 * its first argument from the others, they are read as a definition by cases. That function becomes
 * a view of each such predicate, so it can show that two procedures, or two calls of one, agree. */
#include "algebra/ideal/ideal.h"
#include "lirr/formula/rewrite.h"
#include "solver/law/helpers.h"
#include "solver/law/termination/termination.h"
#include "solver/theory/definitions.h"
#include "solver/theory/express.h"
#include "solver/theory/value.h"
#include "solver/view/kinds.h"

/* Through one clause of a procedure. */
enum { MOST_PATHS = 12 };

/* A predicate as a function. */
typedef struct {
  view_request *request;
  const horn_system *system; /* reduced */
  size_t predicate, result;  /* the place of that among its arguments */
  terms inputs;              /* the others, as its parameters */
  declaration *function;
} procedure;

static variables inputs_among(arena *mem, const procedure *p, variables arguments) {
  return variables_without(mem, arguments, (variables){.at = &arguments.at[p->result], .len = 1});
}

/* NULL unless it is an integer, of variables that have their terms. */
static const term *expressed(expresser *e, poly given) {
  return poly_within(given, &e->names) && poly_over_integers(given)
             ? express_number(e, given, &int_sort)
             : NULL;
}

/* The term for an argument of a recursive call. For a parameter minus a positive constant c, it
 * adds the guard parameter ≥ c, so that the recursion ends. */
static const term *argument_of(expresser *e, poly given, variable own, const term *parameter,
                               terms *guards) {
  poly fall = poly_sub(e->mem, poly_variable(e->mem, own), given);
  if (!poly_is_constant(fall) || rational_sign(poly_constant_part(fall)) <= 0 ||
      !poly_over_integers(fall))
    return expressed(e, given);
  const term *amount = term_of_number(e->store, poly_constant_part(fall), &int_sort);
  const term *guard = term_binary(e->store, OP_GE, &bool_sort, parameter, amount);
  if (terms_find(*guards, guard) == NONE)
    PUSH(e->mem, *guards, guard);
  return term_binary(e->store, OP_SUB, &int_sort, parameter, amount);
}

/* Gives the result of the call its term, if those of its inputs are known by now. */
static bool name_result(const procedure *p, expresser *e, const call *c, const substitution *solved,
                        terms *guards) {
  variables own = inputs_among(e->mem, p, p->system->predicates.at[p->predicate].post);
  polys inputs = polys_substitute(
      e->mem, polys_of_variables(e->mem, inputs_among(e->mem, p, c->arguments)), solved);
  terms arguments = {0};
  for (size_t i = 0; i < inputs.len; i++) {
    PUSH(e->mem, arguments,
         argument_of(e, inputs.at[i], own.at[i], p->function->parameters.at[i], guards));
    if (!LAST(arguments))
      return false;
  }
  const term *result = helper_call(e->store, p->function, arguments);
  express_name(e, (variables){.at = &c->arguments.at[p->result], .len = 1},
               (terms){.at = &result, .len = 1});
  return true;
}

/* One path through the clause, and `otherwise` where its guard fails. NULL if it computes nothing.
 */
static const term *with_case(const procedure *p, const clause *c, formulas path,
                             const term *otherwise) {
  arena *mem = p->request->mem;
  variables post = p->system->predicates.at[p->predicate].post, given = inputs_among(mem, p, post);
  expresser e = {.mem = mem, .store = p->request->store};
  express_name(&e, given, p->function->parameters);
  VECTOR(const call *) recursive = {0};
  FOR_EACH (use, c->body)
    if (use->predicate == p->predicate) {
      PUSH(mem, recursive, use);
      PUSH(mem, given, use->arguments.at[p->result]);
    }
  const formula *whole = formula_all(mem, path);
  rewrite solved = {0};
  ideal_substitute(mem, formulas_polys(mem, path, FORMULA_ZERO),
                   variables_without(mem, formula_variables(mem, whole), given), &solved.numbers);
  terms guards = {0};
  formulas tests = formula_conjuncts(mem, formula_rewrite(mem, whole, &solved));
  FOR_EACH (test, tests)
    if (formula_is_arithmetic(*test) && poly_within((*test)->poly, &e.names))
      PUSH(mem, guards, express_formula(&e, *test));
  size_t named = 0;
  for (size_t round = 0; round < recursive.len && named < recursive.len; round++) {
    named = 0;
    FOR_EACH (use, recursive)
      named += name_result(p, &e, *use, &solved.numbers, &guards);
  }
  const term *result =
      expressed(&e, poly_substitute(mem, poly_variable(mem, post.at[p->result]), &solved.numbers));
  return result && named == recursive.len
             ? term_ite(e.store, term_fold(e.store, OP_AND, &bool_sort, guards), result, otherwise)
             : NULL;
}

/* The paths through a formula, as far as `most`; false if there are more. */
typedef VECTOR(formulas) paths;

static bool add_paths(arena *mem, formulas taken, formulas left, size_t most, paths *found) {
  work(mem, taken.len + left.len);
  if (!left.len) {
    PUSH(mem, *found, taken);
    return found->len <= most;
  }
  const formula *next = left.at[--left.len];
  if (next->kind != FORMULA_OR)
    return add_paths(mem, formulas_join(mem, taken, (formulas){.at = &next, .len = 1}), left, most,
                     found);
  FOR_EACH (way, *next)
    if (!add_paths(mem, taken, formulas_join(mem, left, formula_conjuncts(mem, *way)), most, found))
      return false;
  return true;
}

static bool define(procedure *p) {
  view_request *r = p->request;
  const predicate *whole = &r->system->predicates.at[p->predicate];
  terms all = views_at(r->mem, r->store, &whole->views, whole->views.parameters, NULL),
        parameters = {0};
  variables kept = inputs_among(r->mem, p, p->system->predicates.at[p->predicate].pre);
  FOR_EACH (v, kept) {
    PUSH(r->mem, p->inputs, all.at[variables_find(whole->pre, *v)]);
    PUSH(r->mem, parameters,
         term_variable(r->store, LAST(p->inputs)->op == OP_VARIABLE ? LAST(p->inputs)->name : "x",
                       &int_sort));
  }
  p->function = helper_new(r->store, "", parameters, &int_sort);
  const term *body = term_integer(r->store, 0, &int_sort);
  clauses ways = p->system->deriving[p->predicate];
  for (size_t i = ways.len; body && i-- > 0;) {
    paths found = {0};
    if (!add_paths(r->mem, (formulas){0}, formula_conjuncts(r->mem, ways.at[i]->constraint),
                   MOST_PATHS, &found))
      return false;
    for (size_t k = 0; body && k < found.len; k++)
      body = with_case(p, ways.at[i], found.at[k], body);
  }
  p->function->unfolding = body;
  if (!body || !recursion_ends(r->mem, p->function->group))
    return false;
  p->function->name = view_name(r, arena_format(r->mem, "%s.result", whole->declaration->name));
  return true;
}

/* Whether p has only integer arguments, is recursive, and is called beside another call in a clause
 * of another predicate. */
static bool is_compared(const horn_system *s, size_t p) {
  bool recurses = false, meets = false;
  FOR_EACH (c, s->using[p]) {
    recurses |= (*c)->head == p;
    meets |= (*c)->head != p && (*c)->body.len > 1;
  }
  FOR_EACH (v, s->predicates.at[p].pre)
    meets &= variable_domain(*v) == DOMAIN_INT;
  return recurses && meets && s->predicates.at[p].pre.len > 1;
}

/* A view of the head becomes one of each call that has all of its arguments. */
static bool spread_back(view_request *r, const rule *of, const term *view) {
  const view_set *head = &r->abstraction.sets[view_place(r, of->head)];
  table defined =
      definitions_in(r->mem, r->store, of->constraints, (definition_style){.numbers = true});
  bool grew = false;
  FOR_EACH (use, of->body) {
    size_t p = view_place(r, *use);
    terms passed = {0}, arguments = {0};
    FOR_EACH (t, **use)
      PUSH(r->mem, passed, definition_followed(&defined, *t));
    FOR_EACH (t, *view) {
      size_t own = terms_find(head->parameters, *t);
      size_t place =
          own == NONE ? NONE : terms_find(passed, definition_followed(&defined, of->head->at[own]));
      if (place != NONE)
        PUSH(r->mem, arguments, r->abstraction.sets[p].parameters.at[place]);
    }
    if (arguments.len == view->len && r->abstraction.sets[p].views.len < tuned(r->mem, TUNE_views))
      grew |= view_add(r, p, helper_call(r->store, view->declaration, arguments));
  }
  return grew;
}

static void spread(view_request *r) {
  for (bool grew = true; grew;) {
    grew = false;
    FOR_EACH (each, r->rules) {
      terms views = each->head ? r->abstraction.sets[view_place(r, each->head)].views : (terms){0};
      FOR_EACH (view, views)
        if (term_applies(*view, DECLARED_RECURSIVE))
          grew |= spread_back(r, each, *view);
    }
  }
}

/* That some case of the function applies to these arguments. */
static const term *domain_at(view_request *r, const declaration *f, terms arguments) {
  terms guards = {0};
  for (const term *t = f->unfolding; t->op == OP_ITE; t = t->at[2])
    PUSH(r->mem, guards, t->at[0]);
  return term_substitute(r->mem, r->store, term_fold(r->store, OP_OR, &bool_sort, guards),
                         f->parameters, arguments);
}

bool results_views(view_request *r) {
  const horn_system *s = r->reduced;
  VECTOR(procedure) found = {0};
  for (size_t p = 0; s && p < system_goal(s); p++)
    for (int first = 0; first < 2 && is_compared(s, p); first++) {
      procedure candidate = {.request = r,
                             .system = s,
                             .predicate = p,
                             .result = first ? 0 : s->predicates.at[p].pre.len - 1,
                             .function = NULL};
      if (!define(&candidate))
        continue;
      PUSH(r->mem, found, candidate);
      break;
    }
  FOR_EACH (p, found)
    view_add(r, p->predicate, domain_at(r, p->function, p->inputs));
  FOR_EACH (p, found)
    FOR_EACH (other, found)
      if (other->inputs.len == p->inputs.len && other <= p)
        view_add(r, p->predicate, helper_call(r->store, other->function, p->inputs));
  if (found.len)
    spread(r);
  return found.len > 0;
}

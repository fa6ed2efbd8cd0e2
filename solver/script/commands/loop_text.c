#include "solver/script/commands/loop_text.h"

#include "algebra/solvable/reflection.h"
#include "lirr/consequence.h"
#include "lirr/formula/simplify.h"
#include "solver/summary/modular.h"
#include "solver/theory/express.h"

#include <string.h>

static variables state_of(arena *mem, const subject *s) {
  return variables_join(mem, s->body.pre, s->body.post);
}

static expresser expresser_for(arena *mem, term_store *store, const subject *s) {
  expresser e = {.mem = mem, .store = store, .post = variables_set(mem, s->body.post)};
  express_name(&e, state_of(mem, s), s->numbers);
  return e;
}

static function_text text_for(arena *mem, const subject *s, const char *suffix, const term *body) {
  return (function_text){arena_format(mem, "%s.%s", s->name, suffix), s->parameters, body,
                         .unshared = true};
}

static const term *conjoin(arena *mem, term_store *store, const term *a, const term *b) {
  terms parts = {0};
  for (const term *t = a; t; t = t == a && a != b ? b : NULL) {
    if (t->op == OP_AND)
      APPEND(mem, parts, *t);
    else if (t->op != OP_TRUE)
      PUSH(mem, parts, t);
  }
  return term_fold(store, OP_AND, &bool_sort, parts);
}

function_text summary_text(arena *mem, term_store *store, const subject *s,
                           const loop_operator *op) {
  summary found = loop_summary(mem, &s->body, op);
  expresser e = expresser_for(mem, store, s);
  const term *rest =
      express_formula(&e, formula_simplify_in_lirr(mem, found.rest, state_of(mem, s)));
  function_text result =
      text_for(mem, s, "summary", conjoin(mem, store, express_ideal(&e, found.ideal), rest));
  result.unshared = rest->op == OP_TRUE;
  return result;
}

static bool is_parameter_name(const subject *s, const char *name) {
  FOR_EACH (v, s->parameters)
    if (strcmp((*v)->name, name) == 0)
      return true;
  return false;
}

/* a, b, ..., z, a1, b1, ..., leaving out the user's names. */
static const char *next_name(arena *mem, const subject *s, size_t *count) {
  for (;;) {
    size_t n = (*count)++;
    const char *name = arena_format(mem, n < 26 ? "%c" : "%c%zu", (int)('a' + n % 26), n / 26);
    if (!is_parameter_name(s, name) && !is_parameter_name(s, arena_format(mem, "%s'", name)))
      return name;
  }
}

/* The recurrences as they are, then what they leave to say. */
static polys reflected_generators(arena *mem, const reflection *r) {
  polys all = r->abstraction.ideal, recurrences = {all.at, r->recurrences, 0};
  polys rest = {all.len ? all.at + r->recurrences : NULL, all.len - r->recurrences, 0};
  return polys_join(mem, recurrences, ideal_tidy(mem, rest));
}

function_text reflection_text(arena *mem, term_store *store, const subject *s,
                              const loop_operator *op) {
  transition_ideal ideal = relation_ideal(mem, &s->body);
  reflection r = reflection_of(mem, &ideal, op->degree, op->ultimate);
  expresser concrete = expresser_for(mem, store, s);
  polys simulation = polys_join(mem, r.simulation, transition_primed(mem, &ideal, r.simulation));
  terms names = {0}, meanings = {0};
  for (size_t i = 0, count = 0; i < simulation.len; i++) {
    assert(i < r.simulation.len + names.len);
    const char *name = i < r.simulation.len
                           ? next_name(mem, s, &count)
                           : arena_format(mem, "%s'", names.at[i - r.simulation.len]->name);
    PUSH(mem, meanings, express_poly(&concrete, simulation.at[i]));
    PUSH(mem, names, term_variable(store, name, LAST(meanings)->sort));
  }
  expresser abstract = {.mem = mem, .store = store, .post = variables_set(mem, r.abstraction.post)};
  express_name(&abstract, variables_join(mem, r.abstraction.pre, r.abstraction.post), names);
  function_text result =
      text_for(mem, s, "reflection", express_ideal(&abstract, reflected_generators(mem, &r)));
  result.names = names;
  result.meanings = meanings;
  return result;
}

/* The ideal, and over words the congruences too. */
static const term *equations_of_body(arena *mem, expresser *e, const subject *s, polys ideal) {
  const term *exact = express_ideal(e, ideal = ideal_tidy(mem, ideal));
  if (!s->body.moduli.len)
    return exact;
  relation plain = relation_unwrapped(mem, &s->body);
  polys guessed = ideal_tidy(mem, relation_ideal(mem, &plain).ideal);
  const formula *more = beyond_ideal(mem, modular_consequences(mem, &s->body, guessed), ideal);
  return conjoin(mem, e->store, exact, express_formula(e, more));
}

function_text ideal_text(arena *mem, term_store *store, const subject *s, const loop_operator *op) {
  (void)op;
  expresser e = expresser_for(mem, store, s);
  return text_for(mem, s, "ideal",
                  equations_of_body(mem, &e, s, relation_ideal(mem, &s->body).ideal));
}

function_text cone_text(arena *mem, term_store *store, const subject *s, const loop_operator *op) {
  (void)op;
  polyhedron found =
      lirr_consequences(mem, s->body.formula, variables_numeric(mem, state_of(mem, s)));
  expresser e = expresser_for(mem, store, s);
  const term *equations = equations_of_body(mem, &e, s, found.zeros);
  terms bounds = {0};
  SORT(found.nonnegatives, poly_order);
  FOR_EACH (p, found.nonnegatives)
    PUSH(mem, bounds, express_nonnegative(&e, *p));
  return text_for(mem, s, "cone",
                  conjoin(mem, store, equations, term_fold(store, OP_AND, &bool_sort, bounds)));
}

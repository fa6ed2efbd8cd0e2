#include "solver/check/certificate/cases.h"

#include "lirr/prover/explain.h"
#include "solver/check/certificate/library.h"
#include "solver/theory/data/access.h"
#include "solver/theory/express.h"
#include "solver/theory/lower.h"

typedef struct {
  const core *core;
  bool found;
  explanation explanation;
  table names; /* from its variables to the core's terms */
} case_search;

/* Results come after their operands, so that equations are solved for results. A quotient by a
 * number is a carry, which tells the search the modulus. */
static void bind_in_order(arena *mem, const core *k, lowering *l) {
  table seen = {0}, readings = {0};
  terms open = {0}, parts = {0};
  term_free_variables(mem, core_statement(k), &seen, &open);
  FOR_EACH (v, open) {
    const term *t = core_meaning(k, *v);
    const term *key = t->len == 1 && sort_is_word(t->at[0]->sort) ? t->at[0] : t;
    if (!sort_is_numeric(t->sort))
      continue;
    PUSH(mem, *MAP_OBJECT(mem, &readings, id_of(key), terms), *v);
  }
  seen = (table){0};
  FOR_EACH (v, open)
    term_outer_parts(mem, core_meaning(k, *v), &seen, &parts);
  FOR_EACH (t, parts) {
    const terms *those = map_get(&readings, id_of(*t));
    bool is_quotient =
        (*t)->op == OP_DIV || ((*t)->op == OP_BITVECTOR &&
                               ((*t)->word.kind == WORD_UDIV || (*t)->word.kind == WORD_SDIV));
    bool is_carry = is_quotient && !term_varies((*t)->at[1]);
    for (size_t i = 0; those && i < those->len; i++)
      lower_bind(l, those->at[i],
                 variable_fresh(mem, is_carry ? DOMAIN_CARRY : sort_domain(those->at[i]->sort)));
  }
}

/* A lowering also has variables of its own. `known` has the core's terms, and gains the others
 * whose arguments are all there. */
static bool is_over_core(arena *mem, table *known, const term *t) {
  bool is_over = t->op != OP_VARIABLE || set_has(known, id_of(t));
  FOR_EACH (argument, *t)
    is_over &= set_has(known, id_of(*argument));
  if (is_over)
    set_add(mem, known, id_of(t));
  return is_over;
}

static void name_variables(arena *mem, case_search *s, lowering *l) {
  table seen = {0};
  terms parts = {0};
  term_subterms(mem, core_statement(s->core), &seen, &parts);
  table known = table_copy(mem, &seen);
  FOR_EACH (f, l->functions)
    FOR_EACH (use, f->uses)
      term_subterms(mem, *use, &seen, &parts);
  for (size_t i = 0; l->data && i < l->data->cells.len; i++) /* a read of a store is an `ite` */
    term_subterms(mem, data_normal(l, l->data->cells.at[i]), &seen, &parts);
  FOR_EACH (t, parts) {
    const poly *p = is_over_core(mem, &known, *t) && sort_is_numeric((*t)->sort)
                        ? map_get(&l->images, id_of(*t))
                        : NULL;
    variable v = p ? poly_as_variable(*p) : 0;
    if (v && !set_has(&s->names, v) && variable_domain(v) == sort_domain((*t)->sort))
      map_put(mem, &s->names, v, *t);
  }
}

static void search_cases(arena *mem, void *data) {
  case_search *s = data;
  lowering l = {.mem = mem, .store = s->core->c->store};
  bind_in_order(mem, s->core, &l);
  const formula *denied = lower_formula(&l, s->core->claim)->negation;
  formulas flags = {0}, all = {0};
  PUSH(mem, all, denied);
  FOR_EACH (fact, s->core->facts) {
    PUSH(mem, flags, lower_flag(&l));
    PUSH(mem, all, formula_implies(mem, LAST(flags), lower_formula(&l, *fact)));
  }
  bool found =
      explain_refutation(mem, lower_finish(&l, formula_all(mem, all)), flags, &s->explanation);
  name_variables(mem, s, &l);
  s->found = found;
}

static void add_step(certifier *c, lemma *l, expresser *e, const char *name, polys arguments) {
  const sort *in = &int_sort;
  FOR_EACH (p, arguments)
    in = poly_over_integers(*p) ? in : &real_sort;
  terms written = {0};
  FOR_EACH (p, arguments)
    PUSH(e->mem, written, express_number(e, *p, in));
  PUSH(c->mem, l->hints,
       library_apply(c, written, "%s.%s", name, in == &int_sort ? "Int" : "Real"));
}

static void add_steps(certifier *c, lemma *l, expresser *e, explained_step s) {
  if (s.kind != STEP_MULTIPLE) {
    add_step(c, l, e, s.kind == STEP_SIGNS ? "signs" : "whole",
             (polys){.at = (poly[]){s.a, s.b}, .len = s.kind == STEP_SIGNS ? 2 : 1});
    return;
  }
  for (size_t i = 0, most = larger(MOST_SUMMANDS / s.a.len, 1); i < s.b.len; i += most) {
    poly piece = {s.b.at + i, smaller(most, s.b.len - i)};
    add_step(c, l, e, "multiple",
             (polys){.at = (poly[]){s.a, poly_normal(e->mem, piece)}, .len = 2});
  }
}

/* NULL if a variable of the case stands for no term of the core. */
static const term *case_instance(arena *mem, certifier *c, const case_search *s,
                                 const explained_case *one, const char *name) {
  const formula *cube = formula_all(mem, one->literals);
  polys all = {0};
  FOR_EACH (literal, one->literals)
    PUSH(mem, all, (*literal)->poly);
  FOR_EACH (step, one->steps)
    APPEND(mem, all, (polys){(poly[]){step->a, step->b}, 2, 0});
  variables mentioned = polys_variables(mem, all);
  terms parameters = {0}, arguments = {0};
  FOR_EACH (v, mentioned) {
    const term *t = map_get(&s->names, *v);
    if (!t)
      return NULL;
    PUSH(mem, arguments, t);
    PUSH(mem, parameters, term_variable(c->store, t->op == OP_VARIABLE ? t->name : "v", t->sort));
  }
  expresser e = {.mem = mem, .store = c->store};
  express_name(&e, mentioned, parameters);
  lemma *l = lemma_new(c, certifier_name(c, arena_format(mem, "%s.case", name)), parameters,
                       term_not(c->store, express_formula(&e, cube)));
  FOR_EACH (step, one->steps)
    add_steps(c, l, &e, *step);
  return lemma_at(c, l, arguments);
}

search_outcome prove_by_cases(core k, lemma *l, uint64_t ticks) {
  certifier *c = k.c;
  case_search s = {.core = &k};
  arena *scratch = arena_open(c->mem);
  bool finished = attempt_within(scratch, ticks, search_cases, &s);
  if (s.found) {
    terms cases = {0}, hints = {0}, facts = {0};
    bool lacks_steps = false;
    FOR_EACH (one, s.explanation.cases) {
      const term *instance = case_instance(scratch, c, &s, one, l->function.name);
      if (instance)
        PUSH(c->mem, cases, instance);
      lacks_steps |= !instance && one->steps.len;
    }
    FOR_EACH (place, s.explanation.needed) {
      PUSH(c->mem, hints, k.hints.at[*place]);
      PUSH(c->mem, facts, k.facts.at[*place]);
    }
    k.hints = hints;
    k.facts = facts;
    l->hints = (terms){0};
    if (hints.len || cases.len)
      core_prove(&k, l, cases);
    l->proof = lacks_steps ? PROOF_MISSED : PROOF_COMPLETE;
  }
  arena_close(scratch);
  return s.found ? SEARCH_PROVED : finished ? SEARCH_FAILED : SEARCH_CUT_SHORT;
}

#include "solver/check/certificate/argument.h"

#include "lirr/prover/explain.h"
#include "parser/bitvector.h"
#include "solver/check/certificate/facts.h"
#include "solver/check/certificate/library.h"
#include "solver/theory/express.h"
#include "solver/theory/lower.h"

/* A claim and its facts, with variables in the place of the hard terms. */
typedef struct {
  certifier *c;
  table images;
  table meanings; /* from those variables to the terms */
  terms hints, facts; /* as instances, and with the variables */
  const term *claim;
} core;

static bool varies(const term *t) { return t->contents & (HAS_VARIABLE | DEPENDENCIES); }

static bool is_hidden(const term *t) {
  FOR_EACH (argument, *t)
    if (sort_is_word((*argument)->sort))
      return true;
  return term_is_binder(t) || term_applies(t, DECLARED_RECURSIVE) || t->op == OP_DIV ||
         t->op == OP_MOD || (t->op == OP_DIVIDE && varies(t->at[1]));
}

/* The same in the comparisons that have lemmas, as solvers also rewrite it. */
static const term *normalised(const certifier *c, const term *t) {
  if (t->op == OP_BITVECTOR && (t->word.kind == WORD_ULE || t->word.kind == WORD_SLE))
    return term_not(c->store, word_binary(c->store, t->word.kind - 1, t->at[1], t->at[0]));
  terms pairs = {0};
  for (size_t i = 0; t->op == OP_DISTINCT && sort_is_word(t->at[0]->sort) && i < t->len; i++)
    for (size_t j = i + 1; j < t->len; j++)
      PUSH(c->mem, pairs, term_not(c->store, term_equal(c->store, t->at[i], t->at[j])));
  return pairs.len ? term_fold(c->store, OP_AND, &bool_sort, pairs) : t;
}

static const char *name_for(const term *t) {
  if (t->sort == &bool_sort || t->op == OP_DIV || t->op == OP_MOD)
    return t->sort == &bool_sort ? "p" : t->op == OP_DIV ? "q" : "r";
  return t->len == 1 && t->at[0]->op == OP_VARIABLE ? t->at[0]->name : "v";
}

static const term *abstracted(void *data, const term *t) {
  core *k = data;
  certifier *c = k->c;
  work(c->mem, 2);
  const term *image = t->len || is_hidden(t) ? map_get(&k->images, id_of(t)) : t;
  if (image)
    return image;
  const term *normal = normalised(c, t);
  if (normal != t || !is_hidden(t)) {
    image = normal != t ? abstracted(k, normal) : term_rebuilt(c, *t, abstracted, k);
  } else {
    image = term_variable(c->store, name_for(t), t->sort);
    map_put(c->mem, &k->meanings, id_of(image), t);
  }
  map_put(c->mem, &k->images, id_of(t), image);
  return image;
}

static core core_of(certifier *c, const term *claim, terms hints) {
  core k = {.c = c, .hints = hints};
  k.claim = abstracted(&k, claim);
  FOR_EACH (hint, hints)
    PUSH(c->mem, k.facts, abstracted(&k, lemma_expand(c, *hint)));
  return k;
}

static const term *statement_of(const core *k) {
  term_store *store = k->c->store;
  return k->facts.len ? term_binary(store, OP_IMPLIES, &bool_sort,
                                    term_fold(store, OP_AND, &bool_sort, k->facts), k->claim)
                      : k->claim;
}

/* Makes the core a lemma, with these hints, and proves `l` from that. */
static void prove_by_core(const core *k, lemma *l, terms cases) {
  certifier *c = k->c;
  l->hints = k->hints;
  l->proof = PROOF_COMPLETE;
  if (!k->meanings.len) {
    APPEND(c->mem, l->hints, cases);
    return;
  }
  const term *statement = statement_of(k);
  terms parameters = {0}, arguments = {0};
  table seen = {0};
  term_free_variables(c->mem, statement, &seen, &parameters);
  FOR_EACH (instance, cases)
    term_free_variables(c->mem, *instance, &seen, &parameters);
  FOR_EACH (v, parameters)
    PUSH(c->mem, arguments, set_has(&k->meanings, id_of(*v)) ? map_get(&k->meanings, id_of(*v)) : *v);
  lemma *general = lemma_new(c, certifier_name(c, arena_format(c->mem, "%s.core", l->function.name)),
                             parameters, statement);
  general->hints = cases;
  PUSH(c->mem, l->hints, lemma_at(c, general, arguments));
}

/* The search for a core's cases. */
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
  term_free_variables(mem, statement_of(k), &seen, &open);
  FOR_EACH (v, open) {
    const term *t = set_has(&k->meanings, id_of(*v)) ? map_get(&k->meanings, id_of(*v)) : *v;
    const term *key = t->len == 1 && sort_is_word(t->at[0]->sort) ? t->at[0] : t;
    if (!sort_is_numeric(t->sort))
      continue;
    if (!set_has(&readings, id_of(key)))
      map_put(mem, &readings, id_of(key), NEW(mem, terms));
    PUSH(mem, *(terms *)table_find(&readings, id_of(key), NULL, NULL)->object, *v);
  }
  seen = (table){0};
  FOR_EACH (v, open)
    term_outer_parts(mem, set_has(&k->meanings, id_of(*v)) ? map_get(&k->meanings, id_of(*v)) : *v,
                     &seen, &parts);
  FOR_EACH (t, parts) {
    const terms *those = map_get(&readings, id_of(*t));
    bool is_quotient = (*t)->op == OP_DIV || ((*t)->op == OP_BITVECTOR && ((*t)->word.kind == WORD_UDIV || (*t)->word.kind == WORD_SDIV));
    bool is_carry = is_quotient && !varies((*t)->at[1]);
    for (size_t i = 0; those && i < those->len; i++)
      lower_bind(l, those->at[i],
                 variable_fresh(mem, is_carry ? DOMAIN_CARRY : sort_domain(those->at[i]->sort)));
  }
}

static void name_variables(arena *mem, case_search *s, const lowering *l) {
  table seen = {0};
  terms parts = {0};
  term_subterms(mem, statement_of(s->core), &seen, &parts);
  FOR_EACH (f, l->functions)
    FOR_EACH (use, f->uses)
      term_subterms(mem, *use, &seen, &parts);
  FOR_EACH (t, parts) {
    const poly *p = sort_is_numeric((*t)->sort) ? map_get(&l->images, id_of(*t)) : NULL;
    variable v = p ? poly_as_variable(*p) : 0;
    if (v && !set_has(&s->names, v) && variable_domain(v) == sort_domain((*t)->sort))
      map_put(mem, &s->names, v, *t);
  }
}

static bool has_names(arena *mem, const case_search *s, const explained_case *c) {
  variables mentioned = formula_variables(mem, formula_all(mem, c->literals));
  FOR_EACH (v, mentioned)
    if (!set_has(&s->names, *v))
      return false;
  return true;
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
  FOR_EACH (c, s->explanation.cases)
    found = found && (!c->steps.len || has_names(mem, s, c));
  s->found = found;
}

static void add_step(certifier *c, lemma *l, expresser *e, const char *name, polys arguments) {
  const sort *in = &int_sort;
  FOR_EACH (p, arguments)
    in = poly_over_integers(*p) ? in : &real_sort;
  terms written = {0};
  FOR_EACH (p, arguments)
    PUSH(e->mem, written, express_number(e, *p, in));
  PUSH(c->mem, l->hints, library_apply(c, written, "%s.%s", name, in == &int_sort ? "Int" : "Real"));
}

static void add_steps(certifier *c, lemma *l, expresser *e, explained_step s) {
  /* z3 multiplies two sums out only if the result is this short. */
  enum { MOST_SUMMANDS = 20 };
  if (s.kind != STEP_MULTIPLE) {
    add_step(c, l, e, s.kind == STEP_SIGNS ? "signs" : "whole",
             (polys){(poly[]){s.a, s.b}, s.kind == STEP_SIGNS ? 2 : 1, 0});
    return;
  }
  for (size_t i = 0, most = larger(MOST_SUMMANDS / s.a.len, 1); i < s.b.len; i += most) {
    poly piece = {s.b.at + i, smaller(most, s.b.len - i)};
    add_step(c, l, e, "multiple", (polys){(poly[]){s.a, poly_normal(e->mem, piece)}, 2, 0});
  }
}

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

static bool prove_by_search(certifier *c, lemma *l, core k) {
  case_search s = {.core = &k};
  arena *scratch = arena_open(c->mem);
  /* A problem with many such lemmas is not to take many times as long. */
  if (!attempt_within(scratch, c->allowance, search_cases, &s))
    c->allowance -= c->allowance / 3;
  if (s.found) {
    terms cases = {0}, hints = {0}, facts = {0};
    FOR_EACH (one, s.explanation.cases) {
      const term *instance = case_instance(scratch, c, &s, one, l->function.name);
      if (instance)
        PUSH(c->mem, cases, instance);
    }
    FOR_EACH (place, s.explanation.needed) {
      PUSH(c->mem, hints, k.hints.at[*place]);
      PUSH(c->mem, facts, k.facts.at[*place]);
    }
    k.hints = hints;
    k.facts = facts;
    l->proof = PROOF_COMPLETE;
    if (hints.len || cases.len)
      prove_by_core(&k, l, cases);
  }
  arena_close(scratch);
  return s.found;
}

static bool is_power_of_two(const term *t) {
  return t->op == OP_NUMBER && mpz_popcount(mpq_numref(t->value)) <= 1;
}

/* Whether solvers may stall on the operation. */
static bool is_hard(const term *t) {
  size_t varying = 0;
  FOR_EACH (argument, *t)
    varying += varies(*argument);
  if (!varying)
    return false;
  if (t->op == OP_DIV || t->op == OP_MOD || t->op == OP_DIVIDE)
    return varies(t->at[1]);
  if (term_applies(t, DECLARED_RECURSIVE))
    return sort_is_arithmetic(t->at[0]->sort) || sort_is_word(t->at[0]->sort);
  if (t->op != OP_BITVECTOR)
    return t->op == OP_MUL && varying > 1;
  word_operation kind = t->word.kind;
  if (kind >= WORD_MUL && kind <= WORD_SREM)
    return !is_power_of_two(t->at[1]) && !(kind == WORD_MUL && is_power_of_two(t->at[0]));
  return kind == WORD_TO_INT || ((kind == WORD_ADD || kind == WORD_SUB) && varying > 1);
}

void argue(certifier *c, lemma *l) {
  enum { DEEPEST = 4 };
  if (l->proof == PROOF_COMPLETE)
    return;
  const term *claim = lemma_expand(c, l->statement);
  if (l->proof == PROOF_LINEAR) {
    core k = core_of(c, claim, facts_for(c, claim, l->hints, l->facts, 0));
    prove_by_core(&k, l, (terms){0});
    return;
  }
  arena *scratch = arena_open(c->mem);
  terms parts = {0};
  term_outer_parts(scratch, claim, &(table){0}, &parts);
  bool hard = l->facts != FACTS_ALL; /* the library seeks no hints that it can do without */
  FOR_EACH (t, parts)
    hard |= is_hard(*t);
  arena_close(scratch);
  size_t deepest = claim->contents & HAS_RECURSION && (l->facts & FACTS_UNFOLDINGS) ? DEEPEST : 1;
  for (size_t depth = 1; hard && depth <= deepest; depth *= 2)
    if (prove_by_search(c, l, core_of(c, claim, facts_for(c, claim, l->hints, l->facts, depth))))
      return;
  if (claim->contents & HAS_RECURSION && l->facts & FACTS_LAWS)
    l->hints = facts_for(c, claim, l->hints, FACTS_LAWS, 0);
  l->proof = hard ? PROOF_MISSED : PROOF_COMPLETE;
}

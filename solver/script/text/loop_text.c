#include "solver/script/text/loop_text.h"

#include "lirr/consequence.h"
#include "lirr/formula/eliminate.h"
#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/prover/concise.h"
#include "lirr/prover/shrink.h"
#include "parser/bitvector.h"
#include "solver/summary/modular.h"
#include "solver/theory/express.h"
#include "solver/theory/words/express_words.h"

#include <string.h>

static variables state_of(arena *mem, const subject *s) {
  return variables_join(mem, s->body.pre, s->body.post);
}

expresser subject_expresser(arena *mem, term_store *store, const subject *s) {
  expresser e = {.mem = mem, .store = store, .post = variables_set(mem, s->body.post)};
  express_name(&e, state_of(mem, s), s->numbers);
  return e;
}

static function_text text_for(arena *mem, const subject *s, const char *suffix, const term *body) {
  return (function_text){.name = arena_format(mem, "%s.%s", s->name, suffix),
                         .parameters = s->parameters,
                         .body = body,
                         .unshared = true};
}

const term *terms_conjoined(term_store *store, const term *a, const term *b) {
  const term *both[] = {a, b};
  terms parts = {0};
  for (size_t i = 0; i < COUNT(both); i++) {
    if (both[i]->op == OP_AND)
      APPEND(store->mem, parts, *both[i]);
    else if (both[i]->op != OP_TRUE)
      PUSH(store->mem, parts, both[i]);
  }
  return term_fold(store, OP_AND, &bool_sort, parts);
}

static size_t count_bound(arena *mem, const formula *f, variables state) {
  return variables_without(mem, formula_variables(mem, f), state).len;
}

/* Each variable that is not of the state is bound where it is used, and no further out. */
static const term *scoped(expresser *e, const formula *f, variables state) {
  formulas blocks = formula_blocks(e->mem, f, state);
  const term *all = term_bool(e->store, true);
  FOR_EACH (block, blocks) {
    bool has_bound = count_bound(e->mem, *block, state) > 0;
    terms cases = {0};
    for (size_t i = 0; has_bound && (*block)->kind == FORMULA_OR && i < (*block)->len; i++)
      PUSH(e->mem, cases, scoped(e, (*block)->at[i], state));
    const term *t = cases.len ? term_fold(e->store, OP_OR, &bool_sort, cases)
                              : express_formula(e, formula_instance(e->mem, *block, state, state));
    all = terms_conjoined(e->store, all, t);
  }
  return all;
}

/* A variable that the loop keeps has one name. */
static const formula *with_kept_names(arena *mem, const subject *s, polys ideal, const formula *f) {
  variables from = {0}, to = {0};
  for (size_t i = 0; i < s->body.pre.len; i++)
    FOR_EACH (p, ideal)
      if (p->len == 2 &&
          poly_equal(poly_normal(mem, *p), poly_normal(mem, poly_difference(mem, s->body.post.at[i],
                                                                            s->body.pre.at[i])))) {
        PUSH(mem, from, s->body.post.at[i]);
        PUSH(mem, to, s->body.pre.at[i]);
      }
  return formula_rename(mem, f, from, to);
}

/* Once a conjunct has gone, a further variable may be easy to eliminate. */
static const formula *concise_with(expresser *e, const subject *s, summary found,
                                   const formula *rest) {
  arena *mem = e->mem;
  variables state = state_of(mem, s);
  rest = formula_eliminate(mem, with_kept_names(mem, s, found.ideal, rest), state);
  found.rest = express_word_weakened(e, rest);
  const formula *ranges = express_word_ranges(e, state);
  const formula *f = formula_all(mem, formula_concise(mem, summary_formula(mem, found), ranges));
  size_t bound = count_bound(mem, f, state);
  const formula *again = bound ? formula_eliminate(mem, f, state) : f;
  return count_bound(mem, again, state) < bound
             ? formula_all(mem, formula_concise(mem, express_word_weakened(e, again), ranges))
             : f;
}

/* Phases that were not asked for are left out if they add nothing, or if nobody would read them. */
static const term *concise_summary(expresser *e, const subject *s, summary found) {
  enum { LONGEST_PHASES = 200 };
  arena *mem = e->mem;
  variables state = state_of(mem, s);
  const formula *f = concise_with(e, s, found, found.rest);
  size_t length = formula_length(mem, f);
  if (found.without_phases && (length > LONGEST_PHASES || !count_bound(mem, f, state))) {
    const formula *plain = concise_with(e, s, found, found.without_phases);
    if (formula_length(mem, plain) < length &&
        (length > LONGEST_PHASES ||
         formula_says_as_much(mem, formula_and(mem, express_word_ranges(e, state), plain), f)))
      f = plain;
  }
  return scoped(e, f, state);
}

function_text summary_text_of(arena *mem, term_store *store, const subject *s, summary found,
                              const iterates *powers, bool is_final) {
  expresser e = subject_expresser(mem, store, s);
  const term *body;
  if (found.rest && is_final) {
    body = concise_summary(&e, s, found);
  } else {
    const formula *rest =
        formula_simplify_in_lirr(mem, summary_beyond_ideal(mem, found), state_of(mem, s));
    body = express_ideal(&e, found.ideal);
    body = terms_conjoined(store, body, express_formula(&e, rest));
  }
  const term *more = powers ? powers_term(mem, store, s, powers) : term_bool(store, true);
  function_text result = text_for(mem, s, "summary", terms_conjoined(store, body, more));
  result.unshared =
      found.rest ? is_final && !(body->contents & HAS_QUANTIFIER) : !found.congruences.len;
  return result;
}

function_text summary_text(arena *mem, term_store *store, const subject *s,
                           const loop_operator *op) {
  return summary_text_of(mem, store, s, loop_summary(mem, &s->body, op), NULL, true);
}

static bool is_parameter_name(const subject *s, const char *name) {
  FOR_EACH (v, s->parameters)
    if (strcmp((*v)->name, name) == 0)
      return true;
  return false;
}

const char *subject_spare_name(arena *mem, const subject *s, const char *wanted) {
  const char *name = wanted;
  for (size_t i = 1; is_parameter_name(s, name); i++)
    name = arena_format(mem, "%s_%zu", wanted, i);
  return name;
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
  polys all = r->abstraction.ideal, recurrences = {.at = all.at, .len = r->recurrences};
  polys rest = {.at = all.len ? all.at + r->recurrences : NULL, .len = all.len - r->recurrences};
  return polys_join(mem, recurrences, ideal_tidy(mem, rest));
}

/* A term is a word if that is all that its recurrence, and those that use it, need to know. */
static const term *component_term(expresser *e, poly p, rational modulus) {
  const term *word = rational_is_zero(modulus) ? NULL : express_word_poly(e, p);
  return word && word->sort->number == rational_log2(modulus) ? word : express_poly(e, p);
}

static const term *recurrences_modulo(expresser *e, polys recurrences, rationals moduli) {
  formulas all = {0};
  for (size_t i = 0; i < moduli.len; i++)
    PUSH(e->mem, all,
         rational_is_zero(moduli.at[i])
             ? formula_zero(e->mem, recurrences.at[i])
             : formula_divisible(e->mem, recurrences.at[i], moduli.at[i]));
  return express_formula(e, formula_all(e->mem, all));
}

/* An equation between words that do not wrap is shown as one of words, which is what users write.
 */
static void prefer_words(expresser *e, const reflection *r, rationals moduli) {
  for (size_t i = 0; i < moduli.len; i++) {
    const term *word =
        rational_is_zero(moduli.at[i]) ? express_word_poly(e, r->simulation.at[i]) : NULL;
    bool is_plain = word && poly_is_integer(r->abstraction.ideal.at[i]);
    for (size_t j = 0; is_plain && j < moduli.len; j++) {
      const term *other = express_word_poly(e, r->simulation.at[j]);
      is_plain =
          other && other->sort == word->sort && poly_is_integer(r->abstraction.ideal.at[j]) &&
          (rational_is_zero(moduli.at[j]) || rational_log2(moduli.at[j]) <= word->sort->number);
    }
    if (is_plain)
      moduli.at[i] = rational_two_to(e->mem, word->sort->number);
  }
}

function_text reflection_text(arena *mem, term_store *store, const subject *s,
                              const loop_operator *op) {
  rationals moduli = {0};
  reflection r = body_reflection(mem, &s->body, op, &moduli);
  expresser concrete = subject_expresser(mem, store, s);
  prefer_words(&concrete, &r, moduli);
  size_t size = r.simulation.len;
  polys simulation =
      polys_join(mem, r.simulation, polys_rename(mem, r.simulation, s->body.pre, s->body.post));
  terms names = {0}, meanings = {0}, numbers = {0};
  for (size_t i = 0, count = 0; i < simulation.len; i++) {
    assert(i < size + names.len);
    const char *name =
        i < size ? next_name(mem, s, &count) : arena_format(mem, "%s'", names.at[i - size]->name);
    PUSH(mem, meanings,
         component_term(&concrete, simulation.at[i],
                        moduli.len ? moduli.at[i < size ? i : i - size] : rational_of(0)));
    const term *bound = term_variable(store, name, LAST(meanings)->sort);
    PUSH(mem, names, bound);
    PUSH(mem, numbers, sort_is_word(bound->sort) ? word_unary(store, WORD_TO_INT, bound) : bound);
  }
  expresser abstract = {.mem = mem, .store = store, .post = variables_set(mem, r.abstraction.post)};
  express_name(&abstract, variables_join(mem, r.abstraction.pre, r.abstraction.post), numbers);
  function_text result =
      text_for(mem, s, "reflection",
               moduli.len ? recurrences_modulo(&abstract, r.abstraction.ideal, moduli)
                          : express_ideal(&abstract, reflected_generators(mem, &r)));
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
  return terms_conjoined(e->store, exact, express_formula(e, more));
}

function_text ideal_text(arena *mem, term_store *store, const subject *s, const loop_operator *op) {
  (void)op;
  expresser e = subject_expresser(mem, store, s);
  return text_for(mem, s, "ideal",
                  equations_of_body(mem, &e, s, relation_ideal(mem, &s->body).ideal));
}

function_text cone_text(arena *mem, term_store *store, const subject *s, const loop_operator *op) {
  (void)op;
  polyhedron found =
      lirr_consequences(mem, s->body.formula, variables_numeric(mem, state_of(mem, s)));
  expresser e = subject_expresser(mem, store, s);
  const term *equations = equations_of_body(mem, &e, s, found.zeros);
  terms bounds = {0};
  SORT(found.nonnegatives, poly_order);
  FOR_EACH (p, found.nonnegatives)
    PUSH(mem, bounds, express_nonnegative(&e, *p));
  return text_for(mem, s, "cone",
                  terms_conjoined(store, equations, term_fold(store, OP_AND, &bool_sort, bounds)));
}

#include "solver/script/text/loop_text.h"

#include "lirr/consequence.h"
#include "parser/bitvector.h"
#include "solver/summary/modular.h"
#include "solver/theory/express.h"
#include "solver/theory/words/express_words.h"

#include <string.h>

variables subject_state(arena *mem, const subject *s) {
  return variables_join(mem, s->body.pre, s->body.post);
}

expresser subject_expresser(arena *mem, term_store *store, const subject *s) {
  expresser e = {.mem = mem, .store = store, .post = variables_set(mem, s->body.post)};
  express_name(&e, subject_state(mem, s), s->numbers);
  return e;
}

function_text subject_text(arena *mem, const subject *s, const char *suffix, const term *body) {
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
      subject_text(mem, s, "reflection",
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
  return subject_text(mem, s, "ideal",
                      equations_of_body(mem, &e, s, relation_ideal(mem, &s->body).ideal));
}

function_text cone_text(arena *mem, term_store *store, const subject *s, const loop_operator *op) {
  (void)op;
  polyhedron found =
      lirr_consequences(mem, s->body.formula, variables_numeric(mem, subject_state(mem, s)));
  expresser e = subject_expresser(mem, store, s);
  const term *equations = equations_of_body(mem, &e, s, found.zeros);
  terms bounds = {0};
  SORT(found.nonnegatives, poly_order);
  FOR_EACH (p, found.nonnegatives)
    PUSH(mem, bounds, express_nonnegative(&e, *p));
  return subject_text(
      mem, s, "cone",
      terms_conjoined(store, equations, term_fold(store, OP_AND, &bool_sort, bounds)));
}

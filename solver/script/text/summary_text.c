/* The answer to get-loop-summary. An ideal is printed as it is. With bounds or phases, the whole is
 * made concise: no bound variable is a copy, and no conjunct or case follows from the rest. */
#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/prover/concise.h"
#include "lirr/prover/eliminate.h"
#include "lirr/prover/shrink.h"
#include "solver/script/text/loop_text.h"
#include "solver/theory/words/express_words.h"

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
    if (relation_keeps(mem, &s->body, ideal, i)) {
      PUSH(mem, from, s->body.post.at[i]);
      PUSH(mem, to, s->body.pre.at[i]);
    }
  return formula_rename(mem, f, from, to);
}

typedef struct {
  expresser *e;
  const subject *subject;
  variables state;
  summary found;
  formulas products;      /* the non-linear equations that stay, whatever else is said */
  const formula *context; /* those, and the ranges of the words */
} shortener;

/* With no copy of the state, and no bound that only far wider words could express. */
static const formula *without_copies(const shortener *s, const formula *rest) {
  arena *mem = s->e->mem;
  summary all = s->found;
  rest = formula_eliminate(mem, with_kept_names(mem, s->subject, all.ideal, rest), s->state);
  all.rest = express_word_weakened(s->e, rest);
  const formula *equations = formula_linear_part(mem, formula_of_ideal(mem, all.ideal));
  return formula_and(mem, equations, summary_beyond_ideal(mem, all));
}

/* Another solver could rarely derive an equation again from other products. So one goes only if the
 * linear cases imply it. */
static void choose_products(shortener *s, const formula *rest) {
  enum { LONGEST_USED = 64 }; /* in summands */
  arena *mem = s->e->mem;
  const formula *linear = formula_linear_part(mem, rest);
  s->context = express_word_ranges(s->e, s->state);
  FOR_EACH (p, s->found.ideal) {
    const formula *equation = formula_zero(mem, *p);
    bool is_short = p->len <= LONGEST_USED;
    if (equation->degree <= 1 || (is_short && formula_says_as_much(mem, linear, equation)))
      continue;
    PUSH(mem, s->products, equation);
    s->context = is_short ? formula_and(mem, s->context, equation) : s->context;
  }
}

static const formula *concise(const shortener *s, const formula *f) {
  return formula_all(s->e->mem, formula_concise(s->e->mem, f, s->context));
}

typedef const formula *eliminator(arena *mem, const formula *f, variables kept);

/* f with fewer bound variables, if this elimination gives that and makes it no longer. */
static const formula *with_fewer_bound(const shortener *s, const formula *f,
                                       eliminator *eliminate) {
  arena *mem = s->e->mem;
  size_t bound = count_bound(mem, f, s->state);
  const formula *other = bound ? eliminate(mem, f, s->state) : f;
  if (count_bound(mem, other, s->state) == bound)
    return f;
  other = concise(s, express_word_weakened(s->e, other));
  return formula_length(mem, other) <= formula_length(mem, f) ? other : f;
}

/* Once a conjunct has gone, a further variable may be easy to eliminate. */
static const formula *shortest(const shortener *s, const formula *f) {
  f = with_fewer_bound(s, concise(s, f), formula_eliminate);
  return with_fewer_bound(s, f, formula_eliminate_by_cases);
}

/* Phases that were not asked for are left out if they add nothing, or if nobody would read them. */
static const formula *phases_if_of_use(shortener *s, const formula *phases) {
  enum { LONGEST_PHASES = 200 };
  arena *mem = s->e->mem;
  size_t length = formula_length(mem, phases);
  if (!s->found.without_phases || (length <= LONGEST_PHASES && count_bound(mem, phases, s->state)))
    return phases;
  shortener other = *s;
  const formula *plain = without_copies(s, s->found.without_phases);
  other.products = (formulas){0};
  choose_products(&other, plain);
  plain = shortest(&other, plain);
  if (formula_length(mem, plain) >= length ||
      (length <= LONGEST_PHASES &&
       !formula_says_as_much(mem, formula_and(mem, other.context, plain), phases)))
    return phases;
  *s = other;
  return plain;
}

static const term *concise_summary(expresser *e, const subject *of, summary found) {
  arena *mem = e->mem;
  shortener s = {.e = e, .subject = of, .state = subject_state(mem, of), .found = found};
  const formula *f = without_copies(&s, found.rest);
  choose_products(&s, f);
  formulas conjuncts = formula_conjuncts(mem, phases_if_of_use(&s, shortest(&s, f)));
  formulas equations = {0}, others = {0};
  FOR_EACH (c, conjuncts)
    PUSH(mem, *((*c)->kind == FORMULA_ZERO ? &equations : &others), *c);
  APPEND(mem, equations, s.products);
  return scoped(e, formula_all(mem, formulas_join(mem, equations, others)), s.state);
}

function_text summary_text_of(arena *mem, term_store *store, const subject *s, summary found,
                              const iterates *powers, bool is_final) {
  expresser e = subject_expresser(mem, store, s);
  const term *body;
  if (found.rest && is_final) {
    body = concise_summary(&e, s, found);
  } else {
    const formula *rest =
        formula_simplify_in_lirr(mem, summary_beyond_ideal(mem, found), subject_state(mem, s));
    body = express_ideal(&e, found.ideal);
    body = terms_conjoined(store, body, express_formula(&e, rest));
  }
  const term *more = powers ? powers_term(mem, store, s, powers) : term_bool(store, true);
  function_text result = subject_text(mem, s, "summary", terms_conjoined(store, body, more));
  result.unshared =
      found.rest ? is_final && !(body->contents & HAS_QUANTIFIER) : !found.congruences.len;
  return result;
}

function_text summary_text(arena *mem, term_store *store, const subject *s,
                           const loop_operator *op) {
  return summary_text_of(mem, store, s, loop_summary(mem, &s->body, op), NULL, true);
}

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
    FOR_EACH (p, ideal)
      if (p->len == 2 &&
          poly_equal(poly_normal(mem, *p), poly_normal(mem, poly_difference(mem, s->body.post.at[i],
                                                                            s->body.pre.at[i])))) {
        PUSH(mem, from, s->body.post.at[i]);
        PUSH(mem, to, s->body.pre.at[i]);
      }
  return formula_rename(mem, f, from, to);
}

/* f with fewer bound variables, if this elimination gives that and makes it no longer. */
static const formula *with_fewer_bound(expresser *e, const formula *f, variables state,
                                       const formula *eliminate(arena *, const formula *,
                                                                variables)) {
  arena *mem = e->mem;
  size_t bound = count_bound(mem, f, state);
  const formula *other = bound ? eliminate(mem, f, state) : f;
  if (count_bound(mem, other, state) == bound)
    return f;
  other = formula_all(
      mem, formula_concise(mem, express_word_weakened(e, other), express_word_ranges(e, state)));
  return formula_length(mem, other) <= formula_length(mem, f) ? other : f;
}

/* Once a conjunct has gone, a further variable may be easy to eliminate. */
static const formula *concise_with(expresser *e, const subject *s, summary found,
                                   const formula *rest) {
  arena *mem = e->mem;
  variables state = subject_state(mem, s);
  rest = formula_eliminate(mem, with_kept_names(mem, s, found.ideal, rest), state);
  found.rest = express_word_weakened(e, rest);
  const formula *f = formula_all(
      mem, formula_concise(mem, summary_formula(mem, found), express_word_ranges(e, state)));
  f = with_fewer_bound(e, f, state, formula_eliminate);
  return with_fewer_bound(e, f, state, formula_eliminate_by_cases);
}

/* Phases that were not asked for are left out if they add nothing, or if nobody would read them. */
static const term *concise_summary(expresser *e, const subject *s, summary found) {
  enum { LONGEST_PHASES = 200 };
  arena *mem = e->mem;
  variables state = subject_state(mem, s);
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

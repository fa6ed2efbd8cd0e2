#include "solver/check/certificate/argument.h"

#include "solver/check/certificate/cases.h"
#include "solver/check/certificate/facts.h"
#include "solver/check/certificate/library.h"
#include "solver/check/certificate/quantified/conclusions.h"
#include "solver/check/certificate/ranges.h"
#include "solver/theory/data/sorts.h"

static bool is_power_of_two(const term *t) {
  return t->op == OP_NUMBER && mpz_popcount(mpq_numref(t->value)) <= 1;
}

static bool has_datatype_argument(const term *t) {
  FOR_EACH (argument, *t)
    if (sort_is_datatype((*argument)->sort))
      return true;
  return false;
}

/* Whether solvers may stall on the operation. */
static bool is_hard(certifier *c, const term *t) {
  size_t varying = 0;
  FOR_EACH (argument, *t)
    varying += term_varies(*argument);
  if (!varying)
    return false;
  if (term_applies(t, DECLARED_RECURSIVE)) /* they unfold those over datatypes well */
    return !has_datatype_argument(t) && !library_is_long_sum(c, t);
  if (term_is_division(t))
    return term_varies(t->at[1]);
  if (t->op != OP_BITVECTOR)
    return t->op == OP_MUL && varying > 1;
  word_operation kind = t->word.kind;
  if (kind == WORD_MUL || word_is_division(kind))
    return !is_power_of_two(t->at[1]) && !(kind == WORD_MUL && is_power_of_two(t->at[0]));
  return kind == WORD_TO_INT || ((kind == WORD_ADD || kind == WORD_SUB) && varying > 1);
}

/* Solvers find an instance by matching terms, and do not solve k + 1 = i for k. */
static bool has_shifted_read(arena *mem, const term *t) {
  terms parts = {0}, in_indices = {0};
  table seen = {0};
  if (!term_is_quantifier(t))
    return false;
  term_subterms(mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_SELECT && term_is_ring_operation((*part)->at[1]))
      term_free_variables(mem, (*part)->at[1], &seen, &in_indices);
  for (size_t i = 0; i + 1 < t->len; i++)
    if (terms_find(in_indices, t->at[i]) != NONE)
      return true;
  return false;
}

static bool has_hard_part(certifier *c, const term *claim) {
  /* The lemmas on wider words would be mostly digits. */
  enum { WIDEST = 4096 };
  arena *scratch = arena_open(c->mem);
  terms parts = {0};
  term_subterms(scratch, claim, &(table){0}, &parts);
  bool hard = false, fits = true;
  FOR_EACH (t, parts) {
    hard |= is_hard(c, *t) || has_shifted_read(scratch, *t) ||
            library_entry_of(c, *t) == &adds_up_entry;
    fits &= !sort_is_word((*t)->sort) || (*t)->sort->number <= WIDEST;
  }
  arena_close(scratch);
  return hard && fits;
}

/* With recursive functions unfolded further each time, and quantifiers matched more loosely.
 * A theorem may do without. */
static bool search(certifier *c, lemma *l, const term *claim) {
  enum { DEEPEST = 4 };
  bool unfolds = (claim->contents & HAS_RECURSION) && (l->facts & FACTS_UNFOLDINGS);
  size_t deepest = unfolds ? DEEPEST : claim->contents & HAS_QUANTIFIER ? 2 : 1;
  search_outcome outcome = SEARCH_FAILED;
  for (size_t depth = !(l->is_clause && c->theorems.len);
       outcome == SEARCH_FAILED && depth <= deepest && lemma_allowance(c, l);
       depth = larger(2 * depth, 1))
    outcome = prove_by_cases(core_of(c, claim, facts_for(c, l, claim, l->facts, depth)), l,
                             lemma_allowance(c, l));
  if (outcome == SEARCH_CUT_SHORT) /* many such clauses are not to take many times as long */
    c->allowance -= c->allowance / 3;
  return outcome == SEARCH_PROVED;
}

static terms laws_for(certifier *c, const lemma *l, const term *claim) {
  return claim->contents & HAS_RECURSION ? facts_for(c, l, claim, FACTS_LAWS, 0) : l->hints;
}

void argument_find(certifier *c, lemma *l) {
  if (l->proof == PROOF_COMPLETE)
    return;
  const term *claim = lemma_expand(c, lemma_statement(c, l));
  if (l->is_clause && ranges_open(c, l, claim))
    return;
  if (l->proof == PROOF_LINEAR) {
    core k = core_of(c, claim, facts_for(c, l, claim, l->facts, 1));
    core_prove(&k, l, (terms){0});
    return;
  }
  bool hard = !l->is_clause || has_hard_part(c, claim);
  if (hard && l->is_clause && conclusion_is_quantified(c, l)) {
    terms laws_used = laws_for(c, l, claim);
    if (!conclusions_prove(c, l))
      APPEND(c->mem, l->hints, laws_used);
    l->proof = PROOF_COMPLETE;
    return;
  }
  if (hard && search(c, l, claim))
    return;
  if (l->is_clause)
    l->hints = laws_for(c, l, claim);
  l->proof = hard ? PROOF_MISSED : PROOF_COMPLETE;
}

#include "solver/check/certificate/quantified/conclusions.h"

#include "solver/check/certificate/quantified/bounds.h"

/* A formula as premises that imply a conclusion. */
typedef struct {
  terms premises;
  const term *conclusion; /* a `forall`, or an `and` that has one; otherwise NULL */
} implication;

static bool concludes_forall(const term *t) {
  if (t->op == OP_IMPLIES)
    return concludes_forall(t->at[1]);
  if ((t->op == OP_AND || t->op == OP_OR) && (t->contents & HAS_QUANTIFIER))
    FOR_EACH (part, *t)
      if (concludes_forall(*part))
        return true;
  return t->op == OP_FORALL;
}

/* Notes what a counterexample says of `t`. The premises keep the names of their predicates. */
static void take_apart(certifier *c, const term *t, bool truth, implication *parts) {
  work(c->mem, 2);
  if (t->op == OP_NOT) {
    take_apart(c, t->at[0], !truth, parts);
  } else if (!truth && (t->op == OP_OR || t->op == OP_IMPLIES)) {
    for (size_t i = 0; i < t->len; i++)
      take_apart(c, t->at[i], t->op == OP_IMPLIES && !i, parts);
  } else if (truth && t->op == OP_AND) {
    FOR_EACH (part, *t)
      if ((*part)->op == OP_NOT)
        take_apart(c, *part, true, parts);
      else
        PUSH(c->mem, parts->premises, *part);
  } else if (truth || parts->conclusion || !concludes_forall(lemma_expand(c, t))) {
    PUSH(c->mem, parts->premises, truth ? t : term_not(c->store, t));
  } else if (t->op == OP_APPLY) {
    take_apart(c, lemma_expand(c, t), false, parts);
  } else {
    parts->conclusion = lemma_expand(c, t);
  }
}

static implication implication_of(certifier *c, const lemma *l) {
  implication parts = {0};
  take_apart(c, lemma_statement(c, l), false, &parts);
  return parts;
}

bool conclusion_is_quantified(certifier *c, const lemma *l) {
  return implication_of(c, l).conclusion != NULL;
}

/* The lemma that the premises imply the conclusion. */
static lemma *part_of(certifier *c, const lemma *whole, const char *suffix, terms first,
                      terms premises, const term *conclusion) {
  const term *statement =
      premises.len ? term_binary(c->store, OP_IMPLIES, &bool_sort,
                                 term_fold(c->store, OP_AND, &bool_sort, premises), conclusion)
                   : conclusion;
  return lemma_derived(c, whole, suffix, first, statement);
}

/* Whether they differ only in their variables. */
static bool are_alike(certifier *c, const term *a, const term *b) {
  bool alike = a->op == OP_FORALL && b->op == OP_FORALL && a->len == b->len;
  for (size_t i = 0; alike && i + 1 < a->len; i++)
    alike = a->at[i]->sort == b->at[i]->sort;
  return alike &&
         LAST(*b) == term_substitute(c->mem, c->store, LAST(*a), term_bound_variables(c->mem, a),
                                     term_bound_variables(c->mem, b));
}

static bool is_among(certifier *c, terms known, const term *t) {
  FOR_EACH (each, known)
    if (*each == t || are_alike(c, *each, t))
      return true;
  return false;
}

/* A lemma for each conjunct with a quantifier, and one for the rest. Premises need none. */
static void split_conjunction(certifier *c, lemma *l, implication whole) {
  terms known = {0}, conjuncts = {0}, plain = {0}, pieces = {0};
  FOR_EACH (premise, whole.premises)
    term_conjuncts(c->mem, c->store, lemma_expand(c, *premise), &known);
  term_conjuncts(c->mem, c->store, whole.conclusion, &conjuncts);
  FOR_EACH (t, conjuncts) {
    if (is_among(c, known, *t))
      continue;
    if (concludes_forall(*t))
      PUSH(c->mem, pieces, *t);
    else
      PUSH(c->mem, plain, *t);
  }
  if (plain.len)
    PUSH(c->mem, pieces, term_fold(c->store, OP_AND, &bool_sort, plain));
  FOR_EACH (piece, pieces) {
    const lemma *part = part_of(c, l, "part", (terms){0}, whole.premises, *piece);
    PUSH(c->mem, l->hints, lemma_at(c, part, part->function.parameters));
  }
}

/* The lemma for one value of the conclusion's first variable, which is its first parameter. */
static lemma *for_one_value(certifier *c, const lemma *l, implication whole) {
  terms bound = term_bound_variables(c->mem, whole.conclusion);
  terms rest = {.at = bound.at + 1, .len = bound.len - 1};
  const term *value = term_variable(c->store, bound.at[0]->name, bound.at[0]->sort);
  const term *opened = term_quantified(c->store, OP_FORALL, rest, LAST(*whole.conclusion));
  return part_of(c, l, "at", TERMS(value), whole.premises,
                 term_substitute(c->mem, c->store, opened, TERMS(bound.at[0]), TERMS(value)));
}

static void prove_by_induction(certifier *c, lemma *l, implication whole, bounds range) {
  term_store *store = c->store;
  const term *all = whole.conclusion, *one = term_integer(store, 1, &int_sort);
  const term *last = term_variable(store, "last", &int_sort);
  const term *body =
      term_binary(store, OP_IMPLIES, &bool_sort,
                  term_binary(store, OP_LE, &bool_sort, all->at[0], last), LAST(*all));
  lemma *up_to =
      part_of(c, l, "up-to", TERMS(last), whole.premises,
              term_quantified(store, OP_FORALL, term_bound_variables(c->mem, all), body));
  up_to->proof = PROOF_COMPLETE;
  PUSH(c->mem, up_to->hints,
       lemma_at_first(c, up_to, term_binary(store, OP_SUB, &int_sort, last, one)));
  PUSH(c->mem, up_to->hints, lemma_at_first(c, for_one_value(c, l, whole), last));
  lemma_by_induction(c, up_to,
                     term_binary(store, OP_SUB, &int_sort,
                                 term_binary(store, OP_ADD, &int_sort, last, one), range.least));
  PUSH(c->mem, l->hints, lemma_at_first(c, up_to, range.most));
}

static void add_stored_indices(certifier *c, lemma *l, implication whole) {
  /* Effort only: further indices are left to the solver. */
  enum { MOST_INDICES = 8 };
  terms parts = {0}, stored = {0};
  term_subterms(c->mem, lemma_expand(c, lemma_statement(c, l)), &(table){0}, &parts);
  FOR_EACH (t, parts)
    if ((*t)->op == OP_STORE && (*t)->at[1]->sort == whole.conclusion->at[0]->sort &&
        stored.len < MOST_INDICES && terms_find(stored, (*t)->at[1]) == NONE &&
        lemma_can_name(c, l, (*t)->at[1]))
      PUSH(c->mem, stored, (*t)->at[1]);
  if (!stored.len)
    return;
  lemma *single = for_one_value(c, l, whole);
  FOR_EACH (index, stored)
    PUSH(c->mem, l->hints, lemma_at_first(c, single, *index));
}

bool conclusions_prove(certifier *c, lemma *l) {
  implication whole = implication_of(c, l);
  assert(whole.conclusion);
  if (whole.conclusion->op == OP_AND) {
    split_conjunction(c, l, whole);
    return true;
  }
  bounds range = bounds_of_first(c, whole.conclusion);
  if (range.least && range.most)
    prove_by_induction(c, l, whole, range);
  else
    add_stored_indices(c, l, whole);
  return range.least && range.most;
}

#include "solver/theory/functions.h"

#include "solver/theory/data/access.h"
#include "solver/theory/data/equality.h"
#include "solver/theory/laws.h"
#include "solver/theory/recursion.h"

/* Pairs of applications that are compared unasked; past them the lowering is `cut_short`. */
enum { MOST_PAIRS = 20000, FEW_PAIRS = 200 };

static const void *function_of(lowering *l, const term *application) {
  if (application->op == OP_SELECT)
    return application->at[0];
  if (application->op == OP_APPLY)
    return application->declaration;
  if (term_is_division(application))
    return zero_division(application->op);
  const char *key = application->op == OP_FOREIGN
                        ? application->name
                        : arena_format(l->mem, " %u", application->word.kind);
  return name_entry(l->mem, &l->function_places, key)->key;
}

void functions_note(lowering *l, const term *t) {
  if (t->op == OP_VARIABLE || (term_applies(t, DECLARED_FUNCTION) && !t->len)) {
    PUSH(l->mem, l->leaves, t);
    return;
  }
  l->opaque |= t->op == OP_FOREIGN || term_applies(t, DECLARED_RECURSIVE);
  for (size_t i = t->op == OP_SELECT; i < t->len; i++)
    lower_touch(l, t->at[i]);
  if (term_applies(t, DECLARED_SELECTOR) && t->at[0]->sort->declaration->constructors.len == 1)
    return;
  if (term_applies(t, DECLARED_RECURSIVE))
    recursion_note(l, t);
  const void *function = function_of(l, t);
  size_t place = index_get(&l->function_places, id_of(function));
  if (place == NONE) {
    index_put(l->mem, &l->function_places, id_of(function), place = l->functions.len);
    PUSH(l->mem, l->functions, (function_uses){.function = function});
  }
  PUSH(l->mem, l->functions.at[place].uses, t);
}

terms functions_uses(const lowering *l, const void *function) {
  size_t place = index_get(&l->function_places, id_of(function));
  return place == NONE ? (terms){0} : l->functions.at[place].uses;
}

static bool have_same_sorts(const term *a, const term *b) {
  bool same = a->len == b->len && sort_equal(a->sort, b->sort);
  for (size_t i = 0; same && i < a->len; i++)
    same = sort_equal(a->at[i]->sort, b->at[i]->sort);
  return same;
}

static void compare(lowering *l, const term *a, const term *b) {
  formulas premises = {0};
  if (!have_same_sorts(a, b))
    return;
  for (size_t i = a->op == OP_SELECT; i < a->len; i++) {
    PUSH(l->mem, premises, lower_same(l, a->at[i], b->at[i]));
    if (formula_is_false(LAST(premises)))
      return;
  }
  /* The prover compares quotients by one divisor itself, unless that is 0. Cases would only slow
   * it. */
  assert(!term_is_division(a) || premises.len == 2);
  if (term_is_division(a) && !l->is_for_lirr && formula_is_true(premises.at[1]) &&
      !formula_is_true(premises.at[0]))
    PUSH(l->mem, premises, formula_zero(l->mem, lower_number(l, a->at[1])));
  if (set_add(l->mem, &l->compared, id_of(term_equal(l->store, a, b))))
    lower_require(l, formula_implies(l->mem, formula_all(l->mem, premises), lower_same(l, a, b)));
}

/* A recursive function from one datatype value to something without parts. */
static bool is_measure(const term *use) {
  return term_applies(use, DECLARED_RECURSIVE) && use->len == 1 &&
         sort_is_datatype(use->at[0]->sort) && !sort_is_compound(use->sort);
}

static bool is_compared_by_laws(lowering *l, const term *use) {
  const library_entry *entry =
      term_applies(use, DECLARED_RECURSIVE) ? laws_entry(l, use->declaration) : NULL;
  return entry && (entry->unfolds == UNFOLDS_UNLESS_LONG || entry->unfolds == UNFOLDS_NEVER);
}

/* To compare all pairs would equate all values. So only those are compared that the formula does.
 */
static void compare_measures(lowering *l, const term *measure) {
  for (size_t i = 0; l->data && i < l->data->equations.len; i++) {
    const data_equation *e = l->data->equations.at[i];
    if (e->generation || !sort_equal(e->a->sort, measure->at[0]->sort))
      continue;
    const term *a = term_apply(l->store, measure->declaration,
                               (terms){.at = (const term *[]){e->a}, .len = 1}, measure->sort);
    const term *b = term_apply(l->store, measure->declaration,
                               (terms){.at = (const term *[]){e->b}, .len = 1}, measure->sort);
    if (set_add(l->mem, &l->compared, id_of(term_equal(l->store, a, b))))
      lower_require(l, formula_implies(l->mem, e->flag, lower_same(l, a, b)));
  }
}

static bool is_recursive_value(lowering *l, const term *t) {
  return sort_is_datatype(t->sort) && data_is_recursive(l, t->sort);
}

static bool is_fold(lowering *l, const term *use) {
  bool has_recursive_value = false;
  for (size_t i = 0; term_applies(use, DECLARED_RECURSIVE) && i < use->len; i++)
    has_recursive_value |= is_recursive_value(l, use->at[i]);
  return has_recursive_value;
}

/* Whether the formula already asks if their recursive values are equal. */
static bool are_related(lowering *l, const term *a, const term *b) {
  work(l->mem, 2);
  for (size_t i = 0; i < a->len; i++)
    if (a->at[i] != b->at[i] && is_recursive_value(l, a->at[i]) &&
        !data_are_compared(l, a->at[i], b->at[i]))
      return false;
  return true;
}

/* The same for functions with further arguments, or that build values. */
static void compare_folds(lowering *l, terms uses) {
  l->cut_short |= uses.len > FEW_PAIRS;
  for (size_t i = 0; i < smaller(uses.len, FEW_PAIRS); i++)
    for (size_t j = 0; j < i; j++)
      if (are_related(l, uses.at[j], uses.at[i]) &&
          !set_has(&l->compared, id_of(term_equal(l->store, uses.at[j], uses.at[i]))))
        compare(l, uses.at[j], uses.at[i]);
}

/* A selector is unknown only on the wrong constructor, which rarely matters. */
void functions_compare(lowering *l) {
  for (size_t f = 0; !l->reads_only && f < l->functions.len; f++) {
    if (term_applies(l->functions.at[f].uses.at[0], DECLARED_SELECTOR) ||
        is_compared_by_laws(l, l->functions.at[f].uses.at[0]))
      continue;
    if (is_measure(l->functions.at[f].uses.at[0])) {
      compare_measures(l, l->functions.at[f].uses.at[0]);
      continue;
    }
    if (is_fold(l, l->functions.at[f].uses.at[0])) {
      compare_folds(l, l->functions.at[f].uses);
      continue;
    }
    for (size_t i; (i = l->functions.at[f].compared) < l->functions.at[f].uses.len;) {
      if (l->compared.len > (l->lazy ? FEW_PAIRS : MOST_PAIRS) ||
          (l->lazy && (i > FEW_PAIRS || sort_is_compound(l->functions.at[f].uses.at[i]->sort)))) {
        l->cut_short = true;
        break;
      }
      terms uses = l->functions.at[f].uses;
      l->functions.at[f].compared++;
      for (size_t j = 0; j < i; j++)
        compare(l, uses.at[j], uses.at[i]);
    }
  }
}

typedef struct {
  const term *use;
  value *values; /* of the arguments, then of the application */
} observation;

static bool same_arguments(arena *mem, const observation *a, const observation *b) {
  bool same = have_same_sorts(a->use, b->use);
  for (size_t i = a->use->op == OP_SELECT; same && i < a->use->len; i++)
    same = !value_is(value_equal(mem, a->values[i], b->values[i]), false);
  return same;
}

/* Appends pairs of applications. Each is compared with the first that has its arguments. */
static void find_violations(value_reader *r, terms uses, terms *pairs) {
  typedef VECTOR(observation) bucket;
  table buckets = {0};
  FOR_EACH (use, uses) {
    size_t count = (*use)->len;
    observation o = {*use, NEW_ARRAY(r->mem, value, count + 1)};
    uint64_t hash = 0;
    for (size_t i = (*use)->op == OP_SELECT; i <= count; i++) {
      o.values[i] = read_value(r, i < count ? (*use)->at[i] : *use);
      hash =
          i < count && o.values[i].known ? hash_mix(hash, rational_hash(o.values[i].number)) : hash;
    }
    bucket *alike = MAP_OBJECT(r->mem, &buckets, hash, bucket);
    size_t k = 0;
    while (k < alike->len && !same_arguments(r->mem, &alike->at[k], &o))
      k++;
    if (k == alike->len) {
      PUSH(r->mem, *alike, o);
    } else if (!value_is(value_equal(r->mem, alike->at[k].values[count], o.values[count]), true)) {
      PUSH(r->mem, *pairs, alike->at[k].use);
      PUSH(r->mem, *pairs, *use);
    }
  }
}

terms functions_violated(value_reader *r) {
  terms pairs = {0};
  FOR_EACH (f, r->lowering->functions)
    if (f->compared < f->uses.len && f->uses.len > 1)
      find_violations(r, f->uses, &pairs);
  return pairs;
}

static size_t generation_of(const lowering *l, const term *use) {
  size_t generation = index_get(&l->data->generations, id_of(use));
  return generation == NONE ? 0 : generation;
}

/* Comparing two reads compares their subjects, which makes further reads. That ends because the new
 * equations are as deep as the reads were. */
void functions_compare_pairs(lowering *l, terms pairs) {
  for (size_t i = 0; i < pairs.len; i += 2) {
    if (l->data)
      l->data->generation =
          larger(generation_of(l, pairs.at[i]), generation_of(l, pairs.at[i + 1]));
    compare(l, pairs.at[i], pairs.at[i + 1]);
  }
  if (l->data)
    l->data->generation = 0;
}

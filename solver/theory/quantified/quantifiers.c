#include "solver/theory/quantified/quantifiers.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "solver/theory/data/access.h"
#include "solver/theory/quantified/settle.h"
#include "solver/theory/quantified/triggers.h"
#include "solver/theory/readback.h"

typedef struct {
  const term *term;
  const formula *some, *all; /* the flag's literals: it has a witness, and it has none */
  bool witnessed, examined, eliminated;
  terms bound;
  const term *body; /* with directly nested quantifiers of the same kind opened */
  table instances;
} quantifier;

struct quantifier_theory {
  VECTOR(quantifier *) all;
  size_t listed, refuted; /* instances from finite sorts, and from models */
};

const formula *quantifier_flag(lowering *l, const term *t) {
  if (!l->quantifiers)
    l->quantifiers = NEW(l->mem, struct quantifier_theory);
  const formula *flag = lower_flag(l), *some = t->op == OP_EXISTS ? flag : flag->negation;
  quantifier *q = NEW(l->mem, quantifier);
  *q = (quantifier){.term = t, .some = some, .all = some->negation, .body = t};
  for (; q->body->op == t->op; q->body = LAST(*q->body))
    for (size_t i = 0; i + 1 < q->body->len; i++)
      PUSH(l->mem, q->bound, q->body->at[i]);
  for (size_t i = 0; i < q->bound.len && data_is_chosen_late(l, t); i++)
    set_add(l->mem, &l->data->chosen_late, id_of(q->bound.at[i]));
  PUSH(l->mem, l->quantifiers->all, q);
  return flag;
}

/* That an instance of the body is a witness. */
static const formula *is_witness(lowering *l, const quantifier *q, const term *body) {
  const formula *f = lower_formula(l, body);
  return q->term->op == OP_EXISTS ? f : f->negation;
}

typedef struct {
  const quantifier *of;
  terms values;
} instance;

static void require_instance(lowering *l, instance i) {
  const term *body = term_substitute(l->mem, l->store, i.of->body, i.of->bound, i.values);
  lower_require(l, formula_implies(l->mem, is_witness(l, i.of, body), i.of->some));
}

/* Adds every instance, if they are few. */
static bool expand(lowering *l, const quantifier *q) {
  /* Past this a quantifier is known by some instances only, and the lowering is `approximated`. */
  enum { MOST_LISTED = 16 * FEW_VALUES };
  size_t count = 1;
  FOR_EACH (v, q->bound)
    count = smaller(count * smaller(sort_size(l->mem, (*v)->sort), FEW_VALUES + 1), FEW_VALUES + 1);
  if (!count || count > FEW_VALUES || l->quantifiers->listed + count > MOST_LISTED)
    return false;
  l->quantifiers->listed += count;
  for (size_t n = 0; n < count; n++) {
    instance i = {.of = q, .values = {0}};
    size_t digits = n;
    FOR_EACH (v, q->bound) {
      const sort *s = (*v)->sort;
      size_t size = sort_size(l->mem, s);
      PUSH(l->mem, i.values, term_of_value(l->store, value_nth(l->mem, s, digits % size), s));
      digits /= size;
    }
    require_instance(l, i);
  }
  return true;
}

typedef struct {
  lowering *outer;
  const quantifier *quantifier;
  terms open;
  const formula *has_witness; /* or NULL */
} elimination;

/* The body is lowered apart, so that what it defines is eliminated along with the bound variables.
 */
static void eliminate(arena *mem, void *data) {
  /* Past this the quantifier is known by instances, and the lowering is `approximated`. */
  enum { MOST_CUBES = 64 };
  elimination *e = data;
  term_store store = {.mem = mem};
  lowering inner = {.mem = mem, .store = &store, .eliminates = true};
  variables kept = {0};
  rewrite outside = {0};
  FOR_EACH (leaf, e->open) {
    PUSH(mem, kept, variable_fresh(mem, sort_domain((*leaf)->sort)));
    lower_bind(&inner, *leaf, LAST(kept));
    map_put(mem, (*leaf)->sort == &bool_sort ? &outside.booleans : &outside.numbers.images,
            LAST(kept), map_get(&e->outer->images, id_of(*leaf)));
  }
  const formula *body =
      lower_finish(&inner, is_witness(&inner, e->quantifier, e->quantifier->body));
  if (inner.functions.len || inner.approximated || body->degree > 1)
    return;
  const formula *projected = formula_interpolate(mem, body, NULL, kept, MOST_CUBES);
  e->has_witness = projected ? formula_rewrite(mem, projected, &outside) : NULL;
}

/* Appends its free variables and constants; false unless all in it is arithmetic. */
static bool is_arithmetic(arena *mem, const term *t, terms *open) {
  table seen = {0}, free = {0};
  terms parts = {0};
  term_subterms(mem, t, &seen, &parts);
  term_free_variables(mem, t, &free, open);
  FOR_EACH (part, parts) {
    const term *p = *part;
    if (!sort_is_arithmetic(p->sort) ||
        (p->op == OP_APPLY && (p->len || !declaration_is_uninterpreted(p->declaration))))
      return false;
    if (p->op == OP_APPLY)
      PUSH(mem, *open, p);
  }
  return true;
}

static void examine(lowering *l, quantifier *q) {
  elimination e = {.outer = l, .quantifier = q};
  q->examined = true;
  if (l->eliminates && is_arithmetic(l->mem, q->term, &e.open)) {
    FOR_EACH (leaf, e.open)
      lower_touch(l, *leaf);
    attempt_within(l->mem, milliseconds(50), eliminate, &e);
  }
  if (e.has_witness)
    lower_require(l, formula_implies(l->mem, e.has_witness, q->some));
  q->eliminated = e.has_witness || expand(l, q);
  l->approximated |= !q->eliminated;
}

void quantifiers_witness(lowering *l) {
  for (size_t i = 0; l->quantifiers && i < l->quantifiers->all.len; i++) {
    quantifier *q = l->quantifiers->all.at[i];
    work(l->mem, 2);
    if (!q->witnessed && lower_relies_on(l, q->some)) {
      q->witnessed = true;
      lower_require(l, formula_implies(l->mem, q->some, is_witness(l, q, q->body)));
    }
    if (!q->examined && lower_relies_on(l, q->all))
      examine(l, q);
  }
}

typedef VECTOR(instance) instances;

static void add_matches(lowering *l, quantifier *q, instances *found) {
  tuples matches = triggers_match(l, q->bound, q->body, &q->instances);
  FOR_EACH (match, matches)
    PUSH(l->mem, *found, (instance){q, *match});
}

/* Some of a body may not depend on its variables. And the terms of one instance let a pattern match
 * whose other parts are there already. */
static void add_any_instance(lowering *l, quantifier *q, instances *found) {
  instance any = {.of = q};
  FOR_EACH (v, q->bound)
    PUSH(l->mem, any.values, term_variable(l->store, (*v)->name, (*v)->sort));
  tuple_is_new(l->mem, &q->instances, any.values);
  require_instance(l, any);
  add_matches(l, q, found);
}

/* A lazy caller gets arbitrary instances only when nothing matches any more. */
void quantifiers_instantiate(lowering *l) {
  VECTOR(quantifier *) open = {0};
  for (size_t i = 0; l->quantifiers && i < l->quantifiers->all.len; i++)
    if (l->quantifiers->all.at[i]->examined && !l->quantifiers->all.at[i]->eliminated)
      PUSH(l->mem, open, l->quantifiers->all.at[i]);
  instances found = {0};
  FOR_EACH (q, open)
    add_matches(l, *q, &found);
  bool wants_any = !l->lazy || (!found.len && l->depth > 1);
  FOR_EACH (q, open)
    if (wants_any && !(*q)->instances.len)
      add_any_instance(l, *q, &found);
  FOR_EACH (each, found)
    require_instance(l, *each);
}

bool quantifiers_refine(lowering *l, const valuation *model) {
  /* Effort only: a range of cells can take an instance for each. */
  enum { MOST_REFUTED = 128 };
  if (!l->quantifiers || l->quantifiers->refuted >= MOST_REFUTED)
    return false;
  arena *scratch = arena_open(l->mem);
  assignment values = read_assignment(scratch, l, model);
  evaluator e = settling_evaluator(scratch, &values);
  VECTOR(instance) found = {0};
  FOR_EACH (each, l->quantifiers->all) {
    quantifier *q = *each;
    if (!q->examined || q->eliminated || !formula_holds(scratch, q->all, model))
      continue;
    const term *witness = q->term->op == OP_EXISTS ? q->body : term_not(l->store, q->body);
    terms tuple = settle_witnesses(&e, l->store, q->bound, witness);
    if (tuple.len && tuple_is_new(l->mem, &q->instances, tuple))
      PUSH(scratch, found, (instance){q, tuple});
  }
  FOR_EACH (each, found) {
    require_instance(l, *each);
    FOR_EACH (index, each->values)
      data_fill_from(l, *index);
  }
  l->quantifiers->refuted += found.len;
  arena_close(scratch);
  return found.len > 0;
}

/* `signs` has bit 1 if the term must hold, and bit 2 if it must fail. */
static bool finds_universal(arena *mem, const term *t, unsigned signs, table *seen) {
  work(mem, 2);
  if (!(t->contents & HAS_QUANTIFIER) || !set_add(mem, seen, id_of(t) + signs))
    return false;
  if (term_is_quantifier(t) && signs != (t->op == OP_EXISTS ? 1 : 2))
    return true;
  for (size_t i = 0; i < t->len; i++) {
    bool flips = t->op == OP_NOT || (t->op == OP_IMPLIES && i == 0);
    bool keeps = term_is_quantifier(t) || t->op == OP_AND || t->op == OP_OR ||
                 t->op == OP_IMPLIES || (t->op == OP_ITE && i);
    if (finds_universal(mem, t->at[i],
                        flips   ? (signs >> 1 | (signs & 1) << 1)
                        : keeps ? signs
                                : 3,
                        seen))
      return true;
  }
  return false;
}

bool has_universal(arena *mem, const term *t) {
  table seen = {0};
  return finds_universal(mem, t, 1, &seen);
}

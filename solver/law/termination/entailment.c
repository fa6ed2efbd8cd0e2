#include "solver/law/termination/entailment.h"

#include "parser/bitvector.h"
#include "parser/datatype.h"
#include "solver/law/termination/elimination.h"

/* A numeral of more bits is an unknown with a bound, and so is the modulus of a wider word. */
enum { SMALL_BITS = 30 };
static const long small = 1L << SMALL_BITS;

enum { PARTS_OF_ONE = 1024 };

typedef struct statement {
  enum { NONNEGATIVE, BOTH, EITHER } kind;
  affine bound;
  const struct statement *first, *second;
} statement;

typedef VECTOR(const statement *) statements;

typedef struct {
  arena *mem;
  term_store *store;
  size_t unknowns;
  table values, signed_values, halves;
  statements facts; /* what is known of the unknowns */
} translation;

static affine constant(const translation *x, long n) { return affine_constant(x->mem, n); }
static affine plus(const translation *x, affine a, affine b) { return affine_add(x->mem, a, 1, b); }

static affine minus(const translation *x, affine a, affine b) {
  return affine_add(x->mem, a, -1, b);
}

static affine times(const translation *x, long factor, affine a) {
  return affine_add(x->mem, (affine){0}, factor, a);
}

static const statement *stated(const translation *x, statement s) {
  return arena_copy(x->mem, &s, sizeof s);
}

static const statement *at_most(const translation *x, affine a, affine b) {
  return stated(x, (statement){.kind = NONNEGATIVE, .bound = minus(x, b, a)});
}

static const statement *below(const translation *x, affine a, affine b) {
  return at_most(x, plus(x, a, constant(x, 1)), b);
}

static const statement *both(const translation *x, const statement *a, const statement *b) {
  return stated(x, (statement){.kind = BOTH, .first = a, .second = b});
}

static const statement *either(const translation *x, const statement *a, const statement *b) {
  return stated(x, (statement){.kind = EITHER, .first = a, .second = b});
}

static const statement *equal(const translation *x, affine a, affine b) {
  return both(x, at_most(x, a, b), at_most(x, b, a));
}

static const statement *within(const translation *x, affine a, affine end) {
  return both(x, at_most(x, constant(x, 0), a), below(x, a, end));
}

static void know(translation *x, const statement *fact) { PUSH(x->mem, x->facts, fact); }

/* The unknown that a table has for the key. `is_new` says whether its facts are still to come. */
static affine unknown_for(translation *x, table *known, uint64_t key, bool *is_new) {
  *is_new = !set_has(known, key);
  if (*is_new)
    index_put(x->mem, known, key, ++x->unknowns);
  return affine_unknown(x->mem, index_get(known, key));
}

static const statement *unknown_truth(translation *x, const term *t, bool holds) {
  affine flag = unknown_for(x, &x->values, id_of(t), &(bool){false});
  return holds ? below(x, constant(x, 0), flag) : at_most(x, flag, constant(x, 0));
}

static const statement *is_built_by(translation *x, const declaration *constructor,
                                    const term *subject, bool holds) {
  terms alone = {.at = &subject, .len = 1};
  return unknown_truth(x, term_apply(x->store, constructor, alone, &bool_sort), holds);
}

static affine value_of(translation *x, const term *t);
static const statement *truth_of(translation *x, const term *t, bool holds);

/* Half the modulus of the word. */
static affine half_of(translation *x, const term *word) {
  size_t width = word->sort->number;
  if (width <= SMALL_BITS)
    return constant(x, 1L << (width - 1));
  bool is_new;
  affine half = unknown_for(x, &x->halves, width, &is_new);
  if (is_new)
    know(x, at_most(x, constant(x, small), half));
  return half;
}

static affine signed_value_of(translation *x, const term *word) {
  bool is_new;
  affine v = unknown_for(x, &x->signed_values, id_of(word), &is_new);
  if (!is_new)
    return v;
  affine natural = value_of(x, word), half = half_of(x, word);
  know(x, either(x, both(x, below(x, natural, half), equal(x, v, natural)),
                 both(x, at_most(x, half, natural),
                      equal(x, v, minus(x, natural, times(x, 2, half))))));
  return v;
}

static affine sum_of(translation *x, const term *t) {
  affine sum = {0};
  for (size_t i = 0; i < t->len; i++)
    sum = (t->op == OP_SUB && (i || t->len == 1) ? minus : plus)(x, sum, value_of(x, t->at[i]));
  return sum;
}

static void describe_numeral(translation *x, const term *t, affine v) {
  mpz_srcptr n = mpq_numref(t->value);
  know(x, at_most(x, constant(x, small), times(x, mpz_sgn(n), v)));
  if (!sort_is_word(t->sort) || mpz_scan0(n, SMALL_BITS) != t->sort->number)
    return;
  long gap = small - (long)mpz_fdiv_ui(n, small); /* all its higher bits are set */
  know(x, equal(x, plus(x, v, constant(x, gap)), times(x, 2, half_of(x, t))));
}

static void describe_word_operation(translation *x, const term *t, affine v) {
  word_operation kind = t->word.kind;
  if (t->len != 2 || !sort_equal(t->sort, t->at[0]->sort))
    return;
  affine a = value_of(x, t->at[0]), b = value_of(x, t->at[1]), half = half_of(x, t);
  affine modulus = times(x, 2, half), zero = constant(x, 0), one = constant(x, 1);
  const statement *halves = at_most(x, times(x, 2, v), a), *is_negative = at_most(x, half, a);
  if (kind == WORD_ADD)
    know(x, either(x, equal(x, v, plus(x, a, b)), equal(x, plus(x, v, modulus), plus(x, a, b))));
  if (kind == WORD_SUB)
    know(x, either(x, equal(x, plus(x, v, b), a), equal(x, plus(x, v, b), plus(x, a, modulus))));
  if (kind == WORD_AND)
    know(x, both(x, at_most(x, v, a), at_most(x, v, b)));
  if (kind == WORD_UREM)
    know(x, either(x, at_most(x, b, zero), below(x, v, b)));
  if (kind == WORD_UDIV || kind == WORD_LSHR)
    know(x, either(x, at_most(x, b, kind == WORD_UDIV ? one : zero), halves));
  if (kind == WORD_ASHR)
    know(x, either(x, either(x, is_negative, at_most(x, b, zero)), halves));
  if (kind == WORD_SDIV)
    know(x, either(x, either(x, is_negative, either(x, at_most(x, b, one), at_most(x, half, b))),
                   halves));
}

/* A selector gives a part of its subject only on its own constructor. */
static void describe_field(translation *x, const term *t, affine size) {
  const term *whole = t->at[0];
  const statement *some_constructor = truth_of(x, term_bool(x->store, false), true);
  FOR_EACH (constructor, whole->sort->declaration->constructors)
    some_constructor = either(x, is_built_by(x, *constructor, whole, true), some_constructor);
  know(x, either(x, is_built_by(x, constructor_of_field(t), whole, false),
                 below(x, size, value_of(x, whole))));
  know(x, some_constructor);
}

static void describe_datatype(translation *x, const term *t, affine size) {
  know(x, below(x, constant(x, 0), size));
  if (term_applies(t, DECLARED_SELECTOR))
    describe_field(x, t, size);
  if (!term_applies(t, DECLARED_CONSTRUCTOR))
    return;
  affine sum = constant(x, 1);
  FOR_EACH (field, *t)
    sum = sort_is_datatype((*field)->sort) ? plus(x, sum, value_of(x, *field)) : sum;
  know(x, equal(x, size, sum));
}

static void describe_division(translation *x, const term *t, affine v) {
  affine a = value_of(x, t->at[0]), b = value_of(x, t->at[1]), zero = constant(x, 0);
  if (t->at[1]->op == OP_NUMBER && mpz_fits_slong_p(mpq_numref(t->at[1]->value)))
    b = constant(x, mpz_get_si(mpq_numref(t->at[1]->value)));
  if (affine_is_constant(b) && affine_at(b, 0) > 0) {
    const term *quotient = term_binary(x->store, OP_DIV, &int_sort, t->at[0], t->at[1]);
    affine rest = minus(x, a, times(x, affine_at(b, 0), value_of(x, quotient)));
    know(x, t->op == OP_DIV ? within(x, rest, b) : equal(x, v, rest));
  } else if (t->op == OP_MOD) {
    know(x,
         either(x, equal(x, b, zero), either(x, within(x, v, b), within(x, v, times(x, -1, b)))));
  } else {
    know(x, either(x, either(x, at_most(x, b, constant(x, 1)), below(x, a, zero)),
                   within(x, times(x, 2, v), plus(x, a, constant(x, 1)))));
  }
}

/* Whether it is a small numeral, or a quotient of two. */
static bool is_fraction(const term *t, long *numerator, long *denominator) {
  if (t->op == OP_DIVIDE) {
    long divisor, scale;
    if (!is_fraction(t->at[0], numerator, denominator) || *denominator != 1 ||
        !is_fraction(t->at[1], &divisor, &scale) || scale != 1 || divisor <= 0)
      return false;
    *denominator = divisor;
    return true;
  }
  if (t->op != OP_NUMBER || mpz_cmpabs_ui(mpq_numref(t->value), small) >= 0 ||
      mpz_cmp_ui(mpq_denref(t->value), small) >= 0)
    return false;
  *numerator = mpz_get_si(mpq_numref(t->value));
  *denominator = mpz_get_si(mpq_denref(t->value));
  return true;
}

/* v is a times p/q, rounded down, where a itself has been rounded down. Both p and q are positive.
 */
static void know_scaled(translation *x, affine v, affine a, long p, long q) {
  affine lost = minus(x, times(x, p, a), times(x, q, v));
  know(x, both(x, below(x, constant(x, -p), lost), below(x, lost, constant(x, q))));
}

/* Each operand has been rounded down, by less than 1. */
static void describe_real(translation *x, const term *t, affine v) {
  long p, q;
  if (is_fraction(t, &p, &q)) {
    know(x, within(x, minus(x, constant(x, p * PARTS_OF_ONE), times(x, q, v)), constant(x, q)));
  } else if (t->op == OP_TO_REAL) {
    know(x, equal(x, v, times(x, PARTS_OF_ONE, value_of(x, t->at[0]))));
  } else if (t->op == OP_ADD || t->op == OP_SUB) {
    affine error = minus(x, v, sum_of(x, t));
    long count = (long)t->len;
    know(x, both(x, at_most(x, constant(x, -count), error), at_most(x, error, constant(x, count))));
  } else if (t->op == OP_DIVIDE && is_fraction(t->at[1], &p, &q) && p > 0) {
    know_scaled(x, v, value_of(x, t->at[0]), q, p);
  } else if (t->op == OP_MUL && t->len == 2) {
    for (size_t side = 0; side < 2; side++)
      if (is_fraction(t->at[side], &p, &q) && p > 0)
        know_scaled(x, v, value_of(x, t->at[!side]), p, q);
  }
}

static void describe(translation *x, const term *t, affine v) {
  if (sort_is_word(t->sort))
    know(x, within(x, v, times(x, 2, half_of(x, t))));
  if (sort_is_datatype(t->sort))
    describe_datatype(x, t, v);
  if (t->op == OP_NUMBER)
    describe_numeral(x, t, v);
  if (t->op == OP_BITVECTOR)
    describe_word_operation(x, t, v);
  if (t->op == OP_DIV || t->op == OP_MOD)
    describe_division(x, t, v);
  if (t->op == OP_ABS) {
    affine a = value_of(x, t->at[0]), opposite = times(x, -1, a);
    know(x, both(x, both(x, at_most(x, a, v), at_most(x, opposite, v)),
                 either(x, at_most(x, v, a), at_most(x, v, opposite))));
  }
  if (term_squared(t)) {
    affine root = value_of(x, term_squared(t));
    know(x, both(x, at_most(x, root, v), at_most(x, times(x, -1, root), v)));
  }
  if (t->op == OP_ITE)
    know(x, either(x, both(x, truth_of(x, t->at[0], true), equal(x, v, value_of(x, t->at[1]))),
                   both(x, truth_of(x, t->at[0], false), equal(x, v, value_of(x, t->at[2])))));
}

/* False unless all factors but one are constant. */
static bool multiply(translation *x, const term *t, affine *product) {
  *product = constant(x, 1);
  FOR_EACH (factor, *t) {
    affine v = value_of(x, *factor);
    if (!affine_is_constant(v) && !affine_is_constant(*product))
      return false;
    *product = affine_is_constant(v) ? times(x, affine_at(v, 0), *product)
                                     : times(x, affine_at(*product, 0), v);
  }
  return true;
}

/* An integer, the parts of a real, the unsigned value of a word, or the size of a datatype value.
 */
static affine value_of(translation *x, const term *t) {
  work(x->mem, 2);
  bool is_signed, is_new;
  if (t->sort == &real_sort) {
    affine parts = unknown_for(x, &x->values, id_of(t), &is_new);
    if (is_new)
      describe_real(x, t, parts);
    return parts;
  }
  const term *word = word_under_int(t, &is_signed);
  if (word)
    return is_signed ? signed_value_of(x, word) : value_of(x, word);
  if (t->op == OP_NUMBER && mpz_cmpabs_ui(mpq_numref(t->value), small) < 0)
    return constant(x, mpz_get_si(mpq_numref(t->value)));
  if (t->op == OP_ABS && sort_is_datatype(t->at[0]->sort))
    return value_of(x, t->at[0]);
  affine v = {0};
  if (t->op == OP_ADD || t->op == OP_SUB)
    return sum_of(x, t);
  if (t->op == OP_MUL && multiply(x, t, &v))
    return v;
  v = unknown_for(x, &x->values, id_of(t), &is_new);
  if (is_new)
    describe(x, t, v);
  return v;
}

static const statement *equality(translation *x, const term *a, const term *b, bool holds) {
  if (a->sort == &int_sort || sort_is_word(a->sort)) {
    affine first = value_of(x, a), second = value_of(x, b);
    return holds ? equal(x, first, second)
                 : either(x, below(x, first, second), below(x, second, first));
  }
  if (term_rebuilds(b, a))
    return is_built_by(x, b->declaration, a, holds);
  if (term_rebuilds(a, b))
    return is_built_by(x, a->declaration, b, holds);
  return unknown_truth(x, term_equal(x->store, a, b), holds);
}

static const statement *order(translation *x, const term *t, bool holds) {
  bool of_words = t->op == OP_BITVECTOR, is_reversed = t->op == OP_GE || t->op == OP_GT;
  bool is_signed = of_words && (t->word.kind == WORD_SLT || t->word.kind == WORD_SLE);
  bool is_strict = of_words ? t->word.kind == WORD_ULT || t->word.kind == WORD_SLT
                            : t->op == OP_LT || t->op == OP_GT;
  affine less = (is_signed ? signed_value_of : value_of)(x, t->at[is_reversed]);
  affine more = (is_signed ? signed_value_of : value_of)(x, t->at[!is_reversed]);
  if (t->at[0]->sort == &real_sort) /* rounding may make them equal */
    return holds ? at_most(x, less, more) : at_most(x, more, less);
  return holds ? (is_strict ? below : at_most)(x, less, more)
               : (is_strict ? at_most : below)(x, more, less);
}

static const statement *junction(translation *x, const term *t, bool holds) {
  const statement *all = truth_of(x, t->at[0], t->op == OP_IMPLIES ? !holds : holds);
  for (size_t i = 1; i < t->len; i++)
    all = ((t->op == OP_AND) == holds ? both : either)(x, all, truth_of(x, t->at[i], holds));
  return all;
}

static const statement *truth_of(translation *x, const term *t, bool holds) {
  work(x->mem, 2);
  switch (t->op) {
  case OP_TRUE:
  case OP_FALSE:
    return at_most(x, constant(x, 1), constant(x, (t->op == OP_TRUE) == holds));
  case OP_NOT:
    return truth_of(x, t->at[0], !holds);
  case OP_AND:
  case OP_OR:
  case OP_IMPLIES:
    return junction(x, t, holds);
  case OP_ITE:
    return either(x, both(x, truth_of(x, t->at[0], true), truth_of(x, t->at[1], holds)),
                  both(x, truth_of(x, t->at[0], false), truth_of(x, t->at[2], holds)));
  case OP_EQUAL:
  case OP_DISTINCT:
    return t->len == 2 ? equality(x, t->at[0], t->at[1], (t->op == OP_EQUAL) == holds)
                       : unknown_truth(x, t, holds);
  case OP_LE:
  case OP_LT:
  case OP_GE:
  case OP_GT:
  case OP_BITVECTOR:
    return t->at[0]->sort == &real_sort ? both(x, unknown_truth(x, t, holds), order(x, t, holds))
                                        : order(x, t, holds);
  default:
    return unknown_truth(x, t, holds);
  }
}

/* A case of the statements: the bounds that hold in it, and the choices that are still open. */
typedef struct {
  affines bounds;
  statements choices;
} branch;

static void assume(arena *mem, branch *b, const statement *s) {
  work(mem, 1);
  if (s->kind == NONNEGATIVE) {
    PUSH(mem, b->bounds, s->bound);
  } else if (s->kind == EITHER) {
    PUSH(mem, b->choices, s);
  } else {
    assume(mem, b, s->first);
    assume(mem, b, s->second);
  }
}

/* Whether the branch has no solution with `s`, which takes the place of its first choice. */
static bool is_refuted_with(arena *mem, branch given, const statement *s) {
  arena *scratch = arena_open(mem);
  branch b = {0};
  APPEND(scratch, b.bounds, given.bounds);
  assume(scratch, &b, s);
  for (size_t i = 1; i < given.choices.len; i++)
    PUSH(scratch, b.choices, given.choices.at[i]);
  bool refuted = affines_contradict(scratch, b.bounds) ||
                 (b.choices.len && is_refuted_with(scratch, b, b.choices.at[0]->first) &&
                  is_refuted_with(scratch, b, b.choices.at[0]->second));
  arena_close(scratch);
  return refuted;
}

typedef struct {
  term_store *store;
  terms known;
  const term *claim;
  bool follows;
} question;

/* The cases of the claim and of its terms are split first, since they always matter. */
static void decide(arena *mem, void *data) {
  question *q = data;
  translation x = {.mem = mem, .store = q->store};
  const statement *all = truth_of(&x, q->claim, false);
  FOR_EACH (t, q->known)
    know(&x, truth_of(&x, *t, true));
  FOR_EACH (fact, x.facts)
    all = both(&x, all, *fact);
  q->follows = is_refuted_with(mem, (branch){0}, all);
  arena_close(mem);
}

bool terms_entail(term_store *store, terms known, const term *claim) {
  enum { MOST_EFFORT = 20 * MILLISECOND };
  question q = {.store = store, .known = known, .claim = claim};
  return attempt_within(store->mem, MOST_EFFORT, decide, &q) && q.follows;
}

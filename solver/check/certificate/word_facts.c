/* A comparison of words is one of their values. The value of an operation is given by those of its
 * operands, in the same reading, signed or unsigned. See word_lemmas.c. */
#include "parser/bitvector.h"
#include "solver/check/certificate/facts.h"
#include "solver/check/certificate/library.h"
#include "solver/theory/evaluate.h"
#include "solver/theory/words/signs.h"

static size_t width(const term *t) { return t->sort->number; }

static const term *word_lemma(fact_list *f, const char *name, bool is_signed, size_t bits,
                              terms arguments) {
  return library_apply(f->c, arguments, "%s.%c%zu", name, is_signed ? 's' : 'u', bits);
}

static void add(fact_list *f, const char *name, bool is_signed, terms arguments) {
  facts_add(f, word_lemma(f, name, is_signed, width(arguments.at[0]), arguments));
}

static void add_for_number(fact_list *f, const char *name, bool is_signed, size_t bits, rational n,
                           terms arguments) {
  facts_add(f, library_apply(f->c, arguments, "%s.%c%zu.%s", name, is_signed ? 's' : 'u', bits,
                             rational_string(f->c->mem, n)));
}

/* As an unsigned number, if the word has no variable. */
static value constant_of(const fact_list *f, const term *t) {
  return term_varies(t)
             ? (value){.known = false}
             : evaluate(&(evaluator){.mem = f->c->mem, .assignment = &(assignment){.total = false}},
                        t);
}

static const term *operand(fact_list *f, const term *t, bool is_signed) {
  arena *mem = f->c->mem;
  value v = constant_of(f, t);
  if (!v.known)
    return word_lemma(f, "value", is_signed, width(t), TERMS(t));
  bool is_negative =
      is_signed && rational_compare(v.number, rational_two_to(mem, width(t) - 1)) >= 0;
  return term_of_number(f->c->store,
                        is_negative ? rational_sub(mem, v.number, rational_two_to(mem, width(t)))
                                    : v.number,
                        &int_sort);
}

static bool ignores_sign(word_operation kind) {
  return word_is_bitwise(kind) || word_is_ring_operation(kind) || kind == WORD_NEG ||
         kind == WORD_SHL;
}

/* Any reading is right, and a good one spares cases. It is positive for signed, and an operation
 * that has a reading of its own counts double. */
static int preference(const fact_list *f, const term *t) {
  while (t->op == OP_ITE || (t->op == OP_BITVECTOR && ignores_sign(t->word.kind)))
    t = t->op != OP_ITE && term_varies(t->at[0]) ? t->at[0] : LAST(*t);
  if (!term_varies(t))
    return 0;
  if (t->op != OP_BITVECTOR)
    return word_is_signed(f->c->signs, t) ? 1 : -1;
  word_operation kind = t->word.kind;
  return kind == WORD_SIGN_EXTEND || kind == WORD_SDIV || kind == WORD_SREM || kind == WORD_ASHR
             ? 2
             : -2;
}

static void add_equal(fact_list *f, const term *a, const term *b, bool is_signed) {
  if (set_add(f->c->mem, &f->related, id_of(term_equal(f->c->store, a, b))))
    add(f, "equal", is_signed, TERMS(a, b));
}

static const term *power_of_two(const fact_list *f, size_t exponent, const term *like) {
  return term_of_number(f->c->store, rational_two_to(f->c->mem, exponent), like->sort);
}

static const term *shifted_down(const fact_list *f, const term *a, size_t by) {
  return word_binary(f->c->store, WORD_UDIV, a, power_of_two(f, by, a));
}

/* The operation in terms of those that have lemmas of their own, or NULL. */
static const term *rewritten(const fact_list *f, const term *t) {
  term_store *store = f->c->store;
  arena *mem = f->c->mem;
  const term *a = t->at[0], *zero = term_integer(store, 0, t->sort);
  value b = constant_of(f, LAST(*t));
  bool is_small = b.known && rational_compare(b.number, rational_of((slong)width(t) - 1)) < 0;
  size_t by = is_small ? (size_t)b.number.num : 0;
  size_t mask = b.known ? rational_log2(rational_add(mem, b.number, rational_of(1))) : NONE;
  switch (t->word.kind) {
  case WORD_NEG:
    return word_binary(store, WORD_SUB, zero, a);
  case WORD_NOT:
    return word_binary(store, WORD_SUB, word_unary(store, WORD_NOT, zero), a);
  case WORD_AND:
    return mask < width(t) - 1 ? word_binary(store, WORD_UREM, a, power_of_two(f, mask, a)) : NULL;
  case WORD_SHL:
    return is_small ? word_binary(store, WORD_MUL, a, power_of_two(f, by, a)) : NULL;
  case WORD_LSHR:
    return is_small ? shifted_down(f, a, by) : NULL;
  case WORD_ASHR: {
    const term *flipped = shifted_down(f, word_unary(store, WORD_NOT, a), by);
    return is_small ? term_ite(store, word_binary(store, WORD_SLT, a, zero),
                               word_unary(store, WORD_NOT, flipped), shifted_down(f, a, by))
                    : NULL;
  }
  case WORD_EXTRACT:
    return t->word.low + 1 < width(a)
               ? word_resize(store, t->word.low ? shifted_down(f, a, t->word.low) : a, width(t),
                             false)
               : NULL;
  case WORD_CONCAT:
    return word_binary(store, WORD_ADD,
                       word_binary(store, WORD_MUL, word_resize(store, a, width(t), false),
                                   power_of_two(f, width(LAST(*t)), t)),
                       word_resize(store, LAST(*t), width(t), false));
  default: /* a divisor must be a literal */
    return b.known && t->len == 2 && LAST(*t)->op != OP_NUMBER
               ? word_binary(store, t->word.kind, a, term_of_number(store, b.number, t->sort))
               : NULL;
  }
}

static bool add_rewriting(fact_list *f, const term *t, bool is_signed) {
  certifier *c = f->c;
  value v = constant_of(f, t);
  general_form g = general_form_of(c, t, true, 0);
  const term *other = v.known ? term_of_number(c->store, v.number, t->sort)
                      : t->op == OP_BITVECTOR && (f->wanted & FACTS_WORDS) ? rewritten(f, g.form)
                                                                           : NULL;
  if (!other)
    return false;
  facts_add(f, lemma_stating(c, "bits-rewriting", g.variables, term_equal(c->store, g.form, other),
                             g.arguments));
  add_equal(f, t, term_substitute(c->mem, c->store, other, g.variables, g.arguments), is_signed);
  return true;
}

static bool add_division(fact_list *f, const term *t, bool is_signed) {
  value by = constant_of(f, t->at[1]);
  if (t->at[1]->op != OP_NUMBER || rational_is_zero(by.number) ||
      rational_compare(by.number, rational_two_to(f->c->mem, width(t) - 1)) >= 0)
    return false;
  add_for_number(f, is_signed ? "signed-division" : "unsigned-division", is_signed, width(t),
                 by.number, TERMS(t->at[0]));
  return true;
}

/* False if the operation has no lemma of its own. */
static bool add_operation(fact_list *f, const term *t, bool is_signed) {
  static const char *const ring[] = {
      [WORD_ADD] = "add", [WORD_SUB] = "subtract", [WORD_MUL] = "multiply"};
  const term *a = t->at[0], *b = LAST(*t);
  word_operation kind = t->word.kind;
  bool is_wanted = f->wanted & FACTS_WORDS;
  if (word_is_ring_operation(kind)) {
    add(f, ring[kind], is_signed, TERMS(a, b, operand(f, a, is_signed), operand(f, b, is_signed)));
  } else if (kind == WORD_ZERO_EXTEND || kind == WORD_SIGN_EXTEND) {
    add_for_number(f, "widen", kind == WORD_SIGN_EXTEND, width(a), rational_of((slong)width(t)),
                   TERMS(a));
  } else if (is_wanted && kind == WORD_EXTRACT && !t->word.low && width(t) < width(a)) {
    add_for_number(f, "narrow", is_signed, width(t), rational_of((slong)width(a)), TERMS(a, t));
  } else if (is_wanted && kind == WORD_FROM_INT) {
    facts_add(f, word_lemma(f, "from-integer", false, width(t), TERMS(a)));
  } else {
    return is_wanted && word_is_division(kind) && add_division(f, t, word_is_signed_division(kind));
  }
  return true;
}

/* What the value has to do with those of the word's parts. */
static void add_structure(fact_list *f, const term *t, bool is_signed) {
  if (t->op == OP_ITE) {
    facts_add(f, word_lemma(f, "choice", is_signed, width(t), term_arguments(f->c->mem, t)));
    return;
  }
  if (!t->len || term_applies(t, DECLARED_RECURSIVE) ||
      (t->op == OP_BITVECTOR && term_varies(t) && add_operation(f, t, is_signed)))
    return;
  if (!add_rewriting(f, t, is_signed))
    facts_add_congruences(f, t);
}

static void add_value(fact_list *f, const term *reading) {
  const term *t = reading->at[0];
  bool is_signed = index_get(&f->c->readings, id_of(reading->declaration));
  if (t->op == OP_NUMBER) {
    add_for_number(f, "literal", is_signed, width(t), constant_of(f, t).number, (terms){0});
    return;
  }
  add(f, "range", is_signed, TERMS(t));
  if (set_add(f->c->mem, &f->related, id_of(t)))
    add_structure(f, t, is_signed);
  else
    add(f, "readings", false, TERMS(t));
}

void facts_add_of_word(fact_list *f, const term *t) {
  if (!t->len || !sort_is_word(t->at[0]->sort) || sort_is_word(t->sort))
    return;
  if (t->op == OP_APPLY && set_has(&f->c->readings, id_of(t->declaration))) {
    add_value(f, t);
  } else if (t->op == OP_EQUAL || t->op == OP_DISTINCT) {
    for (size_t i = 0; i < t->len; i++)
      for (size_t j = i + 1; j < t->len; j++)
        add_equal(f, t->at[i], t->at[j], preference(f, t->at[i]) + preference(f, t->at[j]) > 0);
  } else if (t->op == OP_BITVECTOR && t->word.kind == WORD_TO_INT) {
    add(f, "natural", false, TERMS(t->at[0]));
  } else if (t->op == OP_BITVECTOR) {
    bool is_weak = t->word.kind == WORD_ULE || t->word.kind == WORD_SLE;
    add(f, "less", word_is_signed_comparison(t->word.kind), TERMS(t->at[is_weak], t->at[!is_weak]));
  }
}

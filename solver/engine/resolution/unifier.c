#include "solver/engine/resolution/unifier.h"

#include "parser/datatype.h"
#include "solver/theory/evaluate.h"

struct scope {
  terms originals;
  closure values[]; /* without a term where the copy is free */
};

scope *unifier_scope(arena *mem, terms originals) {
  scope *s = arena_zeroed(mem, 1, sizeof *s + originals.len * sizeof(closure));
  s->originals = originals;
  return s;
}

unifier_mark unifier_now(const unifier *u) {
  return (unifier_mark){
      .bound = u->bound.len, .waiting = u->waiting.len, .settled = u->settled.len};
}

void unifier_undo(unifier *u, unifier_mark mark) {
  for (; u->bound.len > mark.bound; u->bound.len--)
    LAST(u->bound)->term = NULL;
  for (; u->settled.len > mark.settled; u->settled.len--)
    u->waiting.at[LAST(u->settled)].is_settled = false;
  u->waiting.len = mark.waiting;
}

/* NULL unless it is one of the scope's variables. */
static closure *copy_of(closure c) {
  size_t place =
      c.scope && c.term->op == OP_VARIABLE ? terms_find(c.scope->originals, c.term) : NONE;
  return place == NONE ? NULL : &c.scope->values[place];
}

static closure part_of(closure c, size_t i) { return (closure){c.term->at[i], c.scope}; }

static closure followed(arena *mem, closure c) {
  work(mem, 2);
  const closure *copy = copy_of(c);
  if (copy || !term_applies(c.term, DECLARED_SELECTOR))
    return copy && copy->term ? followed(mem, *copy) : c;
  closure whole = followed(mem, part_of(c, 0));
  size_t field, place = selector_place(c.term, &field);
  return term_applies(whole.term, DECLARED_CONSTRUCTOR) && constructor_place(whole.term) == place
             ? followed(mem, part_of(whole, field))
             : c;
}

/* Whether this free copy is in it; or any, if that is NULL. */
static bool has_free(arena *mem, closure c, const closure *sought) {
  work(mem, 1);
  const closure *copy = copy_of(c);
  if (copy)
    return copy->term ? has_free(mem, *copy, sought) : !sought || copy == sought;
  for (size_t i = 0; (c.term->contents & HAS_VARIABLE) && i < c.term->len; i++)
    if (has_free(mem, part_of(c, i), sought))
      return true;
  return false;
}

static bool assign(unifier *u, closure *copy, closure to) {
  *copy = to;
  PUSH(u->mem, u->bound, copy);
  return true;
}

static value value_of(arena *mem, closure c) {
  if (c.term->op == OP_NUMBER)
    return value_of_number(rational_from_mpq(mem, c.term->value));
  if (has_free(mem, c, NULL))
    return (value){.known = false};
  const term *t = unifier_term(term_store_new(mem), c, &(table){0});
  return evaluate(&(evaluator){.mem = mem, .assignment = &(assignment){.total = false}}, t);
}

/* A number, plus a multiple of one free copy. */
typedef struct {
  rational constant, factor;
  closure *unknown;
} line;

/* Adds a multiple of the closure. False if the sum would not be of that form. */
static bool add_to_line(arena *mem, line *sum, rational factor, closure c) {
  c = followed(mem, c);
  const term *t = c.term;
  if (copy_of(c) && (!sum->unknown || sum->unknown == copy_of(c))) {
    sum->unknown = copy_of(c);
    sum->factor = rational_add(mem, sum->factor, factor);
    return true;
  }
  if (t->op != OP_ADD && t->op != OP_SUB) {
    value v = value_of(mem, c);
    if (v.known)
      sum->constant = rational_add(mem, sum->constant, rational_mul(mem, factor, v.number));
    return v.known;
  }
  bool fits = true;
  for (size_t i = 0; fits && i < t->len; i++) {
    bool is_negated = t->op == OP_SUB && (i || t->len == 1);
    fits = add_to_line(mem, sum, is_negated ? rational_neg(mem, factor) : factor, part_of(c, i));
  }
  return fits;
}

static bool postpone(unifier *u, closure a, closure b, bool are_equal) {
  PUSH(u->mem, u->waiting, (constraint){a, b, are_equal, false});
  return true;
}

static bool compare_values(arena *mem, unifier *u, closure a, closure b, bool are_equal) {
  value first = value_of(mem, a),
        same = first.known ? value_equal(mem, first, value_of(mem, b)) : first;
  return same.known ? value_is(same, are_equal) : postpone(u, a, b, are_equal);
}

static bool equate_integers(arena *mem, unifier *u, closure a, closure b) {
  line gap = {.constant = rational_of(0), .factor = rational_of(0), .unknown = NULL};
  if (!add_to_line(mem, &gap, rational_of(1), a) || !add_to_line(mem, &gap, rational_of(-1), b))
    return postpone(u, a, b, true);
  if (rational_is_zero(gap.factor))
    return rational_is_zero(gap.constant);
  rational root = rational_neg(mem, rational_div(mem, gap.constant, gap.factor));
  return rational_is_integer(root) &&
         assign(u, gap.unknown,
                (closure){.term = term_of_number(term_store_new(mem), root, &int_sort),
                          .scope = NULL});
}

static bool assume(arena *mem, unifier *u, closure fact, bool truth) {
  fact = followed(mem, fact);
  const term *t = fact.term;
  closure wanted = {.term = term_bool(u->store, truth), .scope = NULL};
  if (t->op == OP_NOT)
    return assume(mem, u, part_of(fact, 0), !truth);
  if (t->op == OP_EQUAL)
    return truth ? unifier_equate(mem, u, part_of(fact, 0), part_of(fact, 1))
                 : compare_values(mem, u, part_of(fact, 0), part_of(fact, 1), false);
  if (t->op != (truth ? OP_AND : OP_OR))
    return copy_of(fact) ? assign(u, copy_of(fact), wanted)
                         : compare_values(mem, u, fact, wanted, true);
  for (size_t i = 0; i < t->len; i++)
    if (!assume(mem, u, part_of(fact, i), truth))
      return false;
  return true;
}

bool unifier_assume(arena *mem, unifier *u, closure fact) { return assume(mem, u, fact, true); }

static bool is_built_from(arena *mem, closure c, const closure *copy) {
  c = followed(mem, c);
  for (size_t i = 0; term_applies(c.term, DECLARED_CONSTRUCTOR) && i < c.term->len; i++)
    if (is_built_from(mem, part_of(c, i), copy))
      return true;
  return copy_of(c) == copy;
}

/* Equates an unbound x with a constructor term that mentions x. If x is nested in constructors
 * only, this fails (the occurs check). But a tester is written as x = C(the fields of x), and then
 * x is bound to C applied to fresh variables. */
static bool equate_with_own(arena *mem, unifier *u, closure x, closure built) {
  if (is_built_from(mem, built, copy_of(x)))
    return false;
  term_store *store = term_store_new(mem);
  terms fields = {0};
  FOR_EACH (field, *built.term) {
    if (!term_applies(*field, DECLARED_SELECTOR))
      return postpone(u, x, built, true);
    PUSH(mem, fields, term_variable(store, "field", (*field)->sort));
  }
  const term *opened = term_apply(store, built.term->declaration, fields, built.term->sort);
  assign(u, copy_of(x), (closure){opened, unifier_scope(mem, fields)});
  return unifier_equate(mem, u, x, built);
}

bool unifier_equate(arena *mem, unifier *u, closure a, closure b) {
  a = followed(mem, a);
  b = followed(mem, b);
  if (a.term == b.term && a.scope == b.scope)
    return true;
  if ((copy_of(b) && !copy_of(a)) || (term_is_truth_value(a.term) && !term_is_truth_value(b.term)))
    return unifier_equate(mem, u, b, a);
  if (a.term->sort == &int_sort && !(copy_of(a) && copy_of(b)))
    return equate_integers(mem, u, a, b);
  if (copy_of(a) && !has_free(mem, b, copy_of(a)))
    return assign(u, copy_of(a), b);
  if (term_is_truth_value(b.term))
    return assume(mem, u, a, b.term->op == OP_TRUE);
  if (copy_of(a) && term_applies(b.term, DECLARED_CONSTRUCTOR))
    return equate_with_own(mem, u, a, b);
  if (!term_applies(a.term, DECLARED_CONSTRUCTOR) || !term_applies(b.term, DECLARED_CONSTRUCTOR))
    return compare_values(mem, u, a, b, true);
  bool fits = a.term->declaration == b.term->declaration;
  for (size_t i = 0; fits && i < a.term->len; i++)
    fits = unifier_equate(mem, u, part_of(a, i), part_of(b, i));
  return fits;
}

/* Tries a postponed constraint again. If that binds nothing and only postpones it once more, the
 * old entry is kept and the new ones are dropped. */
static bool reconsider(arena *mem, unifier *u, size_t place) {
  constraint c = u->waiting.at[place];
  unifier_mark before = unifier_now(u);
  if (!(c.are_equal ? unifier_equate(mem, u, c.a, c.b) : compare_values(mem, u, c.a, c.b, false)))
    return false;
  if (u->bound.len == before.bound && u->waiting.len > before.waiting) {
    u->waiting.len = before.waiting;
    return true;
  }
  u->waiting.at[place].is_settled = true;
  PUSH(u->mem, u->settled, place);
  return true;
}

bool unifier_propagate(arena *mem, unifier *u, size_t first) {
  for (size_t known = NONE; known != u->bound.len;) {
    known = u->bound.len;
    work(mem, u->waiting.len - first);
    for (size_t i = u->waiting.len; i-- > first;)
      if (!u->waiting.at[i].is_settled && !reconsider(mem, u, i))
        return false;
  }
  return true;
}

const term *unifier_term(term_store *store, closure c, table *copies) {
  arena *mem = store->mem;
  const closure *copy = copy_of(c);
  if (copy && !set_has(copies, id_of(copy))) {
    const term *t = copy->term ? unifier_term(store, *copy, copies)
                               : term_variable(store, c.term->name, c.term->sort);
    map_put(mem, copies, id_of(copy), t);
  }
  if (copy)
    return map_get(copies, id_of(copy));
  terms from = {0}, to = {0};
  term_free_variables(mem, c.term, &(table){0}, &from);
  FOR_EACH (v, from)
    PUSH(mem, to,
         copy_of((closure){*v, c.scope}) ? unifier_term(store, (closure){*v, c.scope}, copies)
                                         : *v);
  return term_substitute(mem, store, c.term, from, to);
}

terms unifier_rest(term_store *store, const unifier *u, table *copies) {
  terms rest = {0};
  FOR_EACH (c, u->waiting) {
    if (c->is_settled)
      continue;
    const term *a = unifier_term(store, c->a, copies);
    const term *same = term_equal(store, a, unifier_term(store, c->b, copies));
    PUSH(store->mem, rest, c->are_equal ? same : term_not(store, same));
  }
  return rest;
}

#include "solver/engine/arrays/form.h"

#include "solver/theory/lower.h"

/* A product that would be longer is not multiplied out. */
enum { MOST_SUMMANDS = 64 };

variable form_variable(forms *f, const term *t) {
  arena *mem = f->names.mem;
  if (!set_has(&f->variables, id_of(t))) {
    variable v = variable_fresh(mem, sort_domain(t->sort));
    index_put(mem, &f->variables, id_of(t), v);
    map_put(mem, &f->names.names, v, t);
  }
  return (variable)index_get(&f->variables, id_of(t));
}

poly form_of(forms *f, const term *t) {
  arena *mem = f->names.mem;
  work(mem, 4);
  if (t->op == OP_NUMBER)
    return poly_constant(mem, rational_from_mpq(mem, t->value));
  if (!term_is_ring_operation(t))
    return poly_variable(mem, form_variable(f, t));
  poly result = poly_integer(mem, t->op == OP_MUL);
  for (size_t i = 0; i < t->len; i++) {
    poly p = form_of(f, t->at[i]);
    if (t->op == OP_MUL && result.len * p.len > MOST_SUMMANDS)
      return poly_variable(mem, form_variable(f, t));
    bool subtracts = t->op == OP_SUB && (i || t->len == 1);
    result = (t->op == OP_MUL ? poly_mul : subtracts ? poly_sub : poly_add)(mem, result, p);
  }
  return result;
}

const term *form_term(forms *f, poly p) { return express_number(&f->names, p, &int_sort); }

/* A front end may scale a size up and down again. */
static const term *normal_quotient(forms *f, const term *t) {
  arena *mem = f->names.mem;
  rational divisor = rational_from_mpq(mem, t->at[1]->value);
  if (rational_is_zero(divisor))
    return t;
  poly quotient = poly_scale(mem, form_of(f, t->at[0]), rational_inverse(mem, divisor));
  return poly_is_integer(quotient) ? form_term(f, quotient) : t;
}

static const term *normal_part(void *data, const term *t) {
  if (t->op == OP_DIV && t->at[1]->op == OP_NUMBER)
    return normal_quotient(data, t);
  return t->sort == &int_sort && term_is_ring_operation(t) ? form_term(data, form_of(data, t)) : t;
}

const term *form_normal(forms *f, const term *t) {
  return term_map(f->names.mem, f->names.store, t, normal_part, f, &f->done);
}

const term *form_replaced(forms *f, const term *t, const term *from, const term *to) {
  arena *scratch = arena_open(f->names.mem);
  const term *result = term_substitute(scratch, f->names.store, t, (terms){.at = &from, .len = 1},
                                       (terms){.at = &to, .len = 1});
  arena_close(scratch);
  return form_normal(f, result);
}

const term *form_shifted(forms *f, const term *t, slong offset) {
  return form_term(f, poly_shift(f->names.mem, form_of(f, t), rational_of(offset)));
}

bool form_mentions(arena *mem, const term *t, const term *part) {
  arena *scratch = arena_open(mem);
  table seen = {0};
  term_subterms(scratch, t, &seen, &(terms){0});
  bool mentions = set_has(&seen, id_of(part));
  arena_close(scratch);
  return mentions;
}

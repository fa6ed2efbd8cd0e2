#include "algebra/polynomial/substitution.h"

void substitution_set(arena *mem, substitution *s, variable v, poly image) {
  if (!set_has(&s->images, v))
    PUSH(mem, s->domain, v);
  map_put(mem, &s->images, v, arena_copy(mem, &image, sizeof image));
}

const poly *substitution_get(const substitution *s, variable v) { return map_get(&s->images, v); }

void substitution_then(arena *mem, substitution *s, const substitution *next) {
  for (size_t i = 0; i < s->domain.len; i++) {
    variable v = s->domain.at[i];
    substitution_set(mem, s, v, poly_substitute(mem, *substitution_get(s, v), next));
  }
  FOR_EACH (v, next->domain)
    substitution_set(mem, s, *v, *substitution_get(next, *v));
}

substitution substitution_of(arena *mem, variables from, polys to) {
  substitution s = {0};
  for (size_t i = 0; i < from.len; i++)
    substitution_set(mem, &s, from.at[i], to.at[i]);
  return s;
}

substitution substitution_renaming(arena *mem, variables from, variables to) {
  return substitution_of(mem, from, polys_of_variables(mem, to));
}

static poly summand_image(arena *mem, const summand *of, const substitution *s) {
  poly image =
      poly_summand(mem, of->coefficient, monomial_part(mem, &of->monomial, &s->images, false));
  const variable *x = monomial_factors(&of->monomial);
  for (uint32_t i = 0, end; i < of->monomial.degree; i = end) {
    for (end = i + 1; end < of->monomial.degree && x[end] == x[i];)
      end++;
    const poly *factor = substitution_get(s, x[i]);
    if (factor)
      image = poly_mul(mem, image, poly_power(mem, *factor, end - i));
  }
  return image;
}

static const poly *linear_image(const summand *t, const substitution *s) {
  return t->monomial.degree ? substitution_get(s, t->monomial.few[0]) : NULL;
}

static poly substitute_linear(arena *mem, poly p, const substitution *s) {
  summands list = {0};
  FOR_EACH (t, p) {
    const poly *image = linear_image(t, s);
    list.cap += image ? image->len : 1;
  }
  list.at = arena_take(mem, list.cap * sizeof *list.at);
  FOR_EACH (t, p) {
    const poly *image = linear_image(t, s);
    if (!image) {
      list.at[list.len++] = *t;
      continue;
    }
    FOR_EACH (u, *image)
      list.at[list.len++] =
          (summand){rational_mul(mem, t->coefficient, u->coefficient), u->monomial};
  }
  poly result = poly_collect(mem, list);
  arena_shorten(mem, list.at, list.cap * sizeof *list.at, result.len * sizeof *list.at);
  return result;
}

poly poly_substitute(arena *mem, poly p, const substitution *s) {
  work(mem, 1 + p.len);
  if (!poly_meets(p, &s->images))
    return p;
  if (poly_degree(p) == 1)
    return substitute_linear(mem, p, s);
  arena *scratch = arena_open(mem);
  summands list = {0};
  FOR_EACH (t, p)
    APPEND(scratch, list, summand_image(scratch, t, s));
  poly result = poly_copy(mem, poly_collect(scratch, list));
  arena_close(scratch);
  return result;
}

polys polys_substitute(arena *mem, polys list, const substitution *s) {
  polys result = {0};
  FOR_EACH (p, list)
    PUSH(mem, result, poly_substitute(mem, *p, s));
  return result;
}

polys polys_rename(arena *mem, polys list, variables from, variables to) {
  substitution s = substitution_renaming(mem, from, to);
  return polys_substitute(mem, list, &s);
}

poly poly_replace(arena *mem, poly p, variable v, poly image) {
  if (!poly_mentions(p, v))
    return p;
  substitution s = {0};
  substitution_set(mem, &s, v, image);
  return poly_substitute(mem, p, &s);
}

poly poly_linearize(arena *mem, poly p, table *names, bool keeps_integers) {
  summands linear = {0};
  FOR_EACH (s, p) {
    const monomial *m = &s->monomial;
    if (m->degree > 1 && monomial_index(names, m) == NONE) {
      domain d = keeps_integers && monomial_is_integer(m) ? DOMAIN_INT : DOMAIN_REAL;
      monomial_set_index(mem, names, m, variable_fresh(mem, d));
    }
    size_t name = monomial_index(names, m);
    PUSH(mem, linear,
         (summand){.coefficient = s->coefficient,
                   .monomial = name == NONE ? *m : monomial_of((variable)name)});
  }
  return poly_collect(mem, linear);
}

void point_set(arena *mem, point *x, variable v, rational value) {
  size_t place = index_get(&x->places, v);
  if (place != NONE) {
    x->values.at[place] = value;
    return;
  }
  PUSH(mem, x->values, value);
  index_put(mem, &x->places, v, x->values.len - 1);
}

bool point_has(const point *x, variable v) { return set_has(&x->places, v); }

rational point_get(const point *x, variable v) {
  size_t place = index_get(&x->places, v);
  return place == NONE ? rational_of(0) : x->values.at[place];
}

const rational *point_read(arena *mem, const point *x, variables of) {
  rational *values = arena_take(mem, of.len * sizeof *values);
  for (size_t i = 0; i < of.len; i++)
    values[i] = rational_copy(mem, point_get(x, of.at[i]));
  return values;
}

void point_write(arena *mem, point *x, variables of, const rational *values) {
  if (!x->places.cap)
    x->places = table_for(mem, 2 * of.len);
  for (size_t i = 0; i < of.len; i++)
    point_set(mem, x, of.at[i], values[i]);
}

rational monomial_evaluate(arena *mem, const monomial *m, const point *x) {
  rational product = rational_of(1);
  for (uint32_t i = 0; i < m->degree; i++)
    product = rational_mul(mem, product, point_get(x, monomial_factors(m)[i]));
  return product;
}

rational poly_evaluate(arena *mem, poly p, const point *x) {
  work(mem, 1 + p.len);
  rational sum = rational_of(0);
  FOR_EACH (s, p) {
    rational value = monomial_evaluate(mem, &s->monomial, x);
    sum = rational_add(mem, sum, rational_mul(mem, s->coefficient, value));
  }
  return sum;
}

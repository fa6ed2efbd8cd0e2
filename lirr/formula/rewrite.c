#include "lirr/formula/rewrite.h"

typedef struct {
  arena *mem, *scratch;
  literal_map *image;
  void *data;
  bool symmetric; /* the map commutes with negation */
  table done;
} mapping;

static const formula *apply(mapping *m, const formula *f) {
  work(m->mem, 3);
  if (formula_is_constant(f))
    return f;
  const formula *image = map_get(&m->done, id_of(f));
  if (image)
    return image;
  if (m->symmetric && (image = map_get(&m->done, id_of(f->negation))))
    return image->negation;
  if (f->len) {
    formulas parts = {0};
    bool changed = false;
    FOR_EACH (part, *f) {
      PUSH(m->scratch, parts, apply(m, *part));
      changed |= LAST(parts) != *part;
    }
    image = !changed                 ? f
            : f->kind == FORMULA_AND ? formula_all(m->mem, parts)
                                     : formula_any(m->mem, parts);
  } else {
    image = m->image(m->mem, f, m->data);
  }
  map_put(m->scratch, &m->done, id_of(f), image);
  return image;
}

static const formula *map_with(arena *mem, const formula *f, literal_map *image, void *data,
                               bool symmetric) {
  if (!f->len)
    return formula_is_constant(f) ? f : image(mem, f, data);
  mapping m = {.mem = mem,
               .scratch = arena_open(mem),
               .image = image,
               .data = data,
               .symmetric = symmetric,
               .done = {0}};
  m.done = table_for(m.scratch, f->len + 1);
  const formula *result = apply(&m, f);
  arena_close(m.scratch);
  return result;
}

const formula *formula_map(arena *mem, const formula *f, literal_map *image, void *data) {
  return map_with(mem, f, image, data, false);
}

void rewrite_rename(arena *mem, rewrite *r, variables from, variables to) {
  for (size_t i = 0; i < from.len; i++) {
    if (from.at[i] == to.at[i])
      continue;
    if (variable_domain(from.at[i]) == DOMAIN_BOOL)
      map_put(mem, &r->booleans, from.at[i], formula_bool(mem, to.at[i]));
    else
      substitution_set(mem, &r->numbers, from.at[i], poly_variable(mem, to.at[i]));
  }
}

void rewrite_fix(arena *mem, rewrite *r, variable v, rational value) {
  if (variable_domain(v) == DOMAIN_BOOL)
    map_put(mem, &r->booleans, v, formula_constant(!rational_is_zero(value)));
  else
    substitution_set(mem, &r->numbers, v, poly_constant(mem, value));
}

static const formula *rewritten(arena *mem, const formula *literal, void *data) {
  const rewrite *r = data;
  if (literal->variable) {
    const formula *image = map_get(&r->booleans, literal->variable);
    return !image ? literal : literal->kind == FORMULA_BOOL ? image : image->negation;
  }
  poly p = poly_substitute(mem, literal->poly, &r->numbers);
  return p.at == literal->poly.at ? literal : formula_like(mem, literal, p);
}

const formula *formula_rewrite(arena *mem, const formula *f, const rewrite *r) {
  rewrite view = *r;
  return r->booleans.len || r->numbers.images.len ? map_with(mem, f, rewritten, &view, true) : f;
}

const formula *formula_at_point(arena *mem, const formula *f, const point *x) {
  arena *scratch = arena_open(mem);
  variables mentioned = formula_variables(scratch, f);
  rewrite known = {0};
  FOR_EACH (v, mentioned)
    if (point_has(x, *v))
      rewrite_fix(scratch, &known, *v, point_get(x, *v));
  const formula *result = formula_rewrite(mem, f, &known);
  arena_close(scratch);
  return result;
}

/* A formula may have few of the variables, so their images are made when they are met. */
typedef struct {
  arena *scratch;
  table targets; /* from each variable to its new name */
  rewrite made;
} renaming;

static void add_targets(renaming *r, const formula *f, variables from, variables to) {
  for (size_t i = 0; i < from.len; i++)
    if (from.at[i] != to.at[i] && (f->mask & formula_mask_of(from.at[i])))
      index_put(r->scratch, &r->targets, from.at[i], to.at[i]);
}

static const formula *renamed(arena *mem, const formula *literal, void *data) {
  renaming *r = data;
  variable flag = literal->variable;
  if (flag && set_has(&r->targets, flag) && !set_has(&r->made.booleans, flag))
    map_put(r->scratch, &r->made.booleans, flag,
            formula_bool(mem, (variable)index_get(&r->targets, flag)));
  FOR_EACH (t, literal->poly)
    for (uint32_t i = 0; i < t->monomial.degree; i++) {
      variable v = monomial_factors(&t->monomial)[i];
      if (!substitution_get(&r->made.numbers, v) && set_has(&r->targets, v))
        substitution_set(r->scratch, &r->made.numbers, v,
                         poly_variable(r->scratch, (variable)index_get(&r->targets, v)));
    }
  return rewritten(mem, literal, &r->made);
}

/* It closes the scratch arena. */
static const formula *apply_renaming(arena *mem, const formula *f, renaming *r) {
  const formula *result = r->targets.len ? map_with(mem, f, renamed, r, true) : f;
  arena_close(r->scratch);
  return result;
}

const formula *formula_rename(arena *mem, const formula *f, variables from, variables to) {
  if (from.at == to.at)
    return f;
  renaming r = {.scratch = arena_open(mem)};
  add_targets(&r, f, from, to);
  return apply_renaming(mem, f, &r);
}

const formula *formula_instance(arena *mem, const formula *f, variables from, variables to) {
  renaming r = {.scratch = arena_open(mem)};
  variables locals = variables_without(r.scratch, formula_variables(r.scratch, f), from);
  add_targets(&r, f, from, to);
  add_targets(&r, f, locals, variables_like(r.scratch, locals));
  return apply_renaming(mem, f, &r);
}

static const formula *copied(arena *mem, const formula *literal, void *data) {
  (void)data;
  if (!literal->variable)
    return formula_like(mem, literal, poly_copy(mem, literal->poly));
  const formula *flag = formula_bool(mem, literal->variable);
  return literal->kind == FORMULA_BOOL ? flag : flag->negation;
}

const formula *formula_copy(arena *mem, const formula *f) {
  return map_with(mem, f, copied, NULL, true);
}

formulas formulas_copy(arena *mem, formulas list) {
  formulas result = {0};
  FOR_EACH (f, list)
    PUSH(mem, result, formula_copy(mem, *f));
  return result;
}

const formula *formula_intern(arena *mem, table *copies, const formula *f) {
  work(mem, 3);
  const table_entry *known = table_find(copies, f->hash, formula_keys_equal, f);
  return known ? known->key : table_add(mem, copies, f->hash, formula_copy(mem, f))->key;
}

static const formula *if_linear(arena *mem, const formula *literal, void *data) {
  (void)mem;
  (void)data;
  return literal->degree > 1 ? formula_constant(true) : literal;
}

const formula *formula_linear_part(arena *mem, const formula *f) {
  return f->degree > 1 ? formula_map(mem, f, if_linear, NULL) : f;
}

static const formula *with_named_products(arena *mem, const formula *literal, void *names) {
  if (literal->degree <= 1)
    return literal;
  return formula_like(mem, literal, poly_linearize(mem, literal->poly, names, true));
}

const formula *formula_relaxation(arena *mem, const formula *f) {
  return formula_map(mem, f, with_named_products, &(table){0});
}

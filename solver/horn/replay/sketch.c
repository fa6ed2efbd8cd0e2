#include "solver/horn/replay/sketch.h"

#include "parser/bitvector.h"
#include "solver/theory/express.h"

sketch sketch_of_round(arena *mem, derivation round, const sketch *const *inner, size_t first,
                       size_t start) {
  sketch s = {0};
  for (size_t n = 0; n < round.len; n++) {
    const inference *i = &round.at[n];
    sketch_step step = {.rule = i->rule, .inner = inner[n]};
    for (size_t k = 0; k < inference_premises(i); k++)
      PUSH(mem, step.premises, i->premises[k] == start ? ROUND_START : i->premises[k] - first);
    for (size_t k = 0; i->rule && k < i->rule->variables.len; k++) {
      const sort *of = i->rule->variables.at[k]->sort;
      if (!i->values[k].known || !(sort_is_arithmetic(of) || sort_is_word(of)))
        return (sketch){0};
      PUSH(mem, step.values, poly_constant(mem, i->values[k].number));
    }
    PUSH(mem, s.steps, step);
  }
  return s;
}

/* The polynomial in `round` through the values. False unless the highest difference is 0: a
 * polynomial of that degree fits any values, so the samples would be no evidence for it. */
static bool interpolate(arena *mem, poly values[SKETCH_SAMPLES], variable round, const sort *s,
                        poly *result) {
  poly binomial = poly_integer(mem, 1);
  *result = (poly){0};
  for (slong k = 0; k < SKETCH_SAMPLES; k++) {
    if (sort_is_word(s) && poly_is_integer(values[0]))
      values[0] = poly_balanced_mod(mem, values[0], rational_two_to(mem, s->number));
    if (values[0].len && (k + 1 == SKETCH_SAMPLES || (k && s == &bool_sort)))
      return false;
    *result = poly_add(mem, *result, poly_mul(mem, binomial, values[0]));
    binomial = poly_mul(mem, binomial, poly_shift(mem, poly_variable(mem, round), rational_of(-k)));
    binomial = poly_scale(mem, binomial, rational_inverse(mem, rational_of(k + 1)));
    for (slong i = 0; i + k + 1 < SKETCH_SAMPLES; i++)
      values[i] = poly_sub(mem, values[i + 1], values[i]);
  }
  return true;
}

static bool are_alike(const sketch_step *a, const sketch_step *b) {
  bool alike = a->rule == b->rule && (a->rule || a->inner->round == b->inner->round);
  for (size_t k = 0; alike && k < a->premises.len; k++)
    alike = a->premises.at[k] == b->premises.at[k];
  return alike;
}

static sketch *merged(arena *mem, const sketch *const samples[SKETCH_SAMPLES], variable round) {
  sketch *all = NEW(mem, sketch);
  poly values[SKETCH_SAMPLES];
  for (size_t k = 0; k < SKETCH_SAMPLES; k++) {
    if (!samples[k]->steps.len || samples[k]->steps.len != samples[0]->steps.len)
      return NULL;
    values[k] = samples[k]->count;
  }
  all->round = samples[0]->round;
  bool fits = interpolate(mem, values, round, &int_sort, &all->count);
  for (size_t n = 0; fits && n < samples[0]->steps.len; n++) {
    sketch_step step = samples[0]->steps.at[n];
    const sketch *inner[SKETCH_SAMPLES];
    for (size_t k = 0; k < SKETCH_SAMPLES; k++) {
      fits &= are_alike(&step, &samples[k]->steps.at[n]);
      inner[k] = samples[k]->steps.at[n].inner;
    }
    step.values = polys_join(mem, step.values, (polys){0});
    for (size_t v = 0; fits && v < step.values.len; v++) {
      for (size_t k = 0; k < SKETCH_SAMPLES; k++)
        values[k] = samples[k]->steps.at[n].values.at[v];
      fits = interpolate(mem, values, round, step.rule->variables.at[v]->sort, &step.values.at[v]);
    }
    fits = fits && (step.rule || (step.inner = merged(mem, inner, round)));
    PUSH(mem, all->steps, step);
  }
  return fits ? all : NULL;
}

const sketch *sketch_of_cycle(arena *mem, const sketch samples[SKETCH_SAMPLES], variable round,
                              rational count) {
  const sketch *each[SKETCH_SAMPLES];
  for (size_t k = 0; k < SKETCH_SAMPLES; k++)
    each[k] = &samples[k];
  sketch *all = merged(mem, each, round);
  if (all) {
    all->round = round;
    all->count = poly_constant(mem, count);
  }
  return all;
}

static const term *term_of_poly(expresser *e, poly p, const sort *s) {
  if (poly_is_constant(p))
    return term_of_value(e->store, value_of_code(e->mem, s, poly_constant_part(p)), s);
  rational scale = rational_denominator(poly_content(e->mem, p));
  const term *t = express_poly(e, poly_scale(e->mem, p, scale));
  const sort *number = s == &real_sort ? s : &int_sort;
  t = s == &real_sort ? term_to_real(e->store, t) : t;
  if (!rational_is_one(scale))
    t = term_binary(e->store, s == &real_sort ? OP_DIVIDE : OP_DIV, number, t,
                    term_of_number(e->store, scale, number));
  return sort_is_word(s) ? word_from_int(e->store, t, s->number) : t;
}

static const repetition *repetition_of(expresser *e, const sketch *s, size_t depth) {
  repetition *r = NEW(e->mem, repetition);
  r->count = term_of_poly(e, s->count, &int_sort);
  r->round = term_variable(e->store, depth ? arena_format(e->mem, "round%zu", depth + 1) : "round",
                           &int_sort);
  map_put(e->mem, &e->names, s->round, r->round);
  FOR_EACH (step, s->steps) {
    inference i = {.rule = step->rule, .premises = step->premises.at};
    i.repeat = step->inner ? repetition_of(e, step->inner, depth + 1) : NULL;
    for (size_t k = 0; k < step->values.len; k++)
      PUSH(e->mem, i.terms, term_of_poly(e, step->values.at[k], step->rule->variables.at[k]->sort));
    PUSH(e->mem, r->cycle, i);
  }
  return r;
}

inference sketch_inference(arena *mem, term_store *store, const sketch *s, size_t premise) {
  return (inference){.repeat = repetition_of(&(expresser){.mem = mem, .store = store}, s, 0),
                     .premises = arena_copy(mem, &premise, sizeof premise)};
}

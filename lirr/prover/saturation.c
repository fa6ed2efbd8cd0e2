#include "lirr/prover/saturation.h"

#include "algebra/ideal/ideal.h"

/* A polynomial that the literal implies to be non-zero; the zero polynomial if there is none. */
static poly kept_from_zero(const formula *l) {
  if (l->kind == FORMULA_NONNEGATIVE && rational_sign(poly_constant_part(l->poly)) < 0)
    return poly_without_constant(l->poly);
  return l->kind == FORMULA_NONZERO || l->kind == FORMULA_POSITIVE ? l->poly : (poly){0};
}

typedef struct {
  saturation so_far;
  poly factor;
} step;

static void cancel(arena *mem, void *data) {
  step *s = data;
  polys wider = ideal_saturate(mem, s->so_far.ideal, s->factor);
  if (!ideal_includes(mem, s->so_far.ideal, wider))
    s->so_far = (saturation){
        wider, polys_join(mem, s->so_far.factors, (polys){.at = &s->factor, .len = 1})};
}

saturation saturation_of(arena *mem, polys ideal, formulas literals, const formula *spared,
                         bool with_integers) {
  step s = {.so_far.ideal = ideal};
  FOR_EACH (l, literals) {
    s.factor = kept_from_zero(*l);
    if (ideal.len && s.factor.len && *l != spared &&
        (with_integers || !poly_over_integers(s.factor)))
      attempt_within(mem, milliseconds(20), cancel, &s);
  }
  return s.so_far;
}

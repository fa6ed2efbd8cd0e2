#include "lirr/skeleton.h"

#include "lirr/sat/cadical.h"

struct skeleton {
  arena *mem;
  CCaDiCaL *sat;
  const formula *root;
  table codes; /* a formula's literal; for an atom's negation, look up the atom */
  int count;
};

static int code_of(const skeleton *s, const formula *f) {
  size_t code = formula_index(&s->codes, f);
  if (code != NONE || f->len)
    return code == NONE ? 0 : (int)code;
  code = formula_index(&s->codes, f->negation);
  return code == NONE ? 0 : -(int)code;
}

/* A literal that implies f. */
static int encode(skeleton *s, const formula *f) {
  work(s->mem, 50);
  int code = code_of(s, f);
  if (code)
    return code;
  FOR_EACH (part, *f)
    encode(s, *part);
  code = ++s->count;
  formula_set_index(s->mem, &s->codes, f, (size_t)code);
  ccadical_freeze(s->sat, code);
  if (formula_is_constant(f)) {
    ccadical_add(s->sat, formula_is_true(f) ? code : -code);
    ccadical_add(s->sat, 0);
  }
  for (size_t i = 0; i < f->len; i++) {
    if (f->kind == FORMULA_AND || i == 0)
      ccadical_add(s->sat, -code);
    ccadical_add(s->sat, code_of(s, f->at[i]));
    if (f->kind == FORMULA_AND || i + 1 == f->len)
      ccadical_add(s->sat, 0);
  }
  return code;
}

void skeleton_assert(skeleton *s, const formula *f) {
  int code = encode(s, f);
  ccadical_add(s->sat, code);
  ccadical_add(s->sat, 0);
}

skeleton *skeleton_new(arena *mem, const formula *f) {
  skeleton *s = NEW(mem, skeleton);
  *s = (skeleton){.mem = mem, .sat = cadical_new(mem), .root = f};
  skeleton_assert(s, f);
  return s;
}

bool skeleton_solve(skeleton *s, const formula *assumed) {
  enum { SAT = 10, CONFLICTS = 500 };
  int code = encode(s, assumed), status;
  do {
    work(s->mem, 1000 + 10 * (uint64_t)s->count);
    ccadical_assume(s->sat, code);
    ccadical_limit(s->sat, "conflicts", CONFLICTS);
    status = ccadical_solve(s->sat);
    if (!status)
      work(s->mem, milliseconds(2));
  } while (!status);
  return status == SAT;
}

bool skeleton_holds(const skeleton *s, const formula *literal) {
  int code = code_of(s, literal);
  return code && (ccadical_val(s->sat, code < 0 ? -code : code) > 0) == (code > 0);
}

static void explain(arena *mem, const skeleton *s, const formula *f, table *visited,
                    formula_set *cube) {
  work(mem, 5);
  if (formula_is_arithmetic(f))
    formula_set_add(mem, cube, f);
  if (!f->len || !set_add(mem, visited, id_of(f)))
    return;
  FOR_EACH (part, *f) {
    if (!skeleton_holds(s, *part))
      continue;
    explain(mem, s, *part, visited, cube);
    if (f->kind == FORMULA_OR)
      return;
  }
}

formulas skeleton_cube(arena *mem, const skeleton *s) {
  table visited = {0};
  formula_set cube = {0};
  explain(mem, s, s->root, &visited, &cube);
  return cube.list;
}

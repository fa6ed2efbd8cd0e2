#include "lirr/linear/linear.h"

#include "lirr/linear/arithmetic.h"

#include <string.h>

enum { USUAL_BRANCHES = 400 };

typedef struct {
  variable variable;
  literal literal;
} flag;

struct linear_solver {
  arena *mem, *scratch, *answer;
  arithmetic *arithmetic;
  cdcl *search;
  bool integral_products, keep_combinations;
  literal truth;
  VECTOR(flag) flags;
  table flag_places, gates, defined, remainders;
  table encoded; /* in `scratch`: the formulas of the current call */
  monomials products;
  valuation model;
  formulas core, combinations;
};

static void add_clause(linear_solver *s, literals clause) {
  FOR_EACH (l, clause)
    arithmetic_need(s->arithmetic, *l);
  cdcl_add(s->search, clause);
}

static void add_unit(linear_solver *s, literal l) { add_clause(s, (literals){&l, 1, 0}); }

linear_solver *linear_new(arena *mem, bool integral_products) {
  linear_solver *s = NEW(mem, linear_solver);
  *s = (linear_solver){
      .mem = mem, .arithmetic = arithmetic_new(mem), .integral_products = integral_products};
  s->search = arithmetic_search(s->arithmetic);
  s->truth = arithmetic_flag(s->arithmetic);
  add_unit(s, s->truth);
  return s;
}

static variable stand_in(linear_solver *s, const monomial *m) {
  size_t known = monomial_index(&s->model.stand_ins, m);
  if (known != NONE)
    return (variable)known;
  variable v = variable_fresh(s->mem, s->integral_products && monomial_is_integer(m) ? DOMAIN_INT
                                                                                     : DOMAIN_REAL);
  monomial_set_index(s->mem, &s->model.stand_ins, m, v);
  PUSH(s->mem, s->products, monomial_copy(s->mem, m));
  return v;
}

static poly linearize(linear_solver *s, poly p) {
  if (poly_degree(p) <= 1)
    return p;
  summands list = {0};
  FOR_EACH (t, p)
    PUSH(s->scratch, list,
         (summand){t->coefficient,
                   t->monomial.degree > 1 ? monomial_of(stand_in(s, &t->monomial)) : t->monomial});
  return poly_collect(s->scratch, list);
}

static literal flag_for(linear_solver *s, variable v) {
  size_t place = index_get(&s->flag_places, v);
  if (place != NONE)
    return s->flags.at[place].literal;
  index_put(s->mem, &s->flag_places, v, s->flags.len);
  PUSH(s->mem, s->flags, (flag){v, arithmetic_flag(s->arithmetic)});
  return LAST(s->flags).literal;
}

static bool same_inputs(const void *stored, const void *sought) {
  const literals *a = stored, *b = sought;
  return a->len == b->len && memcmp(a->at, b->at, a->len * sizeof(literal)) == 0;
}

/* The variable for the conjunction of `inputs`. Clauses give each of its literals a meaning when
 * it is first asked for: the positive one implies all inputs, the negative one that some fails. */
static literal gate(linear_solver *s, literals inputs, bool negated) {
  uint64_t hash = 0;
  FOR_EACH (l, inputs)
    hash = hash_mix(hash, *l);
  table_entry *entry = table_find(&s->gates, hash, same_inputs, &inputs);
  if (!entry) {
    literals key = {arena_copy(s->mem, inputs.at, inputs.len * sizeof(literal)), inputs.len, 0};
    literal output = arithmetic_flag(s->arithmetic);
    cdcl_prefer(s->search, output ^ !negated);
    entry = table_add(s->mem, &s->gates, hash, arena_copy(s->mem, &key, sizeof key));
    entry->number = output;
  }
  literal result = (literal)entry->number ^ negated;
  if (!set_add(s->mem, &s->defined, result))
    return result;
  literals some = {0};
  PUSH(s->scratch, some, result ^ 1);
  FOR_EACH (l, inputs) {
    literal pair[] = {result ^ 1, *l};
    if (negated)
      PUSH(s->scratch, some, *l ^ 1);
    else
      add_clause(s, (literals){pair, 2, 0});
  }
  if (negated)
    add_clause(s, some);
  return result;
}

static literal at_least_zero(linear_solver *s, poly p) {
  return arithmetic_atom(s->scratch, s->arithmetic, p, false);
}

static literal equation(linear_solver *s, poly p, bool negated) {
  literal sides[] = {at_least_zero(s, p), at_least_zero(s, poly_neg(s->scratch, p))};
  return gate(s, (literals){sides, 2, 0}, negated);
}

/* p - modulus * q for the integer q that puts it in [0, modulus). p has no constant. */
static poly remainder_of(linear_solver *s, poly p, rational modulus) {
  poly key = poly_shift(s->scratch, p, modulus);
  size_t known = poly_index(&s->remainders, key);
  variable q = known == NONE ? variable_fresh(s->mem, DOMAIN_INT) : (variable)known;
  poly rest = poly_sub(s->scratch, p, poly_summand(s->scratch, modulus, monomial_of(q)));
  if (known == NONE) {
    poly_set_index(s->mem, &s->remainders, poly_copy(s->mem, key), q);
    add_unit(s, at_least_zero(s, rest));
    add_unit(s,
             at_least_zero(s, poly_shift(s->scratch, rest, rational_neg(s->scratch, modulus))) ^ 1);
  }
  return rest;
}

static literal encode_arithmetic(linear_solver *s, const formula *f) {
  poly p = linearize(s, f->poly);
  if (formula_is_inequality(f))
    return arithmetic_atom(s->scratch, s->arithmetic, p, f->kind == FORMULA_POSITIVE);
  if (f->kind == FORMULA_DIVISIBLE || f->kind == FORMULA_INDIVISIBLE) {
    rational residue =
        rational_mod(s->scratch, rational_neg(s->scratch, poly_constant_part(p)), f->modulus);
    p = poly_shift(s->scratch, remainder_of(s, poly_without_constant(p), f->modulus),
                   rational_neg(s->scratch, residue));
  }
  return equation(s, p, f->kind == FORMULA_NONZERO || f->kind == FORMULA_INDIVISIBLE);
}

/* A literal that implies f. */
static literal encode(linear_solver *s, const formula *f) {
  work(s->mem, 10);
  if (f->variable)
    return flag_for(s, f->variable) ^ (f->kind == FORMULA_NOT_BOOL);
  if (f->kind <= FORMULA_FALSE)
    return s->truth ^ formula_is_false(f);
  size_t known = index_get(&s->encoded, id_of(f));
  if (known != NONE)
    return (literal)known;
  bool negated = f->kind == FORMULA_OR;
  literals inputs = {0};
  FOR_EACH (part, *f)
    PUSH(s->scratch, inputs, encode(s, *part) ^ negated);
  literal result = f->len ? gate(s, inputs, negated) : encode_arithmetic(s, f);
  index_put(s->scratch, &s->encoded, id_of(f), result);
  return result;
}

static void begin(linear_solver *s) {
  cdcl_reset(s->search);
  arena_close(s->scratch);
  s->scratch = NULL;
  s->scratch = arena_open(s->mem);
  s->encoded = (table){0};
}

void linear_assert(linear_solver *s, const formula *f) {
  phase outer = phase_switch(s->mem, PHASE_PROVER);
  begin(s);
  formulas conjuncts = formula_conjuncts(s->scratch, f);
  FOR_EACH (c, conjuncts) {
    literals clause = {0};
    for (size_t i = 0; i < larger((*c)->len, 1); i++)
      PUSH(s->scratch, clause, encode(s, (*c)->len ? (*c)->at[i] : *c));
    add_clause(s, clause);
  }
  phase_switch(s->mem, outer);
}

static void read_core(linear_solver *s, formulas assumptions, literals assumed) {
  literals core = cdcl_core(s->search);
  table pending = {0};
  FOR_EACH (l, core)
    index_put(s->scratch, &pending, *l, 0);
  for (size_t i = 0; i < assumed.len; i++)
    if (index_get(&pending, assumed.at[i]) == 0) {
      index_put(s->scratch, &pending, assumed.at[i], 1);
      PUSH(s->answer, s->core, assumptions.at[i]);
    }
}

satisfiability linear_check_within(linear_solver *s, formulas assumptions, size_t branches) {
  phase outer = phase_switch(s->mem, PHASE_PROVER);
  arena *previous = s->answer; /* the assumptions may be the previous core */
  begin(s);
  literals assumed = {0};
  FOR_EACH (f, assumptions)
    PUSH(s->scratch, assumed, encode(s, *f));
  s->answer = arena_open(s->mem);
  s->core = s->combinations = (formulas){0};
  s->model.point = (point){0};
  arithmetic_record_farkas_combinations(
      s->arithmetic, s->answer, s->keep_combinations && !s->products.len ? &s->combinations : NULL);
  satisfiability result =
      arithmetic_solve(s->answer, s->arithmetic, assumed, branches, &s->model.point);
  if (result == UNSATISFIABLE)
    read_core(s, assumptions, assumed);
  for (size_t i = 0; result == SATISFIABLE && i < s->flags.len; i++)
    point_set(s->answer, &s->model.point, s->flags.at[i].variable,
              rational_of(cdcl_value(s->search, s->flags.at[i].literal) > 0));
  arena_close(previous);
  phase_switch(s->mem, outer);
  return result;
}

satisfiability linear_check(linear_solver *s, formulas assumptions) {
  return linear_check_within(s, assumptions, USUAL_BRANCHES);
}

bool linear_refutes(linear_solver *s, const formula *assumption) {
  return linear_check(s, (formulas){&assumption, 1, 0}) == UNSATISFIABLE;
}

bool linear_relax(linear_solver *s, formulas assumptions) {
  return linear_check_within(s, assumptions, 0) == SATISFIABLE;
}

bool linear_decide(linear_solver *s, formulas assumptions) {
  /* Starting afresh drops the cuts of a search that has lost its way. */
  for (size_t branches = USUAL_BRANCHES;; branches *= 2) {
    satisfiability result = linear_check_within(s, assumptions, branches);
    if (result != UNKNOWN)
      return result == SATISFIABLE;
  }
}

const valuation *linear_model(const linear_solver *s) { return &s->model; }
formulas linear_core(const linear_solver *s) { return s->core; }
formulas linear_farkas_combinations(const linear_solver *s) { return s->combinations; }
void linear_keep_farkas_combinations(linear_solver *s) { s->keep_combinations = true; }
void linear_keep_branches(linear_solver *s, polys *branches) {
  arithmetic_record_branches(s->arithmetic, branches);
}
monomials linear_products(const linear_solver *s) { return s->products; }

polys linear_affine_hull(arena *mem, linear_solver *s, polys dimensions, bool complete) {
  polys open = polys_join(mem, dimensions, (polys){0}), proved = {0};
  PUSH(mem, open, poly_integer(mem, 1));
  while (open.len) {
    const formula *differs = formula_zero(mem, LAST(open))->negation;
    formulas assumptions = {&differs, 1, 0};
    satisfiability result = !complete                       ? linear_check(s, assumptions)
                            : linear_decide(s, assumptions) ? SATISFIABLE
                                                            : UNSATISFIABLE;
    if (result == SATISFIABLE)
      open = equations_through(mem, open, &s->model);
    else if (result == UNSATISFIABLE)
      PUSH(mem, proved, open.at[--open.len]);
    else
      open.len--;
  }
  return proved;
}

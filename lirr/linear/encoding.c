#include "lirr/linear/encoding.h"

#include <string.h>

void encoding_begin(encoding *e) {
  cdcl_reset(e->atoms->search);
  arena_close(e->scratch);
  e->scratch = NULL;
  e->scratch = arena_open(e->mem);
  e->named = e->defined = (table){0};
}

static variable stand_in(encoding *e, const monomial *m) {
  size_t known = monomial_index(e->stand_ins, m);
  if (known != NONE)
    return (variable)known;
  variable v = variable_fresh(e->mem, e->integral_products && monomial_is_integer(m) ? DOMAIN_INT
                                                                                     : DOMAIN_REAL);
  monomial_set_index(e->mem, e->stand_ins, m, v);
  PUSH(e->mem, e->products, monomial_copy(e->mem, m));
  return v;
}

static poly linearize(encoding *e, poly p) {
  if (poly_degree(p) <= 1)
    return p;
  summands list = {0};
  FOR_EACH (t, p)
    PUSH(e->scratch, list,
         (summand){t->coefficient,
                   t->monomial.degree > 1 ? monomial_of(stand_in(e, &t->monomial)) : t->monomial});
  return poly_collect(e->scratch, list);
}

static void add_unit(encoding *e, literal l) {
  cdcl_add(e->atoms->search, TRUE_LITERAL, (literals){.at = &l, .len = 1});
}

/* p - modulus * q for the integer q that puts it in [0, modulus). p has no constant. */
static poly remainder_of(encoding *e, poly p, rational modulus) {
  arena *mem = e->scratch;
  poly key = poly_shift(mem, p, modulus);
  size_t known = poly_index(&e->remainders, key);
  variable q = known == NONE ? variable_fresh(e->mem, DOMAIN_INT) : (variable)known;
  poly rest = poly_sub(mem, p, poly_summand(mem, modulus, monomial_of(q)));
  if (known == NONE) {
    poly_set_index(e->mem, &e->remainders, poly_copy(e->mem, key), q);
    poly excess = poly_shift(mem, rest, rational_neg(mem, modulus));
    add_unit(e, atoms_compare(mem, e->atoms, rest, AT_LEAST));
    add_unit(e, atoms_compare(mem, e->atoms, excess, AT_LEAST) ^ 1);
  }
  return rest;
}

static literal name_atom(encoding *e, const formula *f) {
  arena *mem = e->scratch;
  poly p = linearize(e, f->poly);
  if (formula_is_inequality(f))
    return atoms_compare(mem, e->atoms, p, f->kind == FORMULA_POSITIVE ? ABOVE : AT_LEAST);
  if (f->kind == FORMULA_DIVISIBLE || f->kind == FORMULA_INDIVISIBLE) {
    rational residue = rational_mod(mem, rational_neg(mem, poly_constant_part(p)), f->modulus);
    p = poly_shift(mem, remainder_of(e, poly_without_constant(p), f->modulus),
                   rational_neg(mem, residue));
  }
  literal equation = atoms_compare(mem, e->atoms, p, EXACTLY);
  if (f->kind == FORMULA_ZERO || f->kind == FORMULA_DIVISIBLE)
    return equation;
  const form *of = atom_of(e->atoms, equation)->form;
  if (of && !form_is_real_difference(of) && !atoms_is_crowded(e->atoms, of))
    atoms_split(mem, e->atoms, equation ^ 1);
  return equation ^ 1;
}

static literal name_flag(encoding *e, variable v) {
  size_t place = index_get(&e->flag_places, v);
  if (place != NONE)
    return e->flags.at[place].literal;
  index_put(e->mem, &e->flag_places, v, e->flags.len);
  PUSH(e->mem, e->flags, (flag){v, atoms_flag(e->atoms)});
  cdcl_keep(e->atoms->search, LAST(e->flags).literal);
  return LAST(e->flags).literal;
}

static bool same_inputs(const void *stored, const void *sought) {
  const literals *a = stored, *b = sought;
  return a->len == b->len && memcmp(a->at, b->at, a->len * sizeof(literal)) == 0;
}

static literal name_conjunction(encoding *e, literals inputs) {
  uint64_t hash = 0;
  FOR_EACH (l, inputs)
    hash = hash_mix(hash, *l);
  table_entry *entry = table_find(&e->gates, hash, same_inputs, &inputs);
  if (!entry) {
    literals key = {.at = arena_copy(e->mem, inputs.at, inputs.len * sizeof(literal)),
                    .len = inputs.len};
    entry = table_add(e->mem, &e->gates, hash, arena_copy(e->mem, &key, sizeof key));
    entry->number = atoms_flag(e->atoms);
  }
  return (literal)entry->number;
}

/* The literal that stands for f, whether or not it has its clauses yet. */
static literal name(encoding *e, const formula *f) {
  work(e->mem, 10);
  if (f->variable)
    return name_flag(e, f->variable) ^ (f->kind == FORMULA_NOT_BOOL);
  if (formula_is_constant(f))
    return TRUE_LITERAL ^ formula_is_false(f);
  size_t known = index_get(&e->named, id_of(f));
  if (known != NONE)
    return (literal)known;
  bool negated = f->kind == FORMULA_OR;
  literals inputs = {0};
  FOR_EACH (part, *f)
    PUSH(e->scratch, inputs, name(e, *part) ^ negated);
  literal result = f->len ? name_conjunction(e, inputs) ^ negated : name_atom(e, f);
  index_put(e->scratch, &e->named, id_of(f), result);
  return result;
}

/* A view of the parts of a formula of that kind; any other is its own only part. */
typedef struct {
  const formula *const *at;
  size_t len;
} parts;

static parts parts_of(const formula *const *f, formula_kind kind) {
  return (*f)->kind == kind ? (parts){(*f)->at, (*f)->len} : (parts){.at = f, .len = 1};
}

typedef struct {
  literal guard;
  literals options;
} guarded_clause;

/* The clause guard → first ∨ f, where `first` may be NULL. If the guard is TRUE_LITERAL and a
 * disjunct is a negated Boolean variable, that variable becomes the guard. The search then ignores
 * the clause until the variable is true, which is sound because an unassigned one is false in the
 * model. */
static guarded_clause clause_for(encoding *e, literal guard, const formula *first,
                                 const formula *f) {
  guarded_clause c = {.guard = guard, .options = {0}};
  formulas all = {0};
  if (first)
    PUSH(e->scratch, all, first);
  APPEND(e->scratch, all, parts_of(&f, FORMULA_OR));
  FOR_EACH (part, all) {
    literal l = encoding_literal(e, *part);
    if (c.guard == TRUE_LITERAL && (*part)->kind == FORMULA_NOT_BOOL)
      c.guard = l ^ 1;
    else
      PUSH(e->scratch, c.options, l);
  }
  return c;
}

static void add_clause(encoding *e, literal guard, const formula *first, const formula *f) {
  guarded_clause c = clause_for(e, guard, first, f);
  cdcl_add(e->atoms->search, c.guard, c.options);
}

static bool has_part(parts all, const formula *sought) {
  FOR_EACH (part, all)
    if (*part == sought)
      return true;
  return false;
}

/* A part of the conjunction `a` that the conjunction `b` denies, or NULL. */
static const formula *condition_in(const formula *a, const formula *b) {
  enum { MOST_PAIRS = 400 };
  if (a->kind != FORMULA_AND || b->kind != FORMULA_AND || a->len * b->len > MOST_PAIRS)
    return NULL;
  FOR_EACH (part, *a) {
    parts denial = parts_of(&(*part)->negation, FORMULA_AND);
    bool denied = true;
    for (size_t i = 0; denied && i < denial.len; i++)
      denied = has_part(parts_of(&b, FORMULA_AND), denial.at[i]);
    if (denied)
      return *part;
  }
  return NULL;
}

/* guard → (condition → branch), leaving out what the condition itself says. */
static void add_branch(encoding *e, literal guard, const formula *condition,
                       const formula *branch) {
  FOR_EACH (part, *branch)
    if (!has_part(parts_of(&condition, FORMULA_AND), *part))
      add_clause(e, guard, condition->negation, *part);
}

/* An `ite` comes as (c ∧ a) ∨ (¬c ∧ b), and propagates better as (c → a) ∧ (¬c → b). */
static void add_disjunction(encoding *e, literal guard, const formula *f) {
  for (size_t side = 0; f->kind == FORMULA_OR && f->len == 2 && side < 2; side++) {
    const formula *condition = condition_in(f->at[side], f->at[!side]);
    /* Where a product may be fractional, an atom and its negation leave a gap between them. */
    if (!condition || (condition->degree > 1 && !e->integral_products))
      continue;
    add_branch(e, guard, condition, f->at[side]);
    add_branch(e, guard, condition->negation, f->at[!side]);
    return;
  }
  add_clause(e, guard, NULL, f);
}

literal encoding_literal(encoding *e, const formula *f) {
  literal l = name(e, f);
  if (!f->len || cdcl_has_clauses(e->atoms->search, l) || !set_add(e->scratch, &e->defined, l))
    return l;
  parts conjuncts = parts_of(&f, FORMULA_AND);
  FOR_EACH (part, conjuncts)
    add_disjunction(e, l, *part);
  return l;
}

void encoding_assert(encoding *e, const formula *f) {
  formulas conjuncts = formula_conjuncts(e->scratch, f);
  FOR_EACH (c, conjuncts)
    add_disjunction(e, TRUE_LITERAL, *c);
}

void encoding_forget(encoding *e, const formula *f) {
  guarded_clause c = clause_for(e, TRUE_LITERAL, NULL, f);
  cdcl_forget(e->atoms->search, c.guard, c.options);
}

#include "solver/script/text/factored.h"

#include "algebra/polynomial/factor.h"
#include "solver/theory/value.h"

/* Effort only: a longer polynomial stays a sum. */
enum { MOST_SUMMANDS = 300 };

/* About how many names, numbers and brackets it is written with. */
static size_t length_of(const term *t) {
  size_t length = !t->len;
  for (size_t i = 0; i < t->len; i++) {
    bool repeats = t->op == OP_MUL && i && t->at[i] == t->at[i - 1];
    bool bracketed = t->op == OP_MUL && (t->at[i]->op == OP_ADD || t->at[i]->op == OP_SUB);
    length += repeats ? i < 2 || t->at[i] != t->at[i - 2] : length_of(t->at[i]) + bracketed;
  }
  return length;
}

const term *express_shortest(expresser *e, poly p) {
  const term *plain = express_poly(e, p);
  polys factors = p.len > 1 && p.len <= MOST_SUMMANDS ? poly_factor(e->mem, p) : (polys){0};
  if (factors.len < 2)
    return plain;
  rational constant = p.at[0].coefficient;
  FOR_EACH (f, factors) {
    *f = rational_sign(express_order(e, *f).at[0].coefficient) < 0 ? poly_neg(e->mem, *f) : *f;
    constant = rational_div(e->mem, constant, f->at[0].coefficient);
  }
  SORT(factors, poly_order);
  terms parts = {0};
  if (!rational_is_unit(constant))
    PUSH(e->mem, parts, term_of_number(e->store, rational_abs(e->mem, constant), plain->sort));
  FOR_EACH (f, factors)
    PUSH(e->mem, parts, express_number(e, *f, plain->sort));
  const term *product = term_fold(e->store, OP_MUL, plain->sort, parts);
  if (rational_sign(constant) < 0)
    product = term_unary(e->store, OP_SUB, plain->sort, product);
  return length_of(product) <= length_of(plain) ? product : plain;
}

typedef struct {
  expresser out;
  table variables;
} reader;

/* A product of sums is not multiplied out. */
static poly read_poly(reader *r, const term *t, bool in_product) {
  arena *mem = r->out.mem;
  if (t->op == OP_NUMBER)
    return poly_constant(mem, rational_from_mpq(mem, t->value));
  if (t->op == OP_TO_REAL)
    return read_poly(r, t->at[0], in_product);
  if (t->op == OP_MUL || (!in_product && (t->op == OP_ADD || t->op == OP_SUB))) {
    poly result = read_poly(r, t->at[0], t->op == OP_MUL || in_product);
    for (size_t i = 1; i < t->len; i++) {
      poly next = read_poly(r, t->at[i], t->op == OP_MUL);
      result = (t->op == OP_MUL   ? poly_mul
                : t->op == OP_ADD ? poly_add
                                  : poly_sub)(mem, result, next);
    }
    return t->op == OP_SUB && t->len == 1 ? poly_neg(mem, result) : result;
  }
  size_t known = index_get(&r->variables, id_of(t));
  if (known == NONE) {
    variable fresh = variable_fresh(mem, DOMAIN_REAL);
    index_put(mem, &r->variables, id_of(t), known = fresh);
    express_name(&r->out, (variables){.at = &fresh, .len = 1}, (terms){.at = &t, .len = 1});
  }
  return poly_variable(mem, (variable)known);
}

static const term *shorter(const term *a, const term *b) {
  return length_of(b) < length_of(a) ? b : a;
}

static const term *side_of(reader *r, const term *written, poly p) {
  const term *product = express_shortest(&r->out, p);
  return product->op == OP_MUL && written->op != OP_MUL ? product : shorter(written, product);
}

/* p + constant = 0 as a product that equals a number, if that is shorter than `other`. */
static const term *as_product(reader *r, poly p, rational constant, const term *other) {
  const term *product = express_shortest(&r->out, p);
  bool is_negated = product->op == OP_SUB && product->len == 1;
  product = is_negated ? product->at[0] : product;
  const term *number = term_of_number(
      r->out.store, is_negated ? constant : rational_neg(r->out.mem, constant), product->sort);
  return product->op == OP_MUL
             ? shorter(other, term_binary(r->out.store, OP_EQUAL, &bool_sort, product, number))
             : other;
}

static const term *factor_equation(void *data, const term *t) {
  reader *r = data;
  if (t->op != OP_EQUAL || !sort_is_numeric(t->at[0]->sort))
    return t;
  poly left = read_poly(r, t->at[0], false), right = read_poly(r, t->at[1], false);
  poly whole = poly_sub(r->out.mem, left, right);
  if (poly_degree(whole) < 2 || !rational_is_integer(poly_content(r->out.mem, left)) ||
      !rational_is_integer(poly_content(r->out.mem, right)))
    return t;
  term_store *store = r->out.store;
  const term *sides = term_binary(store, OP_EQUAL, &bool_sort, side_of(r, t->at[0], left),
                                  side_of(r, t->at[1], right));
  poly varying = poly_without_constant(whole);
  return shorter(as_product(r, varying, poly_constant_part(whole), sides),
                 as_product(r, whole, rational_of(0), sides));
}

const term *term_factored(arena *mem, term_store *store, const term *t) {
  reader r = {.out = {.mem = mem, .store = store}};
  return term_map(mem, store, t, factor_equation, &r, &(table){0});
}

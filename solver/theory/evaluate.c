#include "solver/theory/evaluate.h"

static const value unknown = {0};

void assignment_set(arena *mem, assignment *a, const term *leaf, value v) {
  map_put(mem, &a->leaves, id_of(leaf), arena_copy(mem, &v, sizeof v));
}

static bool is(value v, bool truth) { return v.known && rational_is_zero(v.number) != truth; }
static value negated(value v) { return v.known ? value_of_bool(is(v, false)) : v; }

static value missing(evaluator *e, const sort *s) {
  return e->assignment->total ? value_of_code(e->mem, s, rational_of(0)) : unknown;
}

static value look_up(evaluator *e, const void *function, const term *t) {
  for (const function_entry *entry = map_get(&e->assignment->functions, id_of(function)); entry;
       entry = entry->next) {
    value match = value_of_bool(true);
    for (size_t i = 0; i < t->len && is(match, true); i++)
      match = value_equal(e->mem, entry->arguments[i], evaluate(e, t->at[i]), t->at[i]->sort);
    if (!is(match, false))
      return match.known ? entry->result : unknown;
  }
  return missing(e, t->sort);
}

static value application(evaluator *e, const term *t) {
  return t->declaration->kind <= DECLARED_RELATION ? look_up(e, t->declaration, t)
                                                   : value_of_literal(e->mem, t);
}

static value junction(evaluator *e, const term *t) {
  bool decisive = t->op != OP_AND;
  value result = value_of_bool(!decisive);
  for (size_t i = 0; i < t->len; i++) {
    value part = evaluate(e, t->at[i]);
    part = t->op == OP_IMPLIES && i == 0 ? negated(part) : part;
    if (is(part, decisive))
      return part;
    result = part.known ? result : unknown;
  }
  return result;
}

static value all_distinct(evaluator *e, const term *t) {
  value result = value_of_bool(true);
  for (size_t i = 0; i < t->len; i++)
    for (size_t j = 0; j < i; j++) {
      value same =
          value_equal(e->mem, evaluate(e, t->at[i]), evaluate(e, t->at[j]), t->at[i]->sort);
      if (is(same, true))
        return value_of_bool(false);
      result = same.known ? result : unknown;
    }
  return result;
}

static rational unary(arena *mem, operation op, rational a) {
  switch (op) {
  case OP_SUB:
    return rational_neg(mem, a);
  case OP_ABS:
    return rational_abs(mem, a);
  case OP_TO_INT:
    return rational_floor(mem, a);
  case OP_IS_INT:
    return rational_of(rational_is_integer(a));
  default:
    return a;
  }
}

static rational binary(arena *mem, operation op, rational a, rational b) {
  switch (op) {
  case OP_ADD:
    return rational_add(mem, a, b);
  case OP_SUB:
    return rational_sub(mem, a, b);
  case OP_MUL:
    return rational_mul(mem, a, b);
  case OP_DIVIDE:
    return rational_div(mem, a, b);
  case OP_DIV:
    return rational_quotient(mem, a, b);
  case OP_MOD:
    return rational_mod(mem, a, b);
  default: {
    int order = rational_compare(a, b);
    return rational_of(op == OP_LE   ? order <= 0
                       : op == OP_LT ? order < 0
                       : op == OP_GE ? order >= 0
                                     : order > 0);
  }
  }
}

static value arithmetic(evaluator *e, const term *t) {
  value result = evaluate(e, t->at[0]);
  if (result.known && t->len == 1)
    return value_of_number(unary(e->mem, t->op, result.number));
  for (size_t i = 1; i < t->len && result.known; i++) {
    value next = evaluate(e, t->at[i]);
    if (t->op >= OP_DIVIDE && is(next, false))
      return look_up(e, zero_division(t->op), t);
    result =
        next.known ? value_of_number(binary(e->mem, t->op, result.number, next.number)) : unknown;
  }
  return result;
}

static value is_power(arena *mem, value x, rational base) {
  if (!x.known)
    return unknown;
  rational power = rational_of(1);
  while (rational_compare(power, x.number) < 0)
    power = rational_mul(mem, power, base);
  return value_of_bool(rational_equal(power, x.number));
}

static value compute(evaluator *e, const term *t) {
  switch (t->op) {
  case OP_APPLY:
    return application(e, t);
  case OP_FORALL:
  case OP_EXISTS: {
    value witness = evaluate(e, LAST(*t));
    return is(witness, t->op == OP_EXISTS) ? witness : unknown;
  }
  case OP_NOT:
    return negated(evaluate(e, t->at[0]));
  case OP_AND:
  case OP_OR:
  case OP_IMPLIES:
    return junction(e, t);
  case OP_ITE: {
    value condition = evaluate(e, t->at[0]);
    return condition.known ? evaluate(e, t->at[is(condition, true) ? 1 : 2]) : unknown;
  }
  case OP_EQUAL:
    return negated(all_distinct(e, t));
  case OP_XOR:
  case OP_DISTINCT:
    return all_distinct(e, t);
  case OP_SELECT:
    return value_select(e->mem, evaluate(e, t->at[0]), evaluate(e, t->at[1]), t->at[1]->sort);
  case OP_STORE:
    return value_store(e->mem, evaluate(e, t->at[0]), evaluate(e, t->at[1]), evaluate(e, t->at[2]));
  case OP_CONSTANT_ARRAY:
    return value_constant_array(e->mem, evaluate(e, t->at[0]));
  case OP_IS_POWER:
    return is_power(e->mem, evaluate(e, t->at[0]), evaluate(e, t->at[1]).number);
  case OP_BITVECTOR:
    return value_of_literal(e->mem, t);
  default:
    return arithmetic(e, t);
  }
}

value evaluate(evaluator *e, const term *t) {
  work(e->mem, 3);
  if (t->op <= OP_NUMBER)
    return t->op == OP_NUMBER ? value_of_number(rational_from_mpq(e->mem, t->value))
                              : value_of_bool(t->op == OP_TRUE);
  const value *known = t->len ? NULL : map_get(&e->assignment->leaves, id_of(t));
  known = known ? known : map_get(&e->done, id_of(t));
  if (known || t->op == OP_VARIABLE)
    return known ? *known : missing(e, t->sort);
  value result = compute(e, t);
  if (t->len)
    map_put(e->mem, &e->done, id_of(t), arena_copy(e->mem, &result, sizeof result));
  return result;
}

bool evaluates_to_true(evaluator *e, const term *t) { return is(evaluate(e, t), true); }

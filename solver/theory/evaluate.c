#include "solver/theory/evaluate.h"

#include "parser/datatype.h"
#include "solver/theory/data/pointwise.h"
#include "solver/theory/words/word_value.h"

static const value unknown = {0};

void assignment_set(arena *mem, assignment *a, const term *leaf, value v) {
  map_put(mem, &a->leaves, id_of(leaf), arena_copy(mem, &v, sizeof v));
}

static value negated(value v) { return v.known ? value_of_bool(value_is(v, false)) : v; }

static value missing(evaluator *e, const sort *s) {
  return e->assignment->total ? value_default(e->mem, s) : unknown;
}

static value look_up(evaluator *e, const void *function, const term *t) {
  for (const function_entry *entry = map_get(&e->assignment->functions, id_of(function)); entry;
       entry = entry->next) {
    value match = value_of_bool(!t->len || sort_equal(entry->use->at[0]->sort, t->at[0]->sort));
    for (size_t i = 0; i < t->len && value_is(match, true); i++)
      match = value_equal(e->mem, entry->arguments[i], evaluate(e, t->at[i]));
    if (!value_is(match, false))
      return match.known ? entry->result : unknown;
  }
  return missing(e, t->sort);
}

/* The value of `body` with values for some of its parts. */
static value evaluate_with(evaluator *e, const term *body, const term *const *bound,
                           const value *values, size_t count) {
  /* Past these the value is unknown. */
  enum { DEEPEST = 20000, MOST_CALLS = 1000000 };
  evaluator *top = e;
  while (top->outer)
    top = top->outer;
  if (e->depth >= (top->deepest ? top->deepest : DEEPEST) || top->calls++ >= MOST_CALLS)
    return unknown;
  work(e->mem, 60); /* for the arena and the table of a call, which cost more than a small body */
  evaluator inner = {.mem = arena_open(e->mem),
                     .assignment = e->assignment,
                     .settle = e->settle,
                     .outer = top,
                     .depth = e->depth + 1};
  for (size_t i = 0; i < count; i++)
    map_put(inner.mem, &inner.done, id_of(bound[i]), &values[i]);
  value result = value_copy(e->mem, evaluate(&inner, body));
  arena_close(inner.mem);
  return result;
}

/* The numbers that a recursive function has been called with, and what came of it. */
typedef struct {
  const declaration *function;
  const value *arguments;
  value result;
  size_t depth; /* from higher up, an unknown result may become known */
} past_call;

static bool is_same_call(const void *stored, const void *sought) {
  const past_call *a = stored, *b = sought;
  bool same = a->function == b->function;
  for (size_t i = 0; same && i < a->function->domain.len; i++)
    same = rational_equal(a->arguments[i].number, b->arguments[i].number);
  return same;
}

/* It replaces the same call from deeper down, of which a recursion without end has thousands. */
static void remember_call(evaluator *top, uint64_t hash, past_call call, value result) {
  value *kept = NEW_ARRAY(top->mem, value, call.function->domain.len);
  for (size_t i = 0; i < call.function->domain.len; i++)
    kept[i] = value_copy(top->mem, call.arguments[i]);
  call.arguments = kept;
  call.result = value_copy(top->mem, result);
  const past_call *stored = arena_copy(top->mem, &call, sizeof call);
  table_entry *entry = table_find(&top->past_calls, hash, is_same_call, stored);
  if (entry)
    entry->key = stored;
  else
    table_add(top->mem, &top->past_calls, hash, stored);
}

static value recursive_call(evaluator *e, const declaration *f, const value *arguments) {
  past_call call = {.function = f, .arguments = arguments, .result = unknown, .depth = e->depth};
  uint64_t hash = id_of(f);
  bool is_plain = true;
  for (size_t i = 0; is_plain && i < f->domain.len; i++) {
    is_plain = arguments[i].known && !arguments[i].parts;
    hash = is_plain ? hash_mix(hash, rational_hash(arguments[i].number)) : hash;
  }
  evaluator *top = e->outer ? e->outer : e;
  const table_entry *known =
      is_plain ? table_find(&top->past_calls, hash, is_same_call, &call) : NULL;
  const past_call *earlier = known ? known->key : NULL;
  if (earlier && (earlier->result.known || earlier->depth <= e->depth))
    return earlier->result;
  value result = evaluate_with(e, f->unfolding, f->parameters.at, arguments, f->domain.len);
  if (is_plain)
    remember_call(top, hash, call, result);
  return result;
}

static value value_of_application(evaluator *e, const term *t) {
  const declaration *f = t->declaration;
  if (declaration_is_uninterpreted(f))
    return look_up(e, f, t);
  if (f->group.len && term_is_quantifier(f->unfolding) && e->settle)
    return e->settle(e, t); /* a helper's laws say more than its quantifier */
  value *arguments = NEW_ARRAY(e->mem, value, t->len);
  for (size_t i = 0; i < t->len; i++)
    arguments[i] = evaluate(e, t->at[i]);
  if (f->kind == DECLARED_RECURSIVE)
    return recursive_call(e, f, arguments);
  if (f->kind == DECLARED_CONSTRUCTOR)
    return value_construct(e->mem, constructor_place(t), arguments, t->len);
  size_t field, place = selector_place(t, &field);
  if (!arguments->known)
    return unknown;
  return (size_t)arguments->number.num == place ? arguments->parts->at[field] : look_up(e, f, t);
}

/* With the cells of the arrays that it reads at the index, or without one with what fills them. */
static value pointwise_cell(evaluator *e, const term *lambda, pointwise parts, const value *index) {
  terms given = {0};
  value_list values = {0};
  APPEND(e->mem, given, parts.reads);
  APPEND(e->mem, given, parts.others);
  FOR_EACH (read, parts.reads) {
    value array = evaluate(e, (*read)->at[0]);
    PUSH(e->mem, values, index ? value_select(e->mem, array, *index) : value_filling(array));
  }
  FOR_EACH (other, parts.others)
    PUSH(e->mem, values, evaluate(e, *other));
  return evaluate_with(e, lambda->at[1], given.at, values.at, given.len);
}

static value value_of_lambda(evaluator *e, const term *lambda) {
  pointwise parts = pointwise_parts(e->mem, lambda);
  value_list places = {0};
  FOR_EACH (read, parts.reads) {
    value array = evaluate(e, (*read)->at[0]);
    if (!array.known)
      return unknown;
    APPEND(e->mem, places, value_stored_indices(e->mem, array));
  }
  if (!parts.reads.len)
    return unknown;
  value filling = pointwise_cell(e, lambda, parts, NULL),
        result = value_constant_array(e->mem, lambda->sort, filling);
  FOR_EACH (index, places) {
    value element = pointwise_cell(e, lambda, parts, index);
    if (!value_is(value_equal(e->mem, element, value_select(e->mem, result, *index)), true))
      result = value_store(e->mem, result, *index, element);
  }
  return result;
}

/* An array with any other lambda in it has no value, but its cells do. */
static value cell(evaluator *e, const term *array, value index) {
  work(e->mem, 2);
  value whole = evaluate(e, array);
  if (whole.known || !index.known)
    return value_select(e->mem, whole, index);
  if (array->op == OP_STORE || array->op == OP_ITE) {
    bool store = array->op == OP_STORE;
    value hit =
        store ? value_equal(e->mem, evaluate(e, array->at[1]), index) : evaluate(e, array->at[0]);
    if (store && value_is(hit, true))
      return evaluate(e, array->at[2]);
    return hit.known ? cell(e, array->at[store ? 0 : 1 + value_is(hit, false)], index) : unknown;
  }
  if (array->op != OP_LAMBDA)
    return unknown;
  table seen = {0};
  terms bound = {0};
  term_free_variables(e->mem, array->at[1], &seen, &bound);
  value *values = NEW_ARRAY(e->mem, value, bound.len);
  for (size_t i = 0; i < bound.len; i++)
    values[i] = bound.at[i] == array->at[0] ? index : evaluate(e, bound.at[i]);
  return evaluate_with(e, array->at[1], bound.at, values, bound.len);
}

static value word(evaluator *e, const term *t) {
  value a = evaluate(e, t->at[0]), b = evaluate(e, LAST(*t));
  return a.known && b.known ? value_of_number(word_value(e->mem, t, a.number, b.number)) : unknown;
}

static value junction(evaluator *e, const term *t) {
  bool decisive = t->op != OP_AND;
  value result = value_of_bool(!decisive);
  for (size_t i = 0; i < t->len; i++) {
    value part = evaluate(e, t->at[i]);
    part = t->op == OP_IMPLIES && i == 0 ? negated(part) : part;
    if (value_is(part, decisive))
      return part;
    result = part.known ? result : unknown;
  }
  return result;
}

static value all_distinct(evaluator *e, const term *t) {
  value result = value_of_bool(true);
  for (size_t i = 0; i < t->len; i++)
    for (size_t j = 0; j < i; j++) {
      value same = value_equal(e->mem, evaluate(e, t->at[i]), evaluate(e, t->at[j]));
      if (value_is(same, true))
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
    if (term_is_division(t) && value_is(next, false))
      return look_up(e, zero_division(t->op), t);
    result =
        next.known ? value_of_number(binary(e->mem, t->op, result.number, next.number)) : unknown;
  }
  return result;
}

static value compute(evaluator *e, const term *t) {
  switch (t->op) {
  case OP_APPLY:
    return value_of_application(e, t);
  case OP_FORALL:
  case OP_EXISTS: {
    value witness = evaluate(e, LAST(*t));
    return value_is(witness, t->op == OP_EXISTS) ? witness : e->settle ? e->settle(e, t) : unknown;
  }
  case OP_NOT:
    return negated(evaluate(e, t->at[0]));
  case OP_AND:
  case OP_OR:
  case OP_IMPLIES:
    return junction(e, t);
  case OP_ITE: {
    value condition = evaluate(e, t->at[0]);
    return condition.known ? evaluate(e, t->at[value_is(condition, true) ? 1 : 2]) : unknown;
  }
  case OP_EQUAL:
    return negated(all_distinct(e, t));
  case OP_XOR:
  case OP_DISTINCT:
    return all_distinct(e, t);
  case OP_SELECT:
    return cell(e, t->at[0], evaluate(e, t->at[1]));
  case OP_STORE:
    return value_store(e->mem, evaluate(e, t->at[0]), evaluate(e, t->at[1]), evaluate(e, t->at[2]));
  case OP_CONSTANT_ARRAY:
    return value_constant_array(e->mem, t->sort, evaluate(e, t->at[0]));
  case OP_BITVECTOR:
    return word(e, t);
  case OP_FOREIGN:
    return value_of_foreign(e->mem, t);
  case OP_LAMBDA:
    return value_of_lambda(e, t);
  default:
    return arithmetic(e, t);
  }
}

value evaluate(evaluator *e, const term *t) {
  work(e->mem, 3);
  if (term_is_value(t))
    return t->op == OP_NUMBER ? value_of_number(rational_from_mpq(e->mem, t->value))
                              : value_of_bool(t->op == OP_TRUE);
  const value *known = map_get(&e->done, id_of(t));
  known = known || t->len ? known : map_get(&e->assignment->leaves, id_of(t));
  if (known)
    return *known;
  const term *meaning = t->len ? NULL : map_get(&e->assignment->definitions, id_of(t));
  if (!meaning && t->op == OP_VARIABLE)
    return missing(e, t->sort);
  value result = meaning ? evaluate(e, meaning) : compute(e, t);
  map_put(e->mem, &e->done, id_of(t), arena_copy(e->mem, &result, sizeof result));
  return result;
}

bool evaluates_to_true(evaluator *e, const term *t) { return value_is(evaluate(e, t), true); }

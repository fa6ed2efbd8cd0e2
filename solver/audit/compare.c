/* Whether a part of the certificate is a copy of a part of the problem. Variables may be renamed,
 * and a parameter stands for each of the problem's constants. */
#include "solver/audit/audit.h"

#include <string.h>

typedef struct {
  arena *mem;
  const problem *problem;
  terms constants;
  table images;              /* of variables and constants */
  table parameters, matched; /* of the copy: those that may stand for anything, and those that do */
  table sorts, terms;        /* from what has been compared to its copy */
} comparison;

static bool same_sort(comparison *c, const sort *a, const sort *b);

static bool same_sorts(comparison *c, sorts a, sorts b) {
  bool same = a.len == b.len;
  for (size_t i = 0; same && i < a.len; i++)
    same = same_sort(c, a.at[i], b.at[i]);
  return same;
}

/* Constructors, and the selectors of each. */
static bool same_members(comparison *c, declarations a, declarations b) {
  bool same = a.len == b.len;
  for (size_t i = 0; same && i < a.len; i++)
    same = !strcmp(a.at[i]->name, b.at[i]->name) &&
           same_sorts(c, a.at[i]->domain, b.at[i]->domain) &&
           same_members(c, a.at[i]->selectors, b.at[i]->selectors);
  return same;
}

static bool same_type(comparison *c, const sort_declaration *a, const sort_declaration *b) {
  if (a == b || map_get(&c->sorts, id_of(a)) == b)
    return true;
  map_put(c->mem, &c->sorts, id_of(a), b); /* for its own fields */
  return !strcmp(a->name, b->name) && a->parameters.len == b->parameters.len &&
         !a->some_value == !b->some_value && !a->definition == !b->definition &&
         (!a->definition || same_sort(c, a->definition, b->definition)) &&
         same_members(c, a->constructors, b->constructors);
}

static bool same_sort(comparison *c, const sort *a, const sort *b) {
  work(c->mem, 1);
  return a->kind == b->kind && a->number == b->number &&
         same_sorts(c, a->arguments, b->arguments) &&
         (a->kind != SORT_DECLARED || same_type(c, a->declaration, b->declaration));
}

bool is_same_sort(arena *mem, const sort_declaration *given, const sort_declaration *copy) {
  return same_type(&(comparison){.mem = mem}, given, copy);
}

/* A number can be written in several ways, such as -0.5 and (- (/ 1 2)). */
static bool is_number(const term *t, mpq_t value) {
  if (t->op == OP_NUMBER) {
    mpq_set(value, t->value);
    return true;
  }
  if (t->op == OP_DIVIDE && t->at[1]->op == OP_NUMBER && mpq_sgn(t->at[1]->value) &&
      is_number(t->at[0], value)) {
    mpq_div(value, value, t->at[1]->value);
    return true;
  }
  if ((t->op != OP_SUB && t->op != OP_TO_REAL) || t->len != 1 || !is_number(t->at[0], value))
    return false;
  if (t->op == OP_SUB)
    mpq_neg(value, value);
  return true;
}

static bool same_number(const term *a, const term *b) {
  mpq_t x, y;
  mpq_inits(x, y, NULL);
  bool same = is_number(a, x) && is_number(b, y) && mpq_equal(x, y);
  mpq_clears(x, y, NULL);
  return same;
}

static void match(comparison *c, const term *a, const term *b) {
  map_put(c->mem, &c->images, id_of(a), b);
  set_add(c->mem, &c->matched, id_of(b));
}

static bool same_leaf(comparison *c, const term *a, const term *b) {
  if (!map_get(&c->images, id_of(a)) && !set_has(&c->matched, id_of(b)) &&
      set_has(&c->parameters, id_of(b)))
    match(c, a, b);
  return map_get(&c->images, id_of(a)) == b;
}

static bool same_term(comparison *c, const term *a, const term *b);

/* An assumption is both a premise and a clause, so its variables are bound more than once. */
static bool same_binder(comparison *c, const term *a, const term *b) {
  terms outer_images = {0};
  for (size_t i = 0; i + 1 < a->len; i++) {
    PUSH(c->mem, outer_images, map_get(&c->images, id_of(a->at[i])));
    if (!same_sort(c, a->at[i]->sort, b->at[i]->sort))
      return false;
    match(c, a->at[i], b->at[i]);
  }
  table outside = c->terms;
  c->terms = (table){0}; /* what was found there holds for other variables */
  bool same = same_term(c, LAST(*a), LAST(*b));
  c->terms = outside;
  for (size_t i = 0; i < outer_images.len; i++)
    map_put(c->mem, &c->images, id_of(a->at[i]), outer_images.at[i]);
  return same;
}

/* rules.c sees to it that a function with one of the problem's names is a copy or the model. */
static bool same_operation(const comparison *c, const term *a, const term *b) {
  if (a->op != b->op)
    return false;
  if (a->op == OP_APPLY)
    return !strcmp(a->declaration->name, b->declaration->name) &&
           (declaration_is_of_datatype(a->declaration)
                ? a->declaration->kind == b->declaration->kind && a->len == b->len
                : !declaration_is_of_datatype(b->declaration) &&
                      (a->len == b->len || a->len + c->constants.len == b->len));
  if (a->op == OP_BITVECTOR && (a->word.kind != b->word.kind || a->word.low != b->word.low))
    return false;
  return a->len == b->len && (a->op != OP_FOREIGN || !strcmp(a->name, b->name));
}

static const term *without_double_negation(const term *t) {
  while (t->op == OP_NOT && t->at[0]->op == OP_NOT)
    t = t->at[0]->at[0];
  return t;
}

static bool same_term(comparison *c, const term *a, const term *b) {
  a = without_double_negation(a);
  b = without_double_negation(b);
  if (map_get(&c->terms, id_of(a)) == b)
    return true;
  if (!same_sort(c, a->sort, b->sort))
    return false;
  if (a->op == OP_VARIABLE || (a->op == OP_APPLY && is_constant(c->problem, a->declaration)))
    return same_leaf(c, a, b);
  if (!a->contents && !b->contents && same_number(a, b))
    return true;
  if (a->op == OP_NUMBER)
    return b->op == OP_NUMBER && mpq_equal(a->value, b->value);
  bool same = same_operation(c, a, b);
  if (same && term_is_binder(a))
    same = same_binder(c, a, b);
  for (size_t i = 0; same && !term_is_binder(a) && i < b->len; i++)
    same = same_term(c, i < a->len ? a->at[i] : c->constants.at[i - a->len], b->at[i]);
  if (same)
    map_put(c->mem, &c->terms, id_of(a), b);
  return same;
}

bool is_same_function(arena *mem, const subject *p, const declaration *given,
                      const declaration *copy) {
  comparison c = {.mem = mem, .problem = &p->problem, .constants = p->constants};
  size_t count = given->domain.len;
  if (given->kind != copy->kind || !same_sort(&c, given->range, copy->range))
    return false;
  if (given->kind == DECLARED_FUNCTION)
    return same_sorts(&c, given->domain, copy->domain);
  if (copy->domain.len != count && copy->domain.len != count + p->constants.len)
    return false;
  for (size_t i = 0; i < copy->domain.len; i++) {
    const term *own = i < count ? given->parameters.at[i] : p->constants.at[i - count];
    if (!same_sort(&c, own->sort, copy->domain.at[i]))
      return false;
    match(&c, own, copy->parameters.at[i]);
  }
  return given->kind == DECLARED_MACRO ? same_term(&c, given->body, copy->body)
                                       : same_term(&c, given->unfolding, copy->unfolding);
}

static bool is_copy(arena *mem, const subject *p, const term *given, terms parameters,
                    const term *statement) {
  term_store *store = &p->names->store;
  if (p->problem.assumptions.len)
    given = term_binary(store, OP_IMPLIES, &bool_sort,
                        term_fold(store, OP_AND, &bool_sort, p->problem.assumptions), given);
  comparison c = {.mem = arena_open(mem), .problem = &p->problem, .constants = p->constants};
  FOR_EACH (v, parameters)
    set_add(c.mem, &c.parameters, id_of(*v));
  bool same = same_term(&c, given, statement);
  arena_close(c.mem);
  return same;
}

bool is_same_clause(arena *mem, const subject *p, const term *given, terms parameters,
                    const term *statement) {
  return (given->op == OP_FORALL && is_copy(mem, p, LAST(*given), parameters, statement)) ||
         is_copy(mem, p, given, parameters, statement);
}

/* Views of the order of the numbers in a list or a tree: the least and the greatest, which are 0
 * where there is none, and whether they are sorted. Proofs need only the definitions. */
#include "parser/datatype.h"
#include "solver/view/data/folds.h"
#include "solver/view/kinds.h"

static fold_definition least_of, greatest_of, order_of;

static const fold least = {.name = "least", .define = least_of, .column = 1},
                  greatest = {.name = "greatest", .define = greatest_of, .column = 1};

/* How each number compares with all that are in its children: those before it, and those after. */
typedef struct {
  fold fold;
  operation before, after;
} order;

#define ORDER(name, children, before, after)                                                       \
  { {name, order_of, .least_children = (children), .column = 1, .is_test = true}, before, after }

/* A tree that is rising or falling is a heap. */
static const order orders[] = {
    ORDER("rising", 1, OP_LE, OP_LE),  ORDER("strictly-rising", 1, OP_LT, OP_LT),
    ORDER("falling", 1, OP_GE, OP_GE), ORDER("strictly-falling", 1, OP_GT, OP_GT),
    ORDER("sorted", 2, OP_GE, OP_LE),  ORDER("strictly-sorted", 2, OP_GT, OP_LT)};

/* That it is a constructor without fields, or that `otherwise` holds. */
static const term *is_empty_or(view_request *r, const term *child, const term *otherwise) {
  terms ways = {0};
  FOR_EACH (constructor, child->sort->declaration->constructors)
    if (!(*constructor)->selectors.len)
      PUSH(r->mem, ways, term_is_built_by(r->mem, r->store, *constructor, child));
  PUSH(r->mem, ways, otherwise);
  return term_fold(r->store, OP_OR, &bool_sort, ways);
}

static const term *extreme_of(view_request *r, const fold *self, fold_case c, operation beats) {
  const term *best = c.number;
  FOR_EACH (child, c.children) {
    const term *rival = fold_at(r, self, *child);
    if (rival && best)
      rival = term_ite(
          r->store, is_empty_or(r, *child, term_binary(r->store, beats, &bool_sort, best, rival)),
          best, rival);
    best = rival ? rival : best;
  }
  return best ? best : term_integer(r->store, 0, c.numbers);
}

static const term *least_of(view_request *r, const fold *self, fold_case c) {
  return extreme_of(r, self, c, OP_LE);
}

static const term *greatest_of(view_request *r, const fold *self, fold_case c) {
  return extreme_of(r, self, c, OP_GE);
}

/* The first of two children counts as before the number, wherever its field is. */
static const term *order_of(view_request *r, const fold *self, fold_case c) {
  const order *o = (const order *)self;
  terms parts = {0};
  for (size_t i = 0; i < c.children.len; i++) {
    const term *child = c.children.at[i];
    operation op = !i && c.children.len > 1 ? o->before : o->after;
    const term *nearest = fold_at(r, op == OP_LE || op == OP_LT ? &least : &greatest, child);
    if (nearest && c.number)
      PUSH(r->mem, parts,
           is_empty_or(r, child, term_binary(r->store, op, &bool_sort, c.number, nearest)));
    if (fold_at(r, self, child))
      PUSH(r->mem, parts, fold_at(r, self, child));
  }
  return term_fold(r->store, OP_AND, &bool_sort, parts);
}

static bool add_fold(view_request *r, const fold *f) {
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms values = fold_subjects(r, p);
    FOR_EACH (t, values)
      any |= fold_at(r, f, *t) && view_add(r, p, fold_at(r, f, *t));
  }
  return any;
}

bool order_views(view_request *r) {
  if (!add_fold(r, &least))
    return false;
  add_fold(r, &greatest);
  for (size_t i = 0; i < COUNT(orders); i++)
    add_fold(r, &orders[i].fold);
  return true;
}

#include "solver/view/data/measures.h"

#include "solver/law/helpers.h"
#include "solver/view/data/folds.h"
#include "solver/view/kinds.h"

#include <string.h>

/* Whether the rules have another instance of the same generic datatype. */
static bool has_sibling(view_request *r, const sort *s) {
  sorts all = {0};
  for (size_t i = 0; s->arguments.len && i < r->rules.len; i++) {
    terms parts = {0};
    APPEND(r->mem, parts, r->rules.at[i].variables);
    rule_subterms(r->mem, &r->rules.at[i], &(table){0}, &parts);
    FOR_EACH (t, parts)
      fold_gather_sorts(r, (*t)->sort, &all);
  }
  FOR_EACH (other, all)
    if ((*other)->declaration == s->declaration && !sort_equal(*other, s))
      return true;
  return false;
}

/* The absolute value of a size. That is the same number, but it is non-negative without a proof by
 * induction. This matters where a certificate cannot have that proof: its inductions keep to one
 * sort, and z3 accepts none on a generic datatype with two instances. `abs` is used unless the
 * script has taken that name, since z3 unfolds it well and the `ite` badly. */
static const term *magnitude_of(view_request *r, const term *size) {
  return strcmp(helper_name(r->mem, r->problem->declared, "abs"), "abs") == 0
             ? term_unary(r->store, OP_ABS, &int_sort, size)
             : helper_larger(r->store, size, term_integer(r->store, 0, &int_sort));
}

static terms counts_of(view_request *r, const fold *self, fold_case c) {
  terms counts = {0};
  bool is_alone = c.children.len && !has_sibling(r, c.x->sort);
  FOR_EACH (child, c.children) {
    const term *count = fold_at(r, self, *child);
    bool is_plain = sort_equal((*child)->sort, c.x->sort) && is_alone;
    if (count)
      PUSH(r->mem, counts, is_plain ? count : magnitude_of(r, count));
  }
  return counts;
}

static const term *one_more(view_request *r, terms counts) {
  if (counts.len)
    PUSH(r->mem, counts, term_integer(r->store, 1, &int_sort));
  return term_fold(r->store, OP_ADD, &int_sort, counts);
}

static const term *size_of(view_request *r, const fold *self, fold_case c) {
  return one_more(r, counts_of(r, self, c));
}

static const term *height_of(view_request *r, const fold *self, fold_case c) {
  terms counts = counts_of(r, self, c);
  for (; counts.len > 1; counts.len--)
    counts.at[0] = helper_larger(r->store, counts.at[0], LAST(counts));
  return one_more(r, counts);
}

static const term *sum_of(view_request *r, const fold *self, fold_case c) {
  terms parts = {0};
  for (size_t i = 0; i <= c.children.len; i++) {
    if (i == c.children_before && c.number)
      PUSH(r->mem, parts, c.number);
    if (i < c.children.len && fold_at(r, self, c.children.at[i]))
      PUSH(r->mem, parts, fold_at(r, self, c.children.at[i]));
  }
  return term_fold(r->store, OP_ADD, c.numbers, parts);
}

static const fold size = {.name = "size", .define = size_of},
                  height = {.name = "height", .define = height_of, .least_children = 2};

static fold sum_in(arena *mem, size_t column) {
  return (fold){.name = column > 1 ? arena_format(mem, "sum-%zu", column) : "sum",
                .define = sum_of,
                .column = column};
}

terms measures_of(view_request *r, const term *t) {
  terms all = {0};
  for (fold next = size; fold_at(r, &next, t); next = sum_in(r->mem, all.len))
    PUSH(r->mem, all, fold_at(r, &next, t));
  return all;
}

bool measures_views(view_request *r) {
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms values = fold_subjects(r, p);
    FOR_EACH (t, values) {
      terms all = measures_of(r, *t);
      for (size_t i = 0; i < all.len; i++) {
        any |= view_add(r, p, all.at[i]);
        if (!i && fold_at(r, &height, *t))
          view_add(r, p, fold_at(r, &height, *t));
      }
    }
  }
  return any;
}

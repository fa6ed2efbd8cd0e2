/* Functions of recursive datatypes that recurse on the fields (catamorphisms), for the kinds of
 * view that apply them. Each instance of a generic datatype has functions of its own.
 *
 * The numbers in a value stand in columns: the first of each constructor, the second, and so on.
 * Records are opened, and a recursive value of another sort, such as a Peano number, counts as its
 * measures. */
#pragma once

#include "solver/view/view.h"

/* The value x, as one constructor has built it. */
typedef struct {
  const term *x;
  terms children;         /* the fields that may have a value of x's sort inside */
  const term *number;     /* in the fold's column, or NULL */
  const sort *numbers;    /* the sort of that column: Real if some number in it is */
  size_t children_before; /* how many of the children precede the first numeric field */
} fold_case;

typedef struct fold fold;
typedef const term *fold_definition(view_request *r, const fold *self, fold_case c);

struct fold {
  const char *name;
  fold_definition *define;
  /* The fold is defined only for sorts that have the column, and a constructor with at least so
   * many children. */
  size_t least_children;
  size_t column; /* from 1; 0 for none */
  bool is_test;  /* otherwise its values are numbers */
};

/* NULL if the fold is not for the sort of t. */
const term *fold_at(view_request *r, const fold *f, const term *t);
/* The recursive values among the parameters of predicate p, and in their records. */
terms fold_subjects(view_request *r, size_t p);
/* Adds s and the datatypes that its values can have inside, unless they are there. */
void fold_gather_sorts(view_request *r, const sort *s, sorts *found);

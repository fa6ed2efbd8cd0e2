#include "parser/z3/sets.h"

#include "parser/print.h"

#include <string.h>

const sort *set_sort_named(term_store *store, const char *name, sorts arguments) {
  return arguments.len == 1 && !strcmp(name, "Set") ? sort_array(store, arguments.at[0], &bool_sort)
                                                    : NULL;
}

static const sort *index_sort(const application *call) {
  expect_arity(call, 1, NONE);
  const sort *first = call->arguments.at[0]->sort;
  for (size_t i = 0; i < call->arguments.len; i++) {
    const sort *s = call->arguments.at[i]->sort;
    if (s->kind != SORT_ARRAY || s->arguments.at[0] != first->arguments.at[0])
      fail(call->mem, call->syntax[i].where,
           "argument %zu of %.80s has sort %.100s, expected sets or arrays with one sort of index",
           i + 1, call->name, sort_string(call->mem, s));
  }
  return first->arguments.at[0];
}

const term *array_map(application *call, cell_function *function, void *data) {
  const term *index = term_variable(call->store, "k", index_sort(call));
  application cells = *call;
  cells.arguments = (terms){0};
  FOR_EACH (array, call->arguments)
    PUSH(call->mem, cells.arguments, array_cell(call->mem, call->store, *array, index));
  const term *cell = function(data, &cells);
  return term_binary(call->store, OP_LAMBDA, sort_array(call->store, index->sort, cell->sort),
                     index, cell);
}

typedef struct {
  const char *name;
  size_t least, most; /* arguments */
  operation junction; /* of their cells */
  bool negates_last;
  bool is_test; /* it says that the resulting set is empty */
} set_operation;

static const set_operation operations[] = {
    {.name = "union", .least = 1, .most = NONE, .junction = OP_OR},
    {.name = "intersection", .least = 1, .most = NONE, .junction = OP_AND},
    {.name = "complement", .least = 1, .most = 1, .junction = OP_AND, .negates_last = true},
    {.name = "setminus", .least = 2, .most = 2, .junction = OP_AND, .negates_last = true},
    {.name = "subset",
     .least = 2,
     .most = 2,
     .junction = OP_AND,
     .negates_last = true,
     .is_test = true},
};

static const term *membership(void *data, application *cells) {
  const set_operation *o = data;
  assert(cells->arguments.len);
  if (o->negates_last)
    LAST(cells->arguments) = term_not(cells->store, LAST(cells->arguments));
  return term_fold(cells->store, o->junction, &bool_sort, cells->arguments);
}

static const term *operated(application *call, set_operation o) {
  expect_arity(call, o.least, o.most);
  const sort *set = sort_array(call->store, index_sort(call), &bool_sort);
  for (size_t i = 0; i < call->arguments.len; i++)
    expect_sort(call, i, set);
  const term *result = array_map(call, membership, &o);
  return o.is_test ? term_binary(call->store, OP_FORALL, &bool_sort, result->at[0],
                                 term_not(call->store, result->at[1]))
                   : result;
}

const term *set_apply(application *call) {
  for (size_t i = 0; call->arguments.len && i < COUNT(operations); i++)
    if (!strcmp(call->name, operations[i].name))
      return operated(call, operations[i]);
  return NULL;
}

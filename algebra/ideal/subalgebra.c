#include "algebra/ideal/subalgebra.h"

#include "algebra/polynomial/span.h"

typedef struct {
  span reached;
  VECTOR(labelled) products; /* of the chosen elements, each labelled with itself in their names */
  size_t degree;
} algebra;

static void adjoin(arena *mem, algebra *a, labelled generator) {
  for (size_t i = 0; i < a->products.len; i++) {
    labelled factor = a->products.at[i];
    work(mem, 1);
    if (poly_degree(factor.vector) + poly_degree(generator.vector) > a->degree)
      continue;
    labelled product = {poly_mul(mem, factor.vector, generator.vector),
                        poly_mul(mem, factor.label, generator.label)};
    PUSH(mem, a->products, product);
    span_add_labelled(mem, &a->reached, product);
  }
}

subalgebra subalgebra_of(arena *mem, polys list, variables names) {
  algebra a = {.degree = polys_degree(list)};
  labelled one = {poly_integer(mem, 1), poly_integer(mem, 1)};
  PUSH(mem, a.products, one);
  span_add_labelled(mem, &a.reached, one);
  subalgebra result = {.expressions = polys_of_variables(mem, names)};
  for (size_t degree = 1; degree <= a.degree; degree++) {
    for (size_t i = 0; i < list.len; i++) {
      if (poly_degree(list.at[i]) != degree)
        continue;
      labelled rest = span_reduce(mem, &a.reached, (labelled){.vector = list.at[i]});
      if (rest.vector.len)
        adjoin(mem, &a, (labelled){list.at[i], result.expressions.at[i]});
      else
        result.expressions.at[i] = poly_neg(mem, rest.label);
    }
  }
  for (size_t i = 0; i < list.len; i++)
    if (poly_as_variable(result.expressions.at[i]) == names.at[i])
      PUSH(mem, result.chosen, i);
  return result;
}

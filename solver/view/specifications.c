/* Views for a script's own recursive function over words. A view is a short equation with
 * applications of it that concrete runs satisfy, as f(x) = k + f(y) is. Over integers, functions.c
 * finds any polynomial equation. */
#include "parser/bitvector.h"
#include "solver/view/applications.h"
#include "solver/view/kinds.h"
#include "solver/view/sums.h"

enum {
  MOST_NUMBERS = 12, /* of a predicate that gets such views */
  DEEPEST = 300,     /* recursion of one evaluation: enough to count a byte down */
  DEGREE = 2,        /* of the products in an equation */
  SUMMANDS = 2,      /* on its right side */
};

static bool is_over_words(const declaration *f) {
  bool fits = sort_is_word(f->range) || f->range == &int_sort, has_word = sort_is_word(f->range);
  FOR_EACH (s, f->domain) {
    has_word |= sort_is_word(*s);
    fits &= sort_is_word(*s) || *s == &int_sort;
  }
  return fits && has_word && f->domain.len;
}

/* They are spread over all that were drawn, since the first come from the smallest inputs. */
static states some_of(arena *mem, states drawn) {
  states chosen = {0};
  size_t count = smaller(drawn.len, SUM_ROWS);
  for (size_t row = 0; row < count; row++)
    PUSH(mem, chosen, drawn.at[row * drawn.len / count]);
  return chosen;
}

/* The words and integers among the arguments, and then the applications. */
static sum_columns columns_of(const sample_table *t, applications found) {
  arena *mem = t->request->mem;
  assert(t->samples.len <= SUM_ROWS);
  sum_columns columns = {0};
  FOR_EACH (place, t->numbers) {
    sum_column c = {.term = applications_subject(t, *place)};
    if (!sort_is_word(c.term->sort) && c.term->sort != &int_sort)
      continue;
    for (size_t row = 0; row < t->samples.len; row++)
      sum_record(mem, &c, row, value_of_code(mem, c.term->sort, t->samples.at[row][*place]));
    PUSH(mem, columns, c);
  }
  FOR_EACH (a, found) {
    sum_column c = {.term = a->calls.at[0]};
    for (size_t row = 0; row < t->samples.len; row++)
      if (a->values[row])
        sum_record(mem, &c, row, value_of_number(a->values[row][0]));
    PUSH(mem, columns, c);
  }
  return columns;
}

/* Each column in turn is to be a sum of products of the others. */
static bool add_equations(view_request *r, size_t p, sum_columns columns) {
  bool any = false;
  for (size_t i = columns.len; i-- > 0;) {
    arena *scratch = arena_open(r->mem);
    sum_columns others = {0};
    const sum_column *target = &columns.at[i];
    FOR_EACH (c, columns)
      if (c != target && c->term)
        PUSH(scratch, others, *c);
    sum_columns products = sum_products(scratch, r->store, others, target->term->sort, DEGREE);
    const term *sum = sum_matching(scratch, r->store, target, products, SUMMANDS);
    if (sum && ((sum->contents | target->term->contents) & HAS_RECURSION))
      any |= view_add(r, p, term_equal(r->store, target->term, sum));
    if (sum) /* it adds nothing to the others */
      columns.at[i].term = NULL;
    arena_close(scratch);
  }
  return any;
}

bool specifications_views(view_request *r) {
  declarations own = view_own_functions(r), functions = {0};
  FOR_EACH (f, own)
    if (is_over_words(*f) && !view_is_polynomial(r, *f))
      PUSH(r->mem, functions, *f);
  if (!functions.len || !r->system)
    return false;
  const states *drawn = view_samples(r);
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++) {
    sample_table t = applications_table(r, p, some_of(r->mem, drawn[p]));
    if (t.numbers.len > MOST_NUMBERS)
      continue;
    applications found = {0};
    application_limits bounds = {
        .most = tuned(r->mem, TUNE_views), .deepest = DEEPEST, .most_unknown = t.samples.len};
    FOR_EACH (f, functions)
      applications_guess(&t, &(family){.members = {.at = f, .len = 1}}, bounds, &found);
    any |= add_equations(r, p, columns_of(&t, found));
  }
  return any;
}

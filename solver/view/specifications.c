/* Views for a script's own recursive function over words. It is applied to all tuples of a
 * predicate's words. A view is a short equation with such applications that concrete runs satisfy,
 * as f(x) = k + f(y) is. Over integers, functions.c finds any polynomial equation. */
#include "parser/bitvector.h"
#include "solver/theory/evaluate.h"
#include "solver/view/sums.h"
#include "solver/view/view.h"

/* Effort only: these bound the search for views. */
enum { DEEPEST = 300, DEGREE = 2, SUMMANDS = 2 };

typedef struct {
  view_request *request;
  terms subjects; /* the predicate's words and integers */
  sum_columns columns;
  evaluator rows[SUM_ROWS];
  size_t count; /* of the rows */
} sheet;

static bool is_over_words(const declaration *f) {
  bool fits = sort_is_word(f->range) || f->range == &int_sort, has_word = sort_is_word(f->range);
  FOR_EACH (s, f->domain) {
    has_word |= sort_is_word(*s);
    fits &= sort_is_word(*s) || *s == &int_sort;
  }
  return fits && has_word && f->domain.len;
}

static void add_column(sheet *s, const term *t) {
  sum_column c = {.term = t};
  for (size_t row = 0; row < s->count; row++)
    sum_record(s->request->mem, &c, row, evaluate(&s->rows[row], t));
  PUSH(s->request->mem, s->columns, c);
}

static void add_applications(sheet *s, const declaration *f, terms *tuple) {
  view_request *r = s->request;
  if (tuple->len == f->domain.len) {
    add_column(s, term_apply(r->store, f, *tuple, f->range));
    return;
  }
  FOR_EACH (t, s->subjects) {
    if (!sort_equal((*t)->sort, f->domain.at[tuple->len]) || terms_find(*tuple, *t) != NONE ||
        s->columns.len >= s->subjects.len + tuned(r->mem, TUNE_views))
      continue;
    PUSH(r->mem, *tuple, *t);
    add_applications(s, f, tuple);
    tuple->len--;
  }
}

/* The samples are spread over all that were drawn, since the first come from the smallest inputs.
 */
static void fill_rows(sheet *s, size_t p, states drawn) {
  view_request *r = s->request;
  const view_set *set = &r->system->predicates.at[p].views;
  terms arguments = views_at(r->mem, r->store, set, set->parameters, NULL);
  s->count = smaller(drawn.len, SUM_ROWS);
  for (size_t row = 0; row < s->count; row++)
    s->rows[row] = (evaluator){r->mem, NEW(r->mem, assignment), .deepest = DEEPEST};
  for (size_t i = 0; i < arguments.len; i++) {
    const term *word = word_under_int(arguments.at[i], &(bool){false}),
               *t = word ? word : arguments.at[i];
    if (!word && t->sort != &int_sort)
      continue;
    for (size_t row = 0; row < s->count; row++) {
      value v = value_of_code(r->mem, t->sort, drawn.at[row * drawn.len / s->count][i]);
      map_put(r->mem, &s->rows[row].done, id_of(t), arena_copy(r->mem, &v, sizeof v));
    }
    PUSH(r->mem, s->subjects, t);
    add_column(s, t);
  }
}

/* Each column in turn is to be a sum of products of the others. */
static bool add_equations(sheet *s, size_t p) {
  view_request *r = s->request;
  bool any = false;
  for (size_t i = s->columns.len; i-- > 0;) {
    arena *scratch = arena_open(r->mem);
    sum_columns others = {0};
    const sum_column *target = &s->columns.at[i];
    FOR_EACH (c, s->columns)
      if (c != target && c->term)
        PUSH(scratch, others, *c);
    sum_columns products = sum_products(scratch, r->store, others, target->term->sort, DEGREE);
    const term *sum = sum_matching(scratch, r->store, target, products, SUMMANDS);
    if (sum && ((sum->contents | target->term->contents) & HAS_RECURSION))
      any |= view_add(r, p, term_equal(r->store, target->term, sum));
    if (sum) /* it adds nothing to the others */
      s->columns.at[i].term = NULL;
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
    sheet s = {.request = r};
    fill_rows(&s, p, drawn[p]);
    if (s.subjects.len > tuned(r->mem, TUNE_width))
      continue;
    FOR_EACH (f, functions)
      add_applications(&s, *f, &(terms){0});
    any |= add_equations(&s, p);
  }
  return any;
}

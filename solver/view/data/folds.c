#include "solver/view/data/folds.h"

#include "parser/datatype.h"
#include "solver/law/helpers.h"
#include "solver/view/data/measures.h"

enum {
  LARGEST_SORT = 12, /* in parts, of an element whose numbers are looked for */
  MOST_COLUMNS = 12, /* numbers of one element that get a fold */
};

void fold_gather_sorts(view_request *r, const sort *s, sorts *found) {
  /* A datatype with parameters may have ever larger sorts inside; those get no fold. */
  enum { MOST_SORTS = 32 };
  work(r->mem, found->len);
  FOR_EACH (known, *found)
    if (sort_equal(*known, s))
      return;
  if (!sort_is_datatype(s) || found->len == MOST_SORTS)
    return;
  PUSH(r->mem, *found, s);
  declarations constructors = s->declaration->constructors;
  for (size_t c = 0; c < constructors.len; c++)
    for (size_t f = 0; f < constructors.at[c]->selectors.len; f++)
      fold_gather_sorts(r, field_sort(r->store, s, c, f), found);
}

static bool contains(view_request *r, const sort *outer, const sort *inner) {
  sorts inside = {0};
  fold_gather_sorts(r, outer, &inside);
  FOR_EACH (s, inside)
    if (sort_equal(*s, inner))
      return true;
  return false;
}

/* Ever larger instances of a generic datatype are not followed. */
static void add_numbers(view_request *r, const term *t, terms *found) {
  work(r->mem, 5);
  if (sort_is_numeric(t->sort))
    PUSH(r->mem, *found, t);
  if (!sort_is_datatype(t->sort) || t->sort->parts > LARGEST_SORT)
    return;
  declarations ways = t->sort->declaration->constructors;
  if (sort_is_recursive(r->mem, t->sort))
    APPEND(r->mem, *found, measures_of(r, t));
  else
    for (size_t i = 0; ways.len == 1 && i < ways.at[0]->selectors.len; i++)
      add_numbers(r, term_field(r->store, ways.at[0]->selectors.at[i], t), found);
}

static fold_case case_of(view_request *r, const fold *f, const declaration *constructor,
                         const term *x) {
  fold_case c = {.x = x};
  terms numbers = {0};
  FOR_EACH (selector, constructor->selectors) {
    const term *field = term_field(r->store, *selector, x);
    if (contains(r, field->sort, x->sort)) {
      PUSH(r->mem, c.children, field);
      c.children_before += !numbers.len;
    } else if (f->column) {
      add_numbers(r, field, &numbers);
    }
  }
  if (f->column && f->column <= smaller(numbers.len, MOST_COLUMNS))
    c.number = numbers.at[f->column - 1];
  return c;
}

/* An instance of a generic sort is another object in each store, so its address is no key. */
static table_entry *entry_for(view_request *r, const fold *f, const sort *s) {
  return name_entry(r->mem, &r->abstraction.helpers,
                    arena_format(r->mem, "%s %s", f->name, sort_key(r->mem, s)));
}

typedef VECTOR(fold_case) fold_cases;

/* The sort of the fold's column; NULL if the cases lack what it needs. */
static const sort *numbers_of(const fold *f, fold_cases all) {
  const sort *numbers = f->column ? NULL : &int_sort;
  size_t children = 0;
  FOR_EACH (c, all) {
    numbers = c->number && numbers != &real_sort ? c->number->sort : numbers;
    children = larger(children, c->children.len);
  }
  return children >= f->least_children ? numbers : NULL;
}

static const term *body_of(view_request *r, const fold *f, const fold_case *cases,
                           const sort *numbers) {
  declarations constructors = cases->x->sort->declaration->constructors;
  const term *body = NULL;
  for (size_t i = constructors.len; i-- > 0;) {
    fold_case c = cases[i];
    c.numbers = numbers;
    c.number = c.number && numbers == &real_sort ? term_to_real(r->store, c.number) : c.number;
    const term *here = f->define(r, f, c);
    body = body ? term_ite(r->store, term_is_built_by(r->mem, r->store, constructors.at[i], c.x),
                           here, body)
                : here;
  }
  return body;
}

/* For s, and the sorts that are recursive together with it. */
static void define_group(view_request *r, const fold *f, const sort *s) {
  sorts inside = {0};
  terms values = {0};
  fold_cases cases = {0};
  fold_gather_sorts(r, s, &inside);
  FOR_EACH (other, inside)
    if (contains(r, *other, s) && !entry_for(r, f, *other)->pointer) {
      PUSH(r->mem, values, term_variable(r->store, "x", *other));
      entry_for(r, f, *other)->pointer = NEW(r->mem, const declaration *);
    }
  FOR_EACH (x, values)
    FOR_EACH (constructor, (*x)->sort->declaration->constructors)
      PUSH(r->mem, cases, case_of(r, f, *constructor, *x));
  const sort *numbers = numbers_of(f, cases);
  VECTOR(declaration *) open = {0};
  declarations group = {0};
  for (size_t i = 0; numbers && i < values.len; i++) {
    const sort *own = values.at[i]->sort;
    const char *name = view_name(r, arena_format(r->mem, "%s.%s", own->declaration->name, f->name));
    PUSH(r->mem, open,
         helper_new(r->store, name, (terms){&values.at[i], 1, 0},
                    f->is_test ? &bool_sort : numbers));
    PUSH(r->mem, group, LAST(open));
    *(const declaration **)entry_for(r, f, own)->object = LAST(open);
  }
  const fold_case *next = cases.at;
  FOR_EACH (member, open) {
    (*member)->unfolding = body_of(r, f, next, numbers);
    (*member)->group = group;
    next += next->x->sort->declaration->constructors.len;
  }
}

const term *fold_at(view_request *r, const fold *f, const term *t) {
  if (!entry_for(r, f, t->sort)->pointer)
    define_group(r, f, t->sort);
  const declaration *const *function = entry_for(r, f, t->sort)->pointer;
  return function && *function ? helper_call(r->store, *function, (terms){.at = &t, .len = 1})
                               : NULL;
}

static void add_subjects(view_request *r, const term *t, terms *found) {
  if (sort_is_recursive(r->mem, t->sort))
    PUSH(r->mem, *found, t);
  else if (sort_is_datatype(t->sort))
    FOR_EACH (constructor, t->sort->declaration->constructors)
      FOR_EACH (selector, (*constructor)->selectors)
        add_subjects(r, term_field(r->store, *selector, t), found);
}

terms fold_subjects(view_request *r, size_t p) {
  terms found = {0};
  FOR_EACH (parameter, r->abstraction.sets[p].parameters)
    add_subjects(r, *parameter, &found);
  return found;
}

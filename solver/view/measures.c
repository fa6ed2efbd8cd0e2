/* Views for values of recursive datatypes: their size, their height, and the sum of the integers in
 * them. The size of a list is its length. */
#include "parser/datatype.h"
#include "parser/print.h"
#include "solver/theory/helpers.h"
#include "solver/view/view.h"

#include <string.h>

typedef enum { SIZE, HEIGHT, SUM, MEASURES } measure;

typedef struct {
  arena *mem;
  term_store *store;
  declarations taken;
  table functions[MEASURES]; /* from the texts of sorts to declarations */
} measurer;

/* The datatypes that a value of sort s can have inside, and s itself. */
static void gather_sorts(measurer *m, const sort *s, sorts *found) {
  /* A datatype with parameters may have ever larger sorts inside; those are not measured. */
  enum { MOST_SORTS = 32 };
  FOR_EACH (known, *found)
    if (sort_equal(*known, s))
      return;
  if (!sort_is_datatype(s) || found->len == MOST_SORTS)
    return;
  PUSH(m->mem, *found, s);
  declarations constructors = s->declaration->constructors;
  for (size_t c = 0; c < constructors.len; c++)
    for (size_t f = 0; f < constructors.at[c]->selectors.len; f++)
      gather_sorts(m, field_sort(m->store, s, c, f), found);
}

static bool contains(measurer *m, const sort *outer, const sort *inner) {
  sorts inside = {0};
  gather_sorts(m, outer, &inside);
  FOR_EACH (s, inside)
    if (sort_equal(*s, inner))
      return true;
  return false;
}

/* An instance of a generic sort is another object in each store, so its address is no key. */
static table_entry *function_for(measurer *m, measure kind, const sort *s) {
  return name_entry(m->mem, &m->functions[kind], sort_string(m->mem, s));
}

static const term *measure_of(measurer *m, measure kind, const term *t) {
  const declaration *f = function_for(m, kind, t->sort)->pointer;
  return f ? helper_call(m->store, f, (terms){&t, 1, 0}) : NULL;
}

static const term *larger_of(term_store *store, const term *a, const term *b) {
  return term_ite(store, term_binary(store, OP_GE, &bool_sort, a, b), a, b);
}

/* It changes no size. It lets a certificate, whose inductions keep to one sort, prove that the
 * sizes of mutual datatypes are not negative. z3 unfolds `abs` well and the `ite` badly. */
static const term *magnitude_of(measurer *m, const term *size) {
  return strcmp(helper_name(m->mem, m->taken, "abs"), "abs") == 0
             ? term_unary(m->store, OP_ABS, &int_sort, size)
             : larger_of(m->store, size, term_integer(m->store, 0, &int_sort));
}

/* A field that is a recursive value of its own, such as a Peano number, counts as its size. */
static const term *measure_of_case(measurer *m, measure kind, const declaration *constructor,
                                   const term *x, bool *is_needed) {
  term_store *store = m->store;
  terms parts = {0};
  FOR_EACH (selector, constructor->selectors) {
    const term *field = term_field(store, *selector, x), *part = NULL;
    if (contains(m, field->sort, x->sort)) {
      part = measure_of(m, kind, field);
      if (part && kind != SUM && !sort_equal(field->sort, x->sort))
        part = magnitude_of(m, part);
    } else if (kind == SUM) {
      part = field->sort == &int_sort ? field : measure_of(m, SIZE, field);
      *is_needed |= part != NULL;
    }
    if (part)
      PUSH(m->mem, parts, part);
  }
  *is_needed |= kind == SIZE || (kind == HEIGHT && parts.len > 1);
  for (; kind == HEIGHT && parts.len > 1; parts.len--)
    parts.at[0] = larger_of(store, parts.at[0], LAST(parts));
  if (kind != SUM && parts.len)
    PUSH(m->mem, parts, term_integer(store, 1, &int_sort));
  return term_fold(store, OP_ADD, &int_sort, parts);
}

static void define_group(measurer *m, measure kind, sorts members) {
  static const char *const names[] = {"size", "height", "sum"};
  declarations group = {0};
  VECTOR(declaration *) open = {0};
  FOR_EACH (s, members) {
    const term *x = term_variable(m->store, "x", *s);
    const char *name = arena_format(m->mem, "%s.%s", (*s)->declaration->name, names[kind]);
    PUSH(m->mem, open,
         helper_new(m->store, helper_name(m->mem, m->taken, name), (terms){&x, 1, 0}, &int_sort));
    PUSH(m->mem, group, LAST(open));
    PUSH(m->mem, m->taken, LAST(open));
    function_for(m, kind, *s)->pointer = LAST(open);
  }
  bool is_needed = false;
  FOR_EACH (f, open) {
    const term *x = (*f)->parameters.at[0], *body = NULL;
    declarations constructors = x->sort->declaration->constructors;
    for (size_t i = constructors.len; i-- > 0;) {
      const term *here = measure_of_case(m, kind, constructors.at[i], x, &is_needed);
      body = body ? term_ite(m->store, term_is_built_by(m->mem, m->store, constructors.at[i], x),
                             here, body)
                  : here;
    }
    (*f)->unfolding = body;
    (*f)->group = group;
    (*f)->law = kind == SUM ? LAW_NONE : LAW_NONNEGATIVE;
  }
  for (size_t i = 0; !is_needed && i < members.len; i++)
    function_for(m, kind, members.at[i])->pointer = NULL;
}

static void define_measures(measurer *m, const sort *s) {
  if (function_for(m, SIZE, s)->pointer || !sort_is_recursive(m->mem, s))
    return;
  sorts inside = {0}, members = {0};
  gather_sorts(m, s, &inside);
  FOR_EACH (other, inside) {
    if (contains(m, *other, s))
      PUSH(m->mem, members, *other);
    else if (!(*other)->parts || (*other)->parts <= s->parts)
      define_measures(m, *other);
  }
  for (measure kind = SIZE; kind < MEASURES; kind++)
    define_group(m, kind, members);
}

/* A record is opened until recursive values are met. */
static bool add_measures(measurer *m, view_request *r, size_t p, const term *t) {
  if (!sort_is_datatype(t->sort))
    return false;
  bool any = false;
  define_measures(m, t->sort);
  for (measure kind = SIZE; kind < MEASURES; kind++) {
    const term *view = measure_of(m, kind, t);
    any |= view && view_add(r, p, view);
  }
  if (sort_is_recursive(m->mem, t->sort))
    return any;
  FOR_EACH (constructor, t->sort->declaration->constructors)
    FOR_EACH (selector, (*constructor)->selectors)
      any |= add_measures(m, r, p, term_field(m->store, *selector, t));
  return any;
}

bool measures_views(view_request *r) {
  measurer m = {.mem = r->mem, .store = r->store};
  APPEND(r->mem, m.taken, r->problem->declared);
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++)
    FOR_EACH (parameter, r->abstraction.sets[p].parameters)
      any |= add_measures(&m, r, p, *parameter);
  return any;
}

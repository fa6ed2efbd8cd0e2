/* Views that apply a script's own functions over recursive datatypes, to each tuple of a
 * predicate's arguments that fits. A constant that some rule passes to the function is tried at the
 * same position too. If the result is not a number or a truth value, the view is its equality with
 * an argument of the predicate. */
#include "solver/law/helpers.h"
#include "solver/view/data/folds.h"
#include "solver/view/kinds.h"

typedef struct {
  view_request *request;
  size_t predicate;
  terms subjects, applications;
  size_t added;
} tuple_search;

static void add_application(tuple_search *s, const term *t) {
  view_request *r = s->request;
  if (sort_is_arithmetic(t->sort) && t->contents & HAS_VARIABLE)
    s->added += view_add(r, s->predicate, t);
  for (size_t i = 0; !sort_is_arithmetic(t->sort) && i < s->subjects.len; i++)
    if (sort_equal(s->subjects.at[i]->sort, t->sort))
      s->added += view_add(r, s->predicate, term_equal(r->store, s->subjects.at[i], t));
}

static terms next_arguments(const tuple_search *s, const declaration *f, terms tuple) {
  arena *mem = s->request->mem;
  terms found = {0};
  work(mem, s->applications.len + s->subjects.len);
  FOR_EACH (use, s->applications) {
    const term *t = (*use)->declaration == f ? (*use)->at[tuple.len] : NULL;
    if (t && !(t->contents & ~(unsigned)HAS_WORD) && terms_find(found, t) == NONE)
      PUSH(mem, found, t);
  }
  FOR_EACH (t, s->subjects)
    if (sort_equal((*t)->sort, f->domain.at[tuple.len]) && terms_find(tuple, *t) == NONE)
      PUSH(mem, found, *t);
  return found;
}

static void add_tuples(tuple_search *s, const declaration *f, terms *tuple) {
  view_request *r = s->request;
  if (tuple->len == f->domain.len) {
    add_application(s, helper_call(r->store, f, *tuple));
    return;
  }
  terms arguments = next_arguments(s, f, *tuple);
  FOR_EACH (t, arguments) {
    if (s->added >= tuned(r->mem, TUNE_views))
      return;
    PUSH(r->mem, *tuple, *t);
    add_tuples(s, f, tuple);
    tuple->len--;
  }
}

static bool is_over_datatypes(arena *mem, const declaration *f) {
  bool has_datatype = sort_is_recursive(mem, f->range);
  FOR_EACH (s, f->domain)
    has_datatype |= sort_is_recursive(mem, *s);
  return has_datatype && !(f->contents & (HAS_RELATION | HAS_HIDDEN_VARIABLE));
}

static terms subjects_of(view_request *r, size_t p) {
  terms subjects = fold_subjects(r, p);
  FOR_EACH (v, r->abstraction.sets[p].parameters)
    if (terms_find(subjects, *v) == NONE)
      PUSH(r->mem, subjects, *v);
  return subjects;
}

bool own_folds_views(view_request *r) {
  declarations own = view_own_functions(r);
  terms applications = view_own_applications(r);
  bool any = false;
  FOR_EACH (f, own)
    for (size_t p = 0; is_over_datatypes(r->mem, *f) && p < r->places.len; p++) {
      tuple_search s = {.request = r,
                        .predicate = p,
                        .subjects = subjects_of(r, p),
                        .applications = applications};
      add_tuples(&s, *f, &(terms){0});
      any |= s.added > 0;
    }
  return any;
}

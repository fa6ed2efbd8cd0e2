#include "solver/law/termination/domain.h"

#include "parser/datatype.h"
#include "solver/law/termination/calls.h"
#include "solver/law/termination/entailment.h"
#include "solver/law/termination/termination.h"

/* Past these the domain is empty, and a call is known to end only by following it. */
enum { MOST_CONJUNCTS = 3, MOST_EFFORT = 500 * MILLISECOND };
/* Of the command's time. A search that reached the time limit would cost the definition. */
static const double share_of_time = 0.5;

/* A condition on the parameters of one member. The others get it by the places of theirs. */
typedef struct {
  const term *condition;
  const declaration *member;
} candidate;

typedef struct {
  term_store *store; /* scratch */
  new_functions group;
  declarations members; /* the same */
  VECTOR(candidate) candidates;
  table seen;
  indices chosen;
  bool wants_each_call, is_found;
} domain_search;

/* NULL if f lacks a parameter of the same sort in some place. */
static const term *condition_for(term_store *store, candidate c, const declaration *f) {
  terms open = {0}, own = {0};
  term_free_variables(store->mem, c.condition, &(table){0}, &open);
  FOR_EACH (v, open) {
    size_t place = terms_find(c.member->parameters, *v);
    if (place >= f->parameters.len || f->parameters.at[place]->sort != (*v)->sort)
      return NULL;
    PUSH(store->mem, own, f->parameters.at[place]);
  }
  return term_substitute(store->mem, store, c.condition, open, own);
}

/* The variables of a binder would not outlive the search. */
static bool is_plain(arena *mem, const term *condition) {
  terms parts = {0};
  term_subterms(mem, condition, &(table){0}, &parts);
  FOR_EACH (t, parts)
    if (term_is_binder(*t))
      return false;
  return !(condition->contents & HAS_RECURSION);
}

static void offer(domain_search *s, const declaration *member, const term *condition) {
  candidate c = {.condition = condition, .member = member};
  if (is_plain(s->store->mem, condition) && !term_is_truth_value(condition) &&
      condition_for(s->store, c, member) && set_add(s->store->mem, &s->seen, id_of(condition)))
    PUSH(s->store->mem, s->candidates, c);
}

static void offer_bound(domain_search *s, const declaration *f, const term *a, const term *b) {
  offer(s, f, term_binary(s->store, OP_GE, &bool_sort, a, b));
}

/* A recursion that stops at an equation must start on one side of it. */
static void offer_sides(domain_search *s, const declaration *f) {
  terms guards = guards_of(s->store, f);
  FOR_EACH (guard, guards)
    for (size_t side = 0; side < 2; side++)
      if (((*guard)->op == OP_EQUAL || (*guard)->op == OP_DISTINCT) &&
          (*guard)->at[0]->sort == &int_sort)
        offer_bound(s, f, (*guard)->at[side], (*guard)->at[!side]);
}

/* The domains of the other functions that it calls. */
static void offer_demands(domain_search *s, const declaration *f) {
  guarded_calls calls = calls_in(s->store, f->unfolding);
  FOR_EACH (call, calls)
    offer(s, f, is_in_domain(s->store, call->application));
}

/* Steps and bases are positive, a list has an end, and a count by two starts even. */
static void offer_usual(domain_search *s, const declaration *f) {
  term_store *store = s->store;
  terms parts = {0}, integers = {0};
  term_subterms(store->mem, f->unfolding, &(table){0}, &parts);
  FOR_EACH (t, parts)
    if ((*t)->sort == &int_sort && !(*t)->len && (*t)->op != OP_NUMBER)
      PUSH(store->mem, integers, *t);
  for (long least = 0; least <= 2; least++)
    FOR_EACH (n, integers)
      offer_bound(s, f, *n, term_integer(store, least, &int_sort));
  FOR_EACH (v, f->parameters)
    for (size_t i = 0; (*v)->sort->declaration && i < (*v)->sort->declaration->constructors.len;
         i++) {
      const declaration *constructor = (*v)->sort->declaration->constructors.at[i];
      if (!constructor->selectors.len)
        offer(s, f, term_not(store, term_is_built_by(store->mem, store, constructor, *v)));
    }
  FOR_EACH (n, integers)
    offer(s, f,
          term_equal(store,
                     term_binary(store, OP_MOD, &int_sort, *n, term_integer(store, 2, &int_sort)),
                     term_integer(store, 0, &int_sort)));
}

/* A domain in which no call is made, as a = b is for a gcd, is only the last resort. */
static bool allows_calls(domain_search *s, const declaration *f) {
  const term *body = term_import(s->store->mem, s->store, f->unfolding);
  const term *never = term_bool(s->store, false);
  guarded_calls calls = calls_in(s->store, body);
  size_t possible = 0, allowed = 0;
  FOR_EACH (call, calls) {
    possible += !terms_entail(s->store, call->conditions, never);
    PUSH(s->store->mem, call->conditions, f->ends_where);
    allowed += !terms_entail(s->store, call->conditions, never);
  }
  return allowed == possible || (allowed && !s->wants_each_call);
}

static bool ends_on_chosen(domain_search *s) {
  bool is_useful = true;
  FOR_EACH (f, s->group) {
    terms conjuncts = {0};
    FOR_EACH (place, s->chosen) {
      const term *condition = condition_for(s->store, s->candidates.at[*place], *f);
      if (condition)
        PUSH(s->store->mem, conjuncts, condition);
    }
    (*f)->ends_where = term_fold(s->store, OP_AND, &bool_sort, conjuncts);
    is_useful = is_useful && (!s->chosen.len || allows_calls(s, *f));
  }
  return is_useful && recursion_ends(s->store->mem, s->members);
}

/* Tries each way to choose `count` further candidates, from `first` on. */
static bool choose(domain_search *s, size_t first, size_t count) {
  if (!count)
    return ends_on_chosen(s);
  for (size_t i = first; i < s->candidates.len; i++) {
    PUSH(s->store->mem, s->chosen, i);
    if (choose(s, i + 1, count - 1))
      return true;
    s->chosen.len--;
  }
  return false;
}

/* Where the definition makes no call. */
static const term *base_cases(term_store *store, const declaration *f) {
  guarded_calls calls = calls_in(store, f->unfolding);
  terms ways = {0};
  FOR_EACH (call, calls) {
    terms plain = {0};
    FOR_EACH (condition, call->conditions)
      if (is_plain(store->mem, *condition) &&
          condition_for(store, (candidate){.condition = *condition, .member = f}, f))
        PUSH(store->mem, plain, *condition);
    PUSH(store->mem, ways, term_fold(store, OP_AND, &bool_sort, plain));
  }
  const term *makes_call = term_fold(store, OP_OR, &bool_sort, ways);
  return makes_call->op == OP_TRUE ? term_bool(store, false) : term_not(store, makes_call);
}

static void search(arena *mem, void *data) {
  domain_search *s = data;
  s->store = term_store_new(mem);
  FOR_EACH (f, s->group)
    PUSH(mem, s->members, *f);
  if ((s->is_found = ends_on_chosen(s)))
    return;
  FOR_EACH (f, s->members) {
    offer_sides(s, *f);
    offer_demands(s, *f);
    offer_usual(s, *f);
  }
  for (int round = 0; !s->is_found && round < 2; round++) {
    s->wants_each_call = round == 0;
    for (size_t count = 1; !s->is_found && count <= MOST_CONJUNCTS; count++)
      s->is_found = choose(s, 0, count);
  }
  if (s->is_found)
    return;
  FOR_EACH (f, s->group)
    (*f)->ends_where = base_cases(s->store, *f);
  s->is_found = recursion_ends(mem, s->members);
}

static void search_within_effort(arena *mem, void *data) {
  attempt_within(mem, MOST_EFFORT, search, data);
}

/* False if the deadline has come first. */
static bool find_for_component(arena *mem, term_store *store, new_functions component,
                               double deadline) {
  arena *scratch = arena_open(mem);
  domain_search s = {.group = component};
  bool is_in_time = attempt_until(scratch, deadline, search_within_effort, &s);
  FOR_EACH (f, component)
    (*f)->ends_where =
        s.is_found ? term_import(scratch, store, (*f)->ends_where) : term_bool(store, false);
  arena_close(scratch);
  return is_in_time;
}

typedef struct {
  declaration *function;
  size_t place;
  declarations closure;
} ranked_function;

static int callees_first(const void *a, const void *b) {
  const ranked_function *x = a, *y = b;
  if (x->closure.len != y->closure.len)
    return x->closure.len < y->closure.len ? -1 : 1;
  return (x->place > y->place) - (x->place < y->place);
}

static bool are_in_one_component(const ranked_function *a, const ranked_function *b) {
  bool reaches = false;
  for (size_t i = 0; a->closure.len == b->closure.len && i < a->closure.len; i++)
    reaches |= a->closure.at[i] == b->function;
  return reaches;
}

/* Those that call each other are taken together, as a certificate will define them. */
const declaration *domains_find(arena *mem, term_store *store, new_functions group) {
  VECTOR(ranked_function) all = {0};
  FOR_EACH (f, group)
    PUSH(mem, all,
         (ranked_function){.function = *f, .place = all.len, .closure = calls_closure(mem, *f)});
  SORT(all, callees_first);
  double deadline = limits_deadline_at(mem->budget->limits, share_of_time);
  const declaration *late = NULL;
  FOR_EACH (first, all) {
    if (late && !first->function->ends_where)
      first->function->ends_where = term_bool(store, false);
    new_functions component = {0};
    for (size_t i = 0; !first->function->ends_where && i < all.len; i++)
      if (are_in_one_component(first, &all.at[i]))
        PUSH(mem, component, all.at[i].function);
    if (component.len && !find_for_component(mem, store, component, deadline))
      late = first->function;
  }
  return late;
}

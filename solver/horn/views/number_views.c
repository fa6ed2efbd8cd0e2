#include "solver/horn/views/number_views.h"

#include "solver/horn/views/views.h"
#include "solver/theory/helpers.h"

/* With fewer views, fewer invariants can be stated; the clauses mean the same. */
enum { MOST_VIEWS = 12 };

static void collect(arena *mem, const term *t, operation op, table *seen, terms *found) {
  work(mem, 2);
  if (!t->len || !set_add(mem, seen, id_of(t)))
    return;
  if (t->op == op)
    PUSH(mem, *found, t);
  FOR_EACH (argument, *t)
    collect(mem, *argument, op, seen, found);
}

/* The rule's applications of `op`. */
static terms uses_of(arena *mem, const rule *r, operation op) {
  table seen = {0};
  terms found = {0};
  FOR_EACH (constraint, r->constraints)
    collect(mem, *constraint, op, &seen, &found);
  if (r->head)
    collect(mem, r->head, op, &seen, &found);
  return found;
}

/* The parameter that a call passes `argument` to, or NULL. */
static const term *parameter_for(const view_set *set, const term *application,
                                 const term *argument) {
  for (size_t i = 0; i < application->len; i++)
    if (application->at[i] == argument)
      return set->parameters.at[i];
  return NULL;
}

/* The views being extended. */
typedef struct {
  arena *mem;
  term_store *store;
  const horn_system *system;
  view_set *sets;
  bool grew;
  declarations taken;
  table power_tests; /* by base */
} extension;

static extension extension_of(arena *mem, term_store *store, const horn_system *s) {
  extension e = {mem, store, s, NEW_ARRAY(mem, view_set, s->predicates.len), .grew = false};
  for (size_t p = 0; p < system_goal(s); p++) {
    e.sets[p].parameters = s->predicates.at[p].views.parameters;
    APPEND(mem, e.sets[p].views, s->predicates.at[p].views.views);
  }
  return e;
}

static void extend(extension *e, size_t p, const term *view) {
  e->grew |= e->sets[p].views.len < MOST_VIEWS && view_add(e->mem, &e->sets[p], view);
}

/* The Int parameter that a summand is a multiple of, if its variable is one of `side`; or NULL. */
static const term *parameter_of(const extension *e, size_t p, variables side, const summand *s) {
  terms parameters = arithmetic_terms(e->mem, e->sets[p].parameters);
  size_t place = s->monomial.degree == 1 ? variables_find(side, s->monomial.few[0]) : NONE;
  return place < parameters.len && parameters.at[place]->sort == &int_sort ? parameters.at[place]
                                                                           : NULL;
}

/* An equation of a linear clause: a parameter of the head is a combination of the call's. */
typedef struct {
  const term *target;
  terms sources;
  rational factor; /* of the last source */
} update;

static update as_update(const extension *e, const clause *c, const formula *f) {
  update a = {0};
  rational own = rational_of(1);
  for (size_t i = 0; f->kind == FORMULA_ZERO && f->poly.len <= 3 && i < f->poly.len; i++) {
    const summand *s = &f->poly.at[i];
    const term *target = parameter_of(e, c->head, e->system->predicates.at[c->head].post, s);
    const term *source = parameter_of(e, c->body.at[0].predicate, c->body.at[0].arguments, s);
    if (source) {
      PUSH(e->mem, a.sources, source);
      a.factor = s->coefficient;
    } else if (target && !a.target) {
      a.target = target;
      own = s->coefficient;
    } else {
      return (update){0};
    }
  }
  if (!a.target || !a.sources.len)
    return (update){0};
  a.factor = rational_neg(e->mem, rational_div(e->mem, a.factor, own));
  return a;
}

typedef void update_visitor(extension *e, const clause *c, const update *a);

static void visit_updates(extension *e, update_visitor *visit) {
  FOR_EACH (c, e->system->clauses) {
    formulas literals = (*c)->body.len == 1 && (*c)->head != system_goal(e->system)
                            ? formula_literals(e->mem, (*c)->constraint)
                            : (formulas){0};
    FOR_EACH (f, literals) {
      update a = as_update(e, *c, *f);
      if (a.target)
        visit(e, *c, &a);
    }
  }
}

static const term *power_term(extension *e, const term *x, long base) {
  if (!set_has(&e->power_tests, (uint64_t)base)) {
    const char *name = helper_name(e->mem, e->taken, arena_format(e->mem, "is-power-of-%ld", base));
    map_put(e->mem, &e->power_tests, (uint64_t)base, helper_is_power(e->store, name, base));
  }
  const term *parts[] = {
      x, term_integer(e->store, base, &int_sort),
      helper_call(e->store, map_get(&e->power_tests, (uint64_t)base), (terms){&x, 1, 0})};
  return term_make(e->store,
                   (term){.op = OP_IS_POWER, .sort = &bool_sort, .len = COUNT(parts), .at = parts});
}

static const term *power_view_of(const view_set *set, const term *x) {
  FOR_EACH (view, set->views)
    if ((*view)->op == OP_IS_POWER && (*view)->at[0] == x)
      return *view;
  return NULL;
}

static void note_power(extension *e, const clause *c, const update *a) {
  size_t callee = c->body.at[0].predicate;
  if (a->sources.len != 1)
    return;
  const term *before = power_view_of(&e->sets[callee], a->sources.at[0]),
             *after = power_view_of(&e->sets[c->head], a->target);
  long base = rational_is_word(a->factor) && a->factor.num > 1 ? a->factor.num : 0;
  if (rational_is_one(a->factor) && (before || after))
    base = mpz_get_si(mpq_numref((before ? before : after)->at[1]->value));
  if (base && !after)
    extend(e, c->head, power_term(e, a->target, base));
  if (base && !power_view_of(&e->sets[callee], a->sources.at[0]))
    extend(e, callee, power_term(e, a->sources.at[0], base));
}

view_set *power_views(arena *mem, term_store *store, const problem *p, const horn_system *s) {
  bool divides = false, any = false;
  FOR_EACH (c, s->clauses)
    divides |= uses_of(mem, (*c)->rule, OP_DIV).len || uses_of(mem, (*c)->rule, OP_MOD).len;
  extension e = extension_of(mem, store, s);
  e.taken = p->declared;
  for (e.grew = divides; e.grew; any |= e.grew) {
    e.grew = false;
    visit_updates(&e, note_power);
  }
  return any ? e.sets : NULL;
}

static const term *multiple_term(term_store *store, const term *x, const term *y) {
  const term *zero = term_integer(store, 0, &int_sort);
  const term *rest = term_ite(store, term_binary(store, OP_EQUAL, &bool_sort, y, zero), x,
                              term_binary(store, OP_MOD, &int_sort, x, y));
  return term_binary(store, OP_EQUAL, &bool_sort, rest, zero);
}

static void note_divisor(extension *e, size_t p, const term *x, const term *y) {
  if (x && y && x != y && x->sort == &int_sort)
    extend(e, p, multiple_term(e->store, x, y));
}

static void note_stride(extension *e, const clause *c, const update *a) {
  for (size_t i = 0; a->sources.len == 2 && c->body.at[0].predicate == c->head && i < 2; i++)
    if (a->sources.at[i] == a->target)
      note_divisor(e, c->head, a->target, a->sources.at[1 - i]);
}

static void note_remainders(extension *e, const clause *c) {
  terms remainders = uses_of(e->mem, c->rule, OP_MOD);
  FOR_EACH (t, remainders)
    for (size_t i = 0; i < c->body.len && (*t)->at[1]->op == OP_VARIABLE; i++) {
      const view_set *set = &e->sets[c->body.at[i].predicate];
      const term *application = c->rule->body.at[i];
      const term *x = parameter_for(set, application, (*t)->at[0]),
                 *y = parameter_for(set, application, (*t)->at[1]);
      note_divisor(e, c->body.at[i].predicate, x, y);
      if (x && y && !c->rule->head)
        extend(e, c->body.at[i].predicate, term_binary(e->store, OP_MOD, &int_sort, x, y));
    }
}

/* A parameter that is divided along with a power may be a multiple of it. */
static void note_quotients(extension *e, const clause *c) {
  terms quotients = c->body.len == 1 ? uses_of(e->mem, c->rule, OP_DIV) : (terms){0};
  FOR_EACH (a, quotients)
    FOR_EACH (b, quotients) {
      const view_set *set = &e->sets[c->body.at[0].predicate];
      const term *divisor = parameter_for(set, c->rule->body.at[0], (*b)->at[0]);
      if (power_view_of(set, divisor))
        note_divisor(e, c->body.at[0].predicate,
                     parameter_for(set, c->rule->body.at[0], (*a)->at[0]), divisor);
    }
}

/* What is copied to a multiple of y is one too. */
static void note_copy(extension *e, const clause *c, const update *a) {
  if (a->sources.len != 1 || c->body.at[0].predicate != c->head || !rational_is_one(a->factor))
    return;
  const view_set *set = &e->sets[c->head];
  FOR_EACH (y, set->parameters)
    for (size_t i = 0; (*y)->sort == &int_sort && i < set->views.len; i++)
      if (set->views.at[i] == multiple_term(e->store, a->target, *y))
        note_divisor(e, c->head, a->sources.at[0], *y);
}

view_set *divisor_views(arena *mem, term_store *store, const horn_system *s) {
  extension e = extension_of(mem, store, s);
  visit_updates(&e, note_stride);
  FOR_EACH (c, s->clauses) {
    note_remainders(&e, *c);
    note_quotients(&e, *c);
  }
  if (e.grew)
    visit_updates(&e, note_copy);
  return e.grew ? e.sets : NULL;
}

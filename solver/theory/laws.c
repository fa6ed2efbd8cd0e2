#include "solver/theory/laws.h"

#include "solver/law/theorem.h"
#include "solver/theory/data/access.h"
#include "solver/theory/functions.h"

/* Past this, terms get no laws, and the lowering is `cut_short`. */
enum { MOST_INSTANCES = 20000 };

/* A law, with the applications that may trigger it. */
typedef struct {
  const law *law;
  terms applications;
  table by_subject; /* the same, by their first argument */
  bool reaches_inner;
  table done; /* hashes of the matches; a collision only loses an instance */
} active_law;

typedef struct {
  const library_entry *entry;
  VECTOR(active_law *) laws;
} function_laws;

/* The equations across which laws have carried an application. */
typedef struct crossing {
  const term *equation;
  const struct crossing *earlier;
} crossing;

struct law_theory {
  table functions;
  VECTOR(active_law *) all;
  table crossings; /* by application */
  const crossing *current;
};

static void activate(lowering *l, function_laws *of, const law *which, bool reaches_inner) {
  active_law *a = NEW(l->mem, active_law);
  *a = (active_law){.law = which, .reaches_inner = reaches_inner};
  PUSH(l->mem, of->laws, a);
  PUSH(l->mem, l->laws->all, a);
}

static const function_laws *laws_of(lowering *l, const declaration *f) {
  if (!l->laws)
    l->laws = NEW(l->mem, struct law_theory);
  bool is_known = set_has(&l->laws->functions, id_of(f));
  function_laws *of = MAP_OBJECT(l->mem, &l->laws->functions, id_of(f), function_laws);
  if (is_known)
    return of;
  library_choice choice = library_recognize(l->mem, f);
  of->entry = choice.entry;
  laws stated = choice.entry ? library_laws(l->store, f, choice) : (laws){0};
  FOR_EACH (each, stated)
    activate(l, of, each, each->matching.reaches_inner);
  FOR_EACH (theorem, l->theorems)
    if (theorem->function == f)
      activate(l, of, theorem, theorem_is_structural(theorem));
  return of;
}

const library_entry *laws_entry(lowering *l, const declaration *f) { return laws_of(l, f)->entry; }

/* Whether its two triggers are applications to the same first argument. */
static bool pairs_by_subject(const law *which) {
  terms triggers = which->triggers;
  return triggers.len == 2 && triggers.at[0]->len && triggers.at[1]->op == OP_APPLY &&
         triggers.at[1]->len && triggers.at[0]->at[0] == triggers.at[1]->at[0];
}

static void offer(lowering *l, active_law *a, const term *application) {
  PUSH(l->mem, a->applications, application);
  if (pairs_by_subject(a->law)) {
    terms *alike = MAP_OBJECT(l->mem, &a->by_subject, id_of(application->at[0]), terms);
    PUSH(l->mem, *alike, application);
  }
}

void laws_note(lowering *l, const term *application, bool is_inner) {
  const function_laws *of = laws_of(l, application->declaration);
  FOR_EACH (a, of->laws)
    if (!is_inner || (*a)->reaches_inner)
      offer(l, *a, application);
  if (l->laws->current)
    map_put(l->mem, &l->laws->crossings, id_of(application), l->laws->current);
}

/* To cross an equation twice could go on for ever, where equations and stores form a cycle. */
static bool has_crossed(const lowering *l, const term *application, const data_equation *e) {
  for (const crossing *c = map_get(&l->laws->crossings, id_of(application)); c; c = c->earlier)
    if ((c->equation->at[0] == e->a && c->equation->at[1] == e->b) ||
        (c->equation->at[0] == e->b && c->equation->at[1] == e->a))
      return true;
  return false;
}

typedef struct {
  arena *mem;
  lowering *lowering;
  const active_law *active;
} pool;

/* Those that the formula itself has of an argument, with that on the left. */
static void add_equations(const pool *p, const term *application, const term *argument,
                          terms *found) {
  lowering *l = p->lowering;
  work(p->mem, l->data->equations.len / 4);
  FOR_EACH (each, l->data->equations) {
    const data_equation *e = *each;
    if ((e->a == argument || e->b == argument) && !e->generation && !has_crossed(l, application, e))
      PUSH(p->mem, *found, term_equal(l->store, argument, e->a == argument ? e->b : e->a));
  }
}

/* A law of a returned cell may read another cell, which an equation of arrays hands back to the
 * same application. So only the first reads count. */
static terms first_reads(const lowering *l, const term *application) {
  enum { MOST_READS = 24 };
  terms reads = data_reads(l, application);
  return (terms){.at = reads.at, .len = smaller(reads.len, MOST_READS)};
}

static terms candidates(void *data, const term *trigger, const term *application) {
  const pool *p = data;
  if (pairs_by_subject(p->active->law))
    return *(const terms *)map_get(&p->active->by_subject, id_of(application->at[0]));
  if (trigger->op == OP_APPLY)
    return p->active->applications;
  if (trigger->op == OP_MOD)
    return functions_uses(p->lowering, zero_division(OP_MOD));
  assert(trigger->op == OP_SELECT || trigger->op == OP_EQUAL);
  terms found = {0};
  if (trigger->op == OP_SELECT && trigger->at[0]->op == OP_APPLY)
    return first_reads(p->lowering, application);
  FOR_EACH (argument, *application)
    if (trigger->op == OP_SELECT)
      APPEND(p->mem, found, data_reads(p->lowering, *argument));
    else if (sort_is_compound((*argument)->sort))
      add_equations(p, application, *argument, &found);
  return found;
}

/* A part of the law, at the instance. The triggers become the very terms that matched them, which
 * another store may have made. `other` is optional. */
static const term *instantiated(lowering *l, const law_instance *i, const term *part,
                                const term *other) {
  arena *scratch = arena_open(l->mem);
  terms from = {0}, to = {0};
  APPEND(scratch, from, i->law->parameters);
  APPEND(scratch, to, i->arguments);
  APPEND(scratch, from, i->law->triggers);
  APPEND(scratch, to, i->matched);
  if (other) {
    PUSH(scratch, from, i->law->other);
    PUSH(scratch, to, other);
  }
  const term *t = term_substitute(scratch, l->store, part, from, to);
  arena_close(scratch);
  return t;
}

/* For an application that may be the theorem's other one, if its arguments are those wanted. */
static void require_beside(lowering *l, const law_instance *i, const term *other) {
  const term *wanted = instantiated(l, i, i->law->other, NULL);
  formulas same = {0};
  for (size_t k = 0; k < other->len; k++)
    PUSH(l->mem, same, lower_same(l, other->at[k], wanted->at[k]));
  const formula *fits = formula_all(l->mem, same);
  if (!formula_is_false(fits))
    lower_require(l,
                  formula_implies(l->mem, fits,
                                  lower_formula(l, instantiated(l, i, i->law->statement, other))));
}

static void require(lowering *l, const law_instance *i) {
  l->laws->current = map_get(&l->laws->crossings, id_of(i->matched.at[0]));
  if (LAST(i->matched)->op == OP_EQUAL) {
    crossing next = {.equation = LAST(i->matched), .earlier = l->laws->current};
    l->laws->current = arena_copy(l->mem, &next, sizeof next);
  }
  lower_require(l, lower_formula(l, instantiated(l, i, i->law->statement, NULL)));
  l->laws->current = NULL;
}

static uint64_t hash_of(terms matched) {
  uint64_t hash = 0;
  FOR_EACH (t, matched)
    hash = hash_mix(hash, id_of(*t));
  return hash;
}

static bool add_instance(lowering *l, active_law *a, const law_instance *i) {
  uint64_t hash = hash_of(i->matched);
  bool is_new = set_add(l->mem, &a->done, hash);
  if (is_new) {
    law_instance kept = {.law = i->law};
    APPEND(l->mem, kept.arguments, i->arguments);
    PUSH(l->mem, l->instances, kept);
  }
  if (is_new && !i->law->other)
    require(l, i);
  for (size_t k = 0; i->law->other && k < a->applications.len; k++) {
    const term *other = a->applications.at[k];
    if (other != i->matched.at[0] && set_add(l->mem, &a->done, hash_mix(hash, id_of(other)))) {
      require_beside(l, i, other);
      is_new = true;
    }
  }
  return is_new;
}

static bool add_instances(lowering *l, active_law *a, const term *application) {
  pool p = {.mem = arena_open(l->mem), .lowering = l, .active = a};
  law_instances found = law_match(p.mem, a->law, application, candidates, &p);
  bool any = false;
  FOR_EACH (i, found)
    if (l->instances.len < MOST_INSTANCES)
      any |= add_instance(l, a, i);
    else
      l->cut_short = true;
  arena_close(p.mem);
  return any;
}

/* Instances bring applications, and those may be of further functions, so the lists grow. */
bool laws_instantiate(lowering *l) {
  bool any = false;
  for (size_t k = 0; l->laws && k < l->laws->all.len; k++) {
    active_law *a = l->laws->all.at[k];
    size_t most = a->law->matching.most_applications;
    for (size_t i = 0; i < a->applications.len && (!most || a->applications.len <= most); i++)
      any |= add_instances(l, a, a->applications.at[i]);
  }
  return any;
}

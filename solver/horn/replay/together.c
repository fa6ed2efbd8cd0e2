/* With arrays and the like, values must agree from step to step on more than numbers. So a whole
 * derivation is solved as one term. */
#include "solver/horn/replay/replay.h"
#include "solver/theory/decide.h"
#include "solver/theory/quantified/settle.h"

/* A longer derivation is not replayed, and its trace is not confirmed. */
enum { MOST_INSTANCES = 50000, DEPTH = 6 };

/* A use of a clause, with the term that says that it applies. */
typedef struct use {
  const clause *clause;
  const term *holds;
  terms copies; /* of the variables of a rule */
  const struct use *first, *second;
} use;

typedef struct {
  arena *mem;
  term_store *store;
  const horn_system *system;
  size_t instances;
  evaluator values;
  derivation result;
} builder;

static terms copies_of(builder *b, terms originals) {
  terms copies = {0};
  FOR_EACH (v, originals)
    PUSH(b->mem, copies, term_variable(b->store, (*v)->name, (*v)->sort));
  return copies;
}

static terms fresh_state(builder *b, const declaration *d) {
  return d ? predicate_parameters(b->mem, b->store, (rules){0}, d) : (terms){0};
}

static const term *rule_holds(builder *b, const rule *r, terms copies, terms head,
                              const terms *given) {
  if (++b->instances > MOST_INSTANCES)
    too_large(b->mem, "a counterexample through arrays or datatypes is too long");
  terms parts = {0};
  for (size_t i = 0; i < r->body.len; i++)
    for (size_t k = 0; k < given[i].len; k++)
      PUSH(b->mem, parts, term_equal(b->store, r->body.at[i]->at[k], given[i].at[k]));
  APPEND(b->mem, parts, r->constraints);
  for (size_t k = 0; k < head.len; k++)
    PUSH(b->mem, parts, term_equal(b->store, head.at[k], r->head->at[k]));
  arena *scratch = arena_open(b->mem);
  const term *holds = term_substitute(
      scratch, b->store, term_fold(b->store, OP_AND, &bool_sort, parts), r->variables, copies);
  arena_close(scratch);
  return holds;
}

static const use *use_of(builder *b, const clause *c, terms head, const terms *given) {
  work(b->mem, 10);
  if (c->origin == ORIGIN_SAME)
    return use_of(b, c->first, head, given);
  use *u = NEW(b->mem, use);
  u->clause = c;
  if (c->origin == ORIGIN_RULE) {
    u->copies = copies_of(b, c->rule->variables);
    u->holds = rule_holds(b, c->rule, u->copies, head, given);
    return u;
  }
  bool either = c->origin == ORIGIN_EITHER;
  terms middle =
      either ? head : fresh_state(b, b->system->predicates.at[c->middle.predicate].declaration);
  terms *outer = NEW_ARRAY(b->mem, terms, c->first->body.len);
  for (size_t i = 0; !either && i < c->first->body.len; i++)
    outer[i] = i == c->place ? middle : given[i < c->place ? i : i + c->second->body.len - 1];
  u->second = use_of(b, c->second, middle, given + c->place);
  u->first = use_of(b, c->first, head, either ? given : outer);
  u->holds =
      term_binary(b->store, either ? OP_OR : OP_AND, &bool_sort, u->second->holds, u->first->holds);
  return u;
}

static void add_inference(builder *b, const rule *r, terms copies, const size_t *premises) {
  value *values = NEW_ARRAY(b->mem, value, copies.len);
  for (size_t i = 0; i < copies.len; i++)
    values[i] = evaluate(&b->values, copies.at[i]);
  PUSH(b->mem, b->result,
       (inference){.rule = r,
                   .premises = arena_copy(b->mem, premises, r->body.len * sizeof *premises),
                   .leaves = &r->variables,
                   .values = values});
}

static void read_use(builder *b, const use *u, const size_t *premises) {
  const clause *c = u->clause;
  if (c->origin == ORIGIN_RULE) {
    add_inference(b, c->rule, u->copies, premises);
  } else if (c->origin == ORIGIN_EITHER) {
    read_use(b, evaluates_to_true(&b->values, u->first->holds) ? u->first : u->second, premises);
  } else {
    read_use(b, u->second, premises + c->place);
    size_t *outer = NEW_ARRAY(b->mem, size_t, c->first->body.len);
    for (size_t i = 0; i < c->first->body.len; i++)
      outer[i] = i == c->place ? b->result.len - 1
                               : premises[i < c->place ? i : i + c->second->body.len - 1];
    read_use(b, u->first, outer);
  }
}

static bool solve(builder *b, terms all) {
  assignment *model = NEW(b->mem, assignment);
  b->values = settling_evaluator(b->mem, model);
  return terms_decide(b->mem, (decision){.assertions = all, .depth = DEPTH}, model) == SATISFIABLE;
}

derivation replay_rules(arena *mem, term_store *store, derivation d) {
  builder b = {.mem = mem, .store = store};
  terms *copies = NEW_ARRAY(mem, terms, d.len), *heads = NEW_ARRAY(mem, terms, d.len), all = {0};
  for (size_t n = 0; n < d.len; n++) {
    const inference *i = &d.at[n];
    copies[n] = copies_of(&b, i->rule->variables);
    for (size_t k = 0; k < copies[n].len; k++)
      if (i->values[k].known && sort_is_arithmetic(copies[n].at[k]->sort))
        copies[n].at[k] = term_of_value(store, i->values[k], copies[n].at[k]->sort);
    terms *given = NEW_ARRAY(mem, terms, i->rule->body.len);
    for (size_t k = 0; k < i->rule->body.len; k++)
      given[k] = heads[i->premises[k]];
    heads[n] = fresh_state(&b, i->rule->head ? i->rule->head->declaration : NULL);
    PUSH(mem, all, rule_holds(&b, i->rule, copies[n], heads[n], given));
  }
  if (!d.len || !solve(&b, all))
    return (derivation){0};
  for (size_t n = 0; n < d.len; n++)
    add_inference(&b, d.at[n].rule, copies[n], d.at[n].premises);
  return b.result;
}

/* Appends the step, or all steps of its rounds. The last has its result. */
static bool add_plain_steps(arena *mem, const horn_system *s, step taken, trace *plain) {
  if (!taken.repeated) {
    PUSH(mem, *plain, taken);
    return plain->len <= MOST_INSTANCES;
  }
  size_t last = taken.premises[0];
  for (slong n = 0; rational_compare(rational_of(n), taken.rounds) < 0; n++) {
    assert(last < plain->len);
    trace round = route_round(mem, s, taken.repeated, plain->at[last].values);
    FOR_EACH (part, round) {
      part->premises = arena_copy(mem, &last, sizeof last);
      if (!add_plain_steps(mem, s, *part, plain))
        return false;
      last = plain->len - 1;
    }
    if (!round.len)
      return false;
  }
  return true;
}

derivation replay_clauses(arena *mem, term_store *store, const reduction *r, trace steps) {
  builder b = {.mem = mem, .store = store, .system = r->original};
  trace plain = {0};
  size_t *places = NEW_ARRAY(mem, size_t, steps.len);
  for (size_t n = 0; n < steps.len; places[n++] = plain.len - 1)
    if (!add_plain_steps(mem, &r->system, step_renumbered(mem, steps.at[n], places), &plain))
      return (derivation){0};
  const use **uses = NEW_ARRAY(mem, const use *, plain.len);
  terms *heads = NEW_ARRAY(mem, terms, plain.len), all = {0};
  for (size_t n = 0; n < plain.len; n++) {
    const clause *c = plain.at[n].clause;
    terms *given = NEW_ARRAY(mem, terms, c->body.len);
    for (size_t k = 0; k < c->body.len; k++)
      given[k] = heads[plain.at[n].premises[k]];
    heads[n] = fresh_state(&b, r->original->predicates.at[c->head].declaration);
    uses[n] = use_of(&b, c, heads[n], given);
    PUSH(mem, all, uses[n]->holds);
  }
  if (!solve(&b, all))
    return (derivation){0};
  places = NEW_ARRAY(mem, size_t, plain.len);
  for (size_t n = 0; n < plain.len; places[n++] = b.result.len - 1)
    read_use(&b, uses[n], step_renumbered(mem, plain.at[n], places).premises);
  return b.result;
}

bool replay_needs_theories(const reduction *r) {
  FOR_EACH (c, r->original->clauses)
    if ((*c)->lowering->opaque || (*c)->lowering->approximated)
      return true;
  return false;
}

#include "solver/horn/run/concrete.h"

#include "solver/horn/run/flow.h"
#include "solver/horn/run/small.h"

enum {
  LONGEST_RUN = 160,         /* in steps */
  LONGEST_SMALL_RUN = 700,   /* which is to reach the last of many loops */
  STATES_OF_A_RUN = 5,       /* that are kept for one predicate */
  STATES_OF_A_SMALL_RUN = 2, /* they share its arrays, so they say less than those of two runs */
  GUESSES = 12,        /* at the inputs of one step; those of a first step get as many again each */
  LARGEST_BITS = 2048, /* of a number in a state */
  DEEPEST_CALL = 3,    /* of procedures within each other */
  DEEPEST = 300,       /* recursion of one evaluation */
};

typedef struct {
  concrete_states own;
  size_t first_of_run, visits_of_run;
} record;

typedef struct {
  arena *mem;
  flow_graph graph;
  VECTOR(record) records; /* one for each place */
  uint64_t seed;
  bool reaches_goal;
  size_t length; /* of the run so far, with its calls */
  size_t calls;  /* that are under way */
  slong favourite, largest;
  size_t favoured; /* the count of integer inputs before the one that gets it */
} runner;

static rational random_bits(arena *mem, size_t count, uint64_t *seed) {
  enum { CHUNK = 32 };
  rational n = rational_of(0);
  for (size_t done = 0; done < count; done += CHUNK) {
    size_t bits = smaller(CHUNK, count - done);
    n = rational_add(mem, rational_mul(mem, n, rational_two_to(mem, bits)),
                     rational_of((slong)random_below(seed, (size_t)1 << bits)));
  }
  return n;
}

value concrete_guess(arena *mem, const sort *s, uint64_t *seed) {
  enum { SMALL_BITS = 5, KINDS = 6, DEPTH = 3 };
  if (!sort_is_word(s) && !sort_is_numeric(s))
    return value_random(mem, s, DEPTH, seed);
  size_t width = sort_is_word(s) ? smaller(s->number, LARGEST_BITS) : 2 * (size_t)SMALL_BITS,
         kind = random_below(seed, KINDS);
  size_t bits = kind == 0                      ? 1 + random_below(seed, width)
                : kind <= 2 && sort_is_word(s) ? width
                                               : 1 + random_below(seed, SMALL_BITS);
  rational n =
      kind == 3 ? rational_two_to(mem, random_below(seed, width)) : random_bits(mem, bits, seed);
  bool is_negative = !random_below(seed, 2 * (size_t)KINDS);
  return value_of_code(mem, s, is_negative ? rational_neg(mem, n) : n);
}

evaluator concrete_evaluator(arena *mem, terms parameters, const value *state) {
  assignment *a = NEW(mem, assignment);
  for (size_t i = 0; i < parameters.len; i++)
    map_put(mem, &a->leaves, id_of(parameters.at[i]), &state[i]);
  return (evaluator){.mem = mem, .assignment = a, .deepest = DEEPEST};
}

static const flow_place *place_of(const runner *r, const term *atom) {
  return flow_place_of(&r->graph, atom);
}

static record *record_of(const runner *r, const flow_place *p) {
  assert(p && r->records.at);
  return &r->records.at[p->number];
}

/* The head's arguments, if the guards hold for one guess at the inputs; or NULL. */
static const value *try_step(arena *mem, runner *r, const flow_edge *p, const value *given) {
  assignment a = {.total = true};
  evaluator e = {.mem = mem, .assignment = &a, .deepest = DEEPEST};
  for (size_t i = 0; i < p->parameters.len; i++)
    map_put(mem, &a.leaves, id_of(p->parameters.at[i]), &given[i]);
  size_t integers = 0;
  small_style style = r->largest ? small_style_random(r->largest, &r->seed) : (small_style){0};
  e.settle = r->largest ? small_settle : NULL;
  FOR_EACH (s, p->line.steps) {
    value v = s->meaning   ? evaluate(&e, s->meaning)
              : r->largest ? small_value(mem, s->name->sort, style, &r->seed)
                           : concrete_guess(mem, s->name->sort, &r->seed);
    if (!s->meaning && !p->rule->body.len && s->name->sort == &int_sort && r->favourite &&
        integers++ == r->favoured)
      v = value_of_number(rational_of(r->favourite));
    assignment_set(mem, &a, s->name, v);
  }
  FOR_EACH (guard, p->line.guards)
    if (!evaluates_to_true(&e, *guard))
      return NULL;
  size_t count = p->rule->head ? p->rule->head->len : 0;
  value *state = NEW_ARRAY(mem, value, count + 1);
  for (size_t i = 0; i < count; i++) {
    state[i] = evaluate(&e, p->rule->head->at[i]);
    if (!state[i].known || rational_bits(state[i].number) > LARGEST_BITS)
      return NULL;
  }
  return state;
}

static const value *take_any(arena *mem, runner *r, flow_edges ways, const flow_place **here,
                             const value *latest, const table *heads);

/* The last state of the callee in a run from these arguments, of which only its inputs count. */
static const value *result_of(arena *mem, runner *r, const flow_place *called,
                              const value *arguments) {
  const callee *c = called->as_callee;
  const value *state = NULL, *result = NULL;
  const flow_place *here = NULL;
  for (size_t i = 0; !state && i < c->starts.len * GUESSES; i++) {
    const callee_start *start = &c->starts.at[i % c->starts.len];
    value_list inputs = {0};
    FOR_EACH (input, start->inputs)
      PUSH(mem, inputs, arguments[*input]);
    state = try_step(mem, r, &called->entries[i % c->starts.len], inputs.at);
    here = place_of(r, start->rule->head);
  }
  r->calls++;
  for (; state && r->length++ < LONGEST_SMALL_RUN;
       state = take_any(mem, r, here->using, &here, state, &c->body))
    result = here == called ? state : result;
  r->calls--;
  return result;
}

static const value *take_calls(arena *mem, runner *r, const flow_edge *p, const value *latest) {
  value_list given = {0};
  for (size_t n = 0; n < p->rule->body.len; n++) {
    const term *premise = p->rule->body.at[n];
    const value *arguments = n ? try_step(mem, r, &p->calls[n - 1], given.at) : NULL;
    const value *state = arguments ? result_of(mem, r, place_of(r, premise), arguments)
                         : n       ? NULL
                                   : latest;
    if (!state)
      return NULL;
    for (size_t i = 0; i < premise->len; i++)
      PUSH(mem, given, state[i]);
  }
  const value *next = NULL;
  for (size_t guesses = p->line.has_inputs ? GUESSES : 1; !next && guesses; guesses--)
    next = try_step(mem, r, p, given.at);
  return next;
}

/* The latest state serves the first premise that it fits, and kept states serve the others. */
static const value *take_step(arena *mem, runner *r, const flow_edge *p, const flow_place *from,
                              const value *latest) {
  if (p->calls)
    return from == place_of(r, p->rule->body.at[0]) && r->calls < DEEPEST_CALL
               ? take_calls(mem, r, p, latest)
               : NULL;
  size_t guesses = p->line.has_inputs || p->rule->body.len > 1 ? GUESSES : 1;
  const value *state = NULL;
  for (guesses *= from ? 1 : GUESSES; !state && guesses; guesses--) {
    value_list given = {0};
    const value *unused = latest;
    FOR_EACH (premise, p->rule->body) {
      const flow_place *own = place_of(r, *premise);
      const concrete_states *kept = own ? &record_of(r, own)->own : NULL;
      if (!kept || (!kept->states.len && !(own == from && unused)))
        return NULL;
      const value *values = own == from && unused
                                ? unused
                                : kept->states.at[random_below(&r->seed, kept->states.len)];
      unused = own == from ? NULL : unused;
      for (size_t i = 0; i < (*premise)->len; i++)
        PUSH(mem, given, values[i]);
    }
    state = try_step(mem, r, p, given.at);
  }
  return state;
}

/* By one of the ways, and to one of the `heads` if those are given. It moves `here` along. */
static const value *take_any(arena *mem, runner *r, flow_edges ways, const flow_place **here,
                             const value *latest, const table *heads) {
  for (size_t i = 0, first = random_below(&r->seed, ways.len + 1); i < ways.len; i++) {
    const flow_edge *p = ways.at[(first + i) % ways.len];
    const value *next = !heads || set_has(heads, id_of(p->rule->head->declaration))
                            ? take_step(mem, r, p, *here, latest)
                            : NULL;
    if (next) {
      *here = place_of(r, p->rule->head);
      return next;
    }
  }
  return NULL;
}

/* Each state of a run is kept with the same chance. The run goes on from the copy that is returned,
 * so that later states share its arrays. */
static const value *visit(runner *r, record *p, const value *state) {
  size_t most = r->largest ? STATES_OF_A_SMALL_RUN : STATES_OF_A_RUN;
  size_t slot =
      p->visits_of_run < most ? p->visits_of_run : random_below(&r->seed, p->visits_of_run + 1);
  if (!p->visits_of_run++)
    p->first_of_run = p->own.states.len;
  if (slot >= most)
    return state;
  value *kept = NEW_ARRAY(r->mem, value, p->own.parameters.len + 1);
  for (size_t i = 0; i < p->own.parameters.len; i++)
    kept[i] = value_copy(r->mem, state[i]);
  if (p->first_of_run + slot == p->own.states.len)
    PUSH(r->mem, p->own.states, NULL);
  p->own.states.at[p->first_of_run + slot] = kept;
  return kept;
}

/* A small loop that has gone on for longer than its inputs explain may have no end. */
static bool gives_up(runner *r, size_t in_a_row) {
  if (!r->largest)
    return r->length >= LONGEST_RUN;
  size_t usual = 2 * (size_t)r->largest;
  return r->length >= LONGEST_SMALL_RUN || (in_a_row > usual && !random_below(&r->seed, usual));
}

static void run_once(arena *mem, runner *r) {
  const flow_place *here = NULL;
  const value *state = NULL;
  FOR_EACH (p, r->records)
    p->visits_of_run = 0;
  r->length = 0;
  for (size_t in_a_row = 0; !gives_up(r, in_a_row); r->length++) {
    const flow_place *before = here;
    const value *next = take_any(mem, r, here ? here->using : r->graph.starts, &here, state, NULL);
    if (!next)
      return;
    in_a_row = here == before ? in_a_row + 1 : 1;
    record *visited = record_of(r, here);
    visited->own.most_visits = larger(visited->own.most_visits, in_a_row);
    state = visit(r, visited, next);
    FOR_EACH (query, here->queries)
      r->reaches_goal =
          r->reaches_goal || ((*query)->rule->body.len == 1 && try_step(mem, r, *query, state));
  }
}

concrete_samples concrete_run(arena *mem, term_store *store, rules all, concrete_plan plan) {
  runner r = {.mem = mem, .seed = plan.seed, .favourite = plan.favourite, .largest = plan.largest};
  r.graph =
      flow_of(mem, store, all, (flow_style){.queries = plan.reaches_goal, .calls = plan.largest});
  FOR_EACH (p, r.graph.places) {
    const declaration *d = (*p)->declaration;
    concrete_states none = {.declaration = d,
                            .parameters = predicate_parameters(mem, store, (rules){0}, d)};
    PUSH(mem, r.records, (record){.own = none});
  }
  size_t inputs = 1;
  FOR_EACH (start, r.graph.starts) {
    size_t own = 0;
    FOR_EACH (s, (*start)->line.steps)
      own += !s->meaning && s->name->sort == &int_sort;
    inputs = larger(inputs, own);
  }
  for (size_t n = 0; n < plan.runs * (plan.favourite ? inputs : 1); n++) {
    arena *scratch = arena_open(mem);
    r.favoured = n % inputs;
    run_once(scratch, &r);
    arena_close(scratch);
  }
  if (plan.reaches_goal)
    *plan.reaches_goal = r.reaches_goal;
  concrete_samples found = {0};
  FOR_EACH (p, r.records)
    PUSH(mem, found, p->own);
  return found;
}

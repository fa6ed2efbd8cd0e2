#include "solver/horn/run/concrete.h"

#include "solver/horn/run/small.h"
#include "solver/horn/run/straight.h"

enum {
  LONGEST_RUN = 160,         /* in steps */
  LONGEST_SMALL_RUN = 700,   /* which is to reach the last of many loops */
  STATES_OF_A_RUN = 5,       /* that are kept for one predicate */
  STATES_OF_A_SMALL_RUN = 2, /* they share its arrays, so they say less than those of two runs */
  GUESSES = 12,        /* at the inputs of one step; those of a first step get as many again each */
  LARGEST_BITS = 2048, /* of a number in a state */
  DEEPEST = 300,       /* recursion of one evaluation */
};

typedef struct {
  const rule *rule;
  terms parameters; /* of all its premises */
  straight_line line;
} program;

typedef VECTOR(const program *) programs;

typedef struct {
  concrete_states own;
  programs using, queries;
  size_t first_of_run, visits_of_run;
} place;

typedef struct {
  arena *mem;
  table places; /* by declaration */
  VECTOR(place *) all;
  programs starts;
  uint64_t seed;
  bool reaches_goal;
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

static place *place_of(const runner *r, const term *atom) {
  const table_entry *entry = table_find(&r->places, id_of(atom->declaration), NULL, NULL);
  return entry ? entry->object : NULL;
}

/* The head's arguments, if the guards hold for one guess at the inputs; or NULL. */
static const value *try_step(arena *mem, runner *r, const program *p, const value *given) {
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

/* The latest state serves the first premise that it fits, and kept states serve the others. */
static const value *take_step(arena *mem, runner *r, const program *p, const place *from,
                              const value *latest) {
  size_t guesses = p->line.has_inputs || p->rule->body.len > 1 ? GUESSES : 1;
  const value *state = NULL;
  for (guesses *= from ? 1 : GUESSES; !state && guesses; guesses--) {
    value_list given = {0};
    const value *unused = latest;
    FOR_EACH (premise, p->rule->body) {
      const place *own = place_of(r, *premise);
      if (!own || (!own->own.states.len && !(own == from && unused)))
        return NULL;
      const value *values = own == from && unused
                                ? unused
                                : own->own.states.at[random_below(&r->seed, own->own.states.len)];
      unused = own == from ? NULL : unused;
      for (size_t i = 0; i < (*premise)->len; i++)
        PUSH(mem, given, values[i]);
    }
    state = try_step(mem, r, p, given.at);
  }
  return state;
}

/* Each state of a run is kept with the same chance. The run goes on from the copy that is returned,
 * so that later states share its arrays. */
static const value *visit(runner *r, place *p, const value *state) {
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
static bool gives_up(runner *r, size_t length, size_t in_a_row) {
  if (!r->largest)
    return length >= LONGEST_RUN;
  size_t usual = 2 * (size_t)r->largest;
  return length >= LONGEST_SMALL_RUN || (in_a_row > usual && !random_below(&r->seed, usual));
}

static void run_once(arena *mem, runner *r) {
  place *here = NULL;
  const value *state = NULL;
  FOR_EACH (p, r->all)
    (*p)->visits_of_run = 0;
  for (size_t length = 0, in_a_row = 0; !gives_up(r, length, in_a_row); length++) {
    programs ways = here ? here->using : r->starts;
    const program *taken = NULL;
    const value *next = NULL;
    for (size_t i = 0, first = random_below(&r->seed, ways.len + 1); !next && i < ways.len; i++)
      next = take_step(mem, r, taken = ways.at[(first + i) % ways.len], here, state);
    if (!next)
      return;
    in_a_row = place_of(r, taken->rule->head) == here ? in_a_row + 1 : 1;
    here = place_of(r, taken->rule->head);
    here->own.most_visits = larger(here->own.most_visits, in_a_row);
    state = visit(r, here, next);
    FOR_EACH (query, here->queries)
      r->reaches_goal =
          r->reaches_goal || ((*query)->rule->body.len == 1 && try_step(mem, r, *query, state));
  }
}

static void add_program(runner *r, term_store *store, const rule *of) {
  program *p = NEW(r->mem, program);
  terms arguments = {0};
  p->rule = of;
  FOR_EACH (premise, of->body) {
    APPEND(r->mem, arguments, **premise);
    APPEND(r->mem, p->parameters,
           predicate_parameters(r->mem, store, (rules){0}, (*premise)->declaration));
    if (place_of(r, *premise))
      PUSH(r->mem, *(of->head ? &place_of(r, *premise)->using : &place_of(r, *premise)->queries),
           p);
  }
  p->line = straight_of(r->mem, store, of, arguments, p->parameters);
  if (!of->body.len)
    PUSH(r->mem, r->starts, p);
}

concrete_samples concrete_run(arena *mem, term_store *store, rules all, concrete_plan plan) {
  runner r = {.mem = mem, .seed = plan.seed, .favourite = plan.favourite, .largest = plan.largest};
  FOR_EACH (each, all) {
    if (!each->head || place_of(&r, each->head))
      continue;
    const declaration *d = each->head->declaration;
    PUSH(mem, r.all, MAP_OBJECT(mem, &r.places, id_of(d), place));
    LAST(r.all)->own = (concrete_states){
        .declaration = d, .parameters = predicate_parameters(mem, store, (rules){0}, d)};
  }
  FOR_EACH (each, all)
    if (each->head || (plan.reaches_goal && each->body.len))
      add_program(&r, store, each);
  size_t inputs = 1;
  FOR_EACH (start, r.starts) {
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
  FOR_EACH (p, r.all)
    PUSH(mem, found, (*p)->own);
  return found;
}

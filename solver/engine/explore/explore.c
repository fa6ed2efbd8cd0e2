/* Visits every reachable state, breadth first. If they are few, that finds a shortest
 * counterexample or proves that there is none, whatever the clauses compute. The model is then the
 * set itself. */
#include "lirr/formula/split.h"
#include "lirr/prover/prover.h"
#include "solver/engine/explore/images.h"
#include "solver/engine/kinds.h"

/* The most successors that the prover enumerates for one state and one case of a clause. */
enum { MOST_SUCCESSORS = 192 };

typedef struct {
  arena *mem;
  const horn_system *system;
  trace steps;
  table seen;
  indices *states; /* by predicate: its steps that have been visited */
  /* The use of a clause in hand. */
  const clause *clause;
  const size_t *premises;
} exploration;

static bool has_goal(const exploration *x) {
  return x->steps.len && LAST(x->steps).clause->head == system_goal(x->system);
}

/* States are told apart by their hashes alone. A collision would lose a state, but cannot give a
 * wrong verdict, since the checker refuses a model that is not inductive. */
static bool add_state(arena *mem, exploration *x, const point *values) {
  variables post = x->system->predicates.at[x->clause->head].post;
  step found = {.clause = x->clause, .values = point_read(mem, values, post), .premises = NULL};
  FOR_EACH (v, post)
    if (rational_bits(point_get(values, *v)) > tuned(mem, TUNE_number_bits))
      return false;
  if (set_add(x->mem, &x->seen, trace_state_hash(x->system, x->clause->head, found.values))) {
    found.values = point_read(x->mem, values, post);
    found.premises = arena_copy(x->mem, x->premises, x->clause->body.len * sizeof(size_t));
    PUSH(x->mem, x->steps, found);
  }
  return x->steps.len < tuned(mem, TUNE_visited_states) && !has_goal(x);
}

static bool add_case(arena *mem, void *data, const point *known, const formula *rest) {
  exploration *x = data;
  variables post = x->system->predicates.at[x->clause->head].post, open = {0};
  point values = {0};
  FOR_EACH (v, post) {
    point_set(mem, &values, *v, point_get(known, *v));
    if (!point_has(known, *v))
      PUSH(mem, open, *v);
  }
  if (!open.len && formula_is_true(rest))
    return add_state(mem, x, &values);
  prover *p = prover_new(mem, PROVER_USUAL);
  prover_assert(p, rest);
  for (size_t n = 0; n < MOST_SUCCESSORS; n++) {
    satisfiability result = prover_check(p, (formulas){0});
    if (result != SATISFIABLE)
      return result == UNSATISFIABLE;
    const rational *found = point_read(mem, &prover_model(p)->point, open);
    point_write(mem, &values, open, found);
    if (!add_state(mem, x, &values))
      return false;
    prover_assert(p, formula_at(mem, open, found)->negation);
  }
  return false;
}

/* Applies the clause to each choice of visited states for its calls from `place` on. Some call must
 * take the state `newest`, since all other choices have been tried before (semi-naive
 * evaluation). */
static bool apply(exploration *x, const clause *c, size_t *premises, size_t place, size_t newest) {
  if (place < c->body.len) {
    indices choices = x->states[c->body.at[place].predicate];
    bool last_chance = indices_find((indices){.at = premises, .len = place}, newest) == NONE;
    for (size_t i = place + 1; i < c->body.len; i++)
      last_chance &= c->body.at[i].predicate != x->steps.at[newest].clause->head;
    for (size_t i = last_chance && choices.len ? choices.len - 1 : 0; i < choices.len; i++) {
      premises[place] = choices.at[i];
      if (!apply(x, c, premises, place + 1, newest))
        return false;
    }
    return true;
  }
  arena *mem = arena_open(x->mem);
  point known = {0};
  variables given = {0};
  for (size_t i = 0; i < c->body.len; i++) {
    point_write(mem, &known, c->body.at[i].arguments, x->steps.at[premises[i]].values);
    APPEND(mem, given, c->body.at[i].arguments);
  }
  x->clause = c;
  x->premises = premises;
  bool going = formula_split(mem, c->constraint, &known, given,
                             x->system->predicates.at[c->head].post, add_case, x);
  arena_close(mem);
  return going;
}

typedef struct {
  const rational *values;
  size_t count;
} row;

static int by_values(const void *a, const void *b) {
  const row *x = a, *y = b;
  int order = 0;
  for (size_t i = 0; !order && i < x->count; i++)
    order = rational_compare(x->values[i], y->values[i]);
  return order;
}

static const formula *shared(arena *mem, formula_set *known, const formula *f) {
  size_t place = formula_index(&known->seen, f);
  if (place != NONE)
    return known->list.at[place];
  formula_set_index(mem, &known->seen, f, known->list.len);
  PUSH(mem, known->list, f);
  return f;
}

static const formula *between(arena *mem, variable v, rational least, rational most) {
  if (variable_domain(v) == DOMAIN_BOOL && !rational_equal(least, most))
    return formula_constant(true);
  if (rational_equal(least, most))
    return formula_at(mem, (variables){.at = &v, .len = 1}, &least);
  poly x = poly_variable(mem, v);
  return formula_and(mem, formula_nonnegative(mem, poly_shift(mem, x, rational_neg(mem, least))),
                     formula_nonnegative(mem, poly_shift(mem, poly_neg(mem, x), most)));
}

/* A decision diagram of the sorted rows, from `column` on. Neighbouring values with the same rest
 * become an interval. */
static const formula *diagram(arena *mem, formula_set *known, variables pre, const row *rows,
                              size_t count, size_t column) {
  if (column == pre.len || !count)
    return formula_constant(count > 0);
  formulas cases = {0};
  const formula *rest = NULL;
  rational least = rational_of(0), most = least;
  for (size_t first = 0, end = 0; first <= count; first = end + (first == count)) {
    while (end < count && rational_equal(rows[end].values[column], rows[first].values[column]))
      end++;
    const formula *next =
        first < count ? diagram(mem, known, pre, rows + first, end - first, column + 1) : NULL;
    bool adjacent = next == rest && variable_domain(pre.at[column]) != DOMAIN_REAL &&
                    rational_is_one(rational_sub(mem, rows[first].values[column], most));
    if (rest && !adjacent)
      PUSH(mem, cases,
           shared(mem, known, formula_and(mem, between(mem, pre.at[column], least, most), rest)));
    if (!(rest = next))
      break;
    most = rows[first].values[column];
    least = adjacent ? least : most;
  }
  return shared(mem, known, formula_any(mem, cases));
}

static formulas states_of(arena *mem, const exploration *x, size_t p) {
  variables pre = x->system->predicates.at[p].pre;
  VECTOR(row) rows = {0};
  assert(x->steps.at || !x->states[p].len);
  FOR_EACH (i, x->states[p])
    PUSH(mem, rows, (row){x->steps.at[*i].values, pre.len});
  SORT(rows, by_values);
  formulas lemmas = {0};
  for (size_t i = 0; rows.len && i < pre.len; i++) {
    rational least = rows.at[0].values[i], most = least;
    FOR_EACH (r, rows) {
      least = rational_compare(r->values[i], least) < 0 ? r->values[i] : least;
      most = rational_compare(r->values[i], most) > 0 ? r->values[i] : most;
    }
    PUSH(mem, lemmas, between(mem, pre.at[i], least, most));
  }
  PUSH(mem, lemmas, diagram(mem, &(formula_set){0}, pre, rows.at, rows.len, 0));
  return lemmas;
}

static void explore(arena *mem, void *data) {
  const engine *e = data;
  const horn_system *s = e->system;
  exploration x = {.mem = mem, .system = s, .states = NEW_ARRAY(mem, indices, s->predicates.len)};
  size_t widest = 1;
  FOR_EACH (c, s->clauses)
    widest = larger(widest, (*c)->body.len);
  size_t *premises = NEW_ARRAY(mem, size_t, widest);
  bool going = true;
  FOR_EACH (c, s->clauses)
    going = going && ((*c)->body.len || apply(&x, *c, premises, 0, NONE));
  for (size_t next = 0; going && next < x.steps.len; next++) {
    size_t p = x.steps.at[next].clause->head;
    PUSH(mem, x.states[p], next);
    FOR_EACH (c, s->using[p])
      going = going && apply(&x, *c, premises, 0, next);
  }
  engine_note(mem, e, "visited %zu states%s", x.steps.len, going ? ", which are all" : "");
  if (has_goal(&x))
    engine_tell(mem, e,
                (engine_report){.kind = REPORT_TRACE, .steps = trace_trimmed(mem, x.steps)});
  lemma_sets model = NEW_ARRAY(mem, formulas, s->predicates.len);
  for (size_t p = 0; going && p < system_goal(s); p++)
    model[p] = states_of(mem, &x, p);
  if (going)
    engine_tell_witness(mem, e, model);
}

/* Facts are worth less time than a verdict, and do not depend on the queries. */
static void run_explore(arena *mem, engine *e) {
  enum { FACTS_MS = 30 };
  uint64_t ticks = tuned_ticks(mem, TUNE_stage_time);
  arena *own = arena_open(mem);
  if (e->purpose == PURPOSE_VERDICT) {
    explore(own, e);
  } else {
    horn_system program = system_without_queries(mem, e->system);
    e->system = arena_copy(mem, &program, sizeof program);
    attempt_within(own, milliseconds(FACTS_MS), explore, e);
    ticks /= 2;
  }
  arena_close(own);
  engine_run_stage(mem, e, TUNE_images, ticks, images_offer, e);
}

const engine_kind explore_engine = {.applies = engine_wants_bounds, .run = run_explore};

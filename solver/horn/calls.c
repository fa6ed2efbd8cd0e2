#include "solver/horn/calls.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"

/* The formula_size past which a predicate is marked as too large. */
enum { LARGEST_MEANING = 20000 };

typedef struct {
  arena *mem;
  const horn_system *system;
  call_meanings given;
  const component **cycles; /* by predicate; NULL if it is on none */
  const formula **meanings; /* NULL until one is asked for */
} resolver;

static const formula *meaning_of(resolver *r, size_t p);

/* Each call gets its own copy of the callee's local variables. A clause's only premise is no call;
 * if it is never derived, it is just dead code. */
static const formula *meaning_at(resolver *r, const clause *c, const call *use) {
  const formula *meaning = meaning_of(r, use->predicate);
  call_marks *marks = &r->given.marks[use->predicate];
  marks->never_returns |= c->body.len > 1 && formula_is_false(meaning) && !r->given.is_exact;
  return formula_instance(r->mem, meaning, use->parameters, use->arguments);
}

static const formula *clauses_of(resolver *r, size_t p) {
  arena *mem = r->mem;
  const predicate *self = &r->system->predicates.at[p];
  formulas cases = {0};
  FOR_EACH (c, r->system->deriving[p]) {
    formulas parts = {0};
    PUSH(mem, parts, (*c)->constraint);
    FOR_EACH (use, (*c)->body)
      PUSH(mem, parts, meaning_at(r, *c, use));
    const formula *derived = formula_instance(mem, formula_all(mem, parts), self->post, self->pre);
    PUSH(mem, cases, formula_simplify_in_lirr(mem, derived, self->pre));
  }
  return formula_any(mem, cases);
}

static const formula *known_of(const resolver *r, const formula *const *proved, size_t p) {
  return proved ? proved[p] : formula_constant(!r->given.is_exact);
}

static const formula *meaning_of(resolver *r, size_t p) {
  work(r->mem, 2);
  if (r->meanings[p])
    return r->meanings[p];
  call_marks *marks = &r->given.marks[p];
  const formula *exact = r->cycles[p] ? NULL : clauses_of(r, p);
  if (exact && formula_size(r->mem, exact) <= LARGEST_MEANING)
    return r->meanings[p] = exact;
  marks->needs_proof = true;
  marks->is_too_large |= exact != NULL;
  return r->meanings[p] = known_of(r, r->given.proved, p);
}

static bool is_within_cycle(const resolver *r, const clause *c, const call *use) {
  return r->cycles[c->head] && r->cycles[c->head] == r->cycles[use->predicate];
}

/* Whether some clause has p as its only premise from their cycle. */
static bool continues_alone(const resolver *r, size_t p) {
  FOR_EACH (c, r->system->using[p]) {
    bool is_alone = r->cycles[(*c)->head] == r->cycles[p];
    FOR_EACH (use, (*c)->body)
      is_alone &= use->predicate == p || !is_within_cycle(r, *c, use);
    if (is_alone)
      return true;
  }
  return false;
}

static bool is_result(const resolver *r, const clause *c, const call *premise) {
  bool has_caller = false;
  FOR_EACH (use, c->body)
    has_caller |= use->predicate != premise->predicate && is_within_cycle(r, c, use) &&
                  continues_alone(r, use->predicate);
  return has_caller && !continues_alone(r, premise->predicate);
}

/* A second premise of the step's own predicate is no call. */
static const formula *premise_of_step(resolver *r, const clause *c, const call *start,
                                      const call *use) {
  size_t p = use->predicate;
  if (p == start->predicate && r->given.assumed)
    return at_call(r->mem, use, r->given.assumed[p]);
  if (p == start->predicate)
    return formula_constant(use == start || !r->given.is_exact);
  if (!is_within_cycle(r, c, use))
    return meaning_at(r, c, use);
  r->given.marks[p].is_called_within = r->given.marks[c->head].calls_within = true;
  return at_call(r->mem, use, known_of(r, r->given.proved_within, p));
}

static const clause *step_from(resolver *r, const clause *c, const call *start) {
  arena *mem = r->mem;
  if (c->body.len == 1 && !r->given.assumed)
    return c;
  formulas parts = {0};
  PUSH(mem, parts, c->constraint);
  FOR_EACH (use, c->body)
    PUSH(mem, parts, premise_of_step(r, c, start, use));
  variables post = r->system->predicates.at[c->head].post;
  variables ends = variables_join(mem, start->parameters, post);
  clause *step = NEW(mem, clause);
  step->head = c->head;
  PUSH(mem, step->body,
       (call){.predicate = start->predicate,
              .parameters = start->parameters,
              .arguments = start->parameters});
  const formula *whole = formula_instance(mem, formula_all(mem, parts),
                                          variables_join(mem, start->arguments, post), ends);
  step->constraint = formula_simplify_in_lirr(mem, whole, ends);
  return step;
}

horn_system calls_resolved(arena *mem, const horn_system *s, call_meanings meanings) {
  resolver r = {.mem = mem,
                .system = s,
                .given = meanings,
                .cycles = forest_cycles(mem, s),
                .meanings = NEW_ARRAY(mem, const formula *, s->predicates.len)};
  clauses steps = {0};
  FOR_EACH (c, s->clauses)
    FOR_EACH (use, (*c)->body)
      if (meanings.members[(*c)->head] && meanings.members[use->predicate] &&
          is_within_cycle(&r, *c, use) && (meanings.starts_from_results || !is_result(&r, *c, use)))
        PUSH(mem, steps, step_from(&r, *c, use));
  return system_with(mem, s, steps);
}

#include "solver/horn/calls.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"

/* The formula_size past which a predicate is marked as too large. */
enum { LARGEST_MEANING = 20000 };

typedef struct {
  arena *mem;
  const horn_system *system;
  const component *loop;
  call_meanings given;
  bool *is_on_cycle;
  const formula **meanings; /* NULL until one is asked for */
} resolver;

call_meanings calls_unknown(arena *mem, const horn_system *s) {
  return (call_meanings){.needs_proof = NEW_ARRAY(mem, bool, s->predicates.len),
                         .is_too_large = NEW_ARRAY(mem, bool, s->predicates.len),
                         .is_undefined = NEW_ARRAY(mem, bool, s->predicates.len)};
}

static const formula *meaning_of(resolver *r, size_t p);

/* Each call gets its own copy of the callee's local variables. */
static const formula *meaning_at(resolver *r, const call *use) {
  return formula_instance(r->mem, meaning_of(r, use->predicate), use->parameters, use->arguments);
}

static const formula *clauses_of(resolver *r, size_t p) {
  arena *mem = r->mem;
  const predicate *self = &r->system->predicates.at[p];
  formulas cases = {0};
  FOR_EACH (c, r->system->deriving[p]) {
    formulas parts = {0};
    PUSH(mem, parts, (*c)->constraint);
    FOR_EACH (use, (*c)->body)
      PUSH(mem, parts, meaning_at(r, use));
    const formula *derived = formula_instance(mem, formula_all(mem, parts), self->post, self->pre);
    PUSH(mem, cases, formula_simplify_in_lirr(mem, derived, self->pre));
  }
  return formula_any(mem, cases);
}

static const formula *meaning_of(resolver *r, size_t p) {
  work(r->mem, 2);
  if (r->meanings[p])
    return r->meanings[p];
  r->given.is_undefined[p] |= !r->system->deriving[p].len;
  const formula *exact = r->is_on_cycle[p] ? NULL : clauses_of(r, p);
  if (exact && formula_size(r->mem, exact) <= LARGEST_MEANING)
    return r->meanings[p] = exact;
  r->given.needs_proof[p] = true;
  r->given.is_too_large[p] |= exact != NULL;
  return r->meanings[p] =
             r->given.proved ? r->given.proved[p] : formula_constant(!r->given.is_exact);
}

static bool is_in_loop(const resolver *r, size_t p) { return set_has(&r->loop->member_set, p); }

/* Whether some clause of the loop has p as its only premise from the loop. */
static bool continues_alone(const resolver *r, size_t p) {
  FOR_EACH (c, r->system->using[p]) {
    bool is_alone = is_in_loop(r, (*c)->head);
    FOR_EACH (use, (*c)->body)
      is_alone &= use->predicate == p || !is_in_loop(r, use->predicate);
    if (is_alone)
      return true;
  }
  return false;
}

/* Some front ends pass the caller's state into a procedure, so that the procedure is on the loop's
 * cycle. Its result is then a premise beside the caller's state, and never one on its own. */
static bool is_result_of_call(const resolver *r, const clause *c, const call *premise) {
  bool has_caller = false;
  FOR_EACH (use, c->body)
    has_caller |= use->predicate != premise->predicate && is_in_loop(r, use->predicate) &&
                  continues_alone(r, use->predicate);
  return has_caller && !continues_alone(r, premise->predicate);
}

/* A second premise of the same predicate is no call: a summary ignores the loop's initial states.
 */
static const clause *step_from(resolver *r, const clause *c, const call *start) {
  arena *mem = r->mem;
  formulas parts = {0};
  PUSH(mem, parts, c->constraint);
  FOR_EACH (use, c->body) {
    if (use->predicate != start->predicate)
      PUSH(mem, parts, meaning_at(r, use));
    else if (r->given.assumed)
      PUSH(mem, parts, at_call(mem, use, r->given.assumed[use->predicate]));
    else if (use != start && r->given.is_exact)
      PUSH(mem, parts, formula_constant(false));
  }
  if (c->body.len == 1 && parts.len == 1)
    return c;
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

static horn_system steps_of(resolver *r, bool skips_results) {
  clauses steps = {0};
  FOR_EACH (c, r->system->clauses)
    FOR_EACH (use, (*c)->body)
      if (is_in_loop(r, (*c)->head) && is_in_loop(r, use->predicate) &&
          !(skips_results && is_result_of_call(r, *c, use)))
        PUSH(r->mem, steps, step_from(r, *c, use));
  return system_with(r->mem, r->system, steps);
}

horn_system calls_resolved(arena *mem, const horn_system *s, const component *loop,
                           call_meanings meanings) {
  resolver r = {.mem = mem,
                .system = s,
                .loop = loop,
                .given = meanings,
                .is_on_cycle = NEW_ARRAY(mem, bool, s->predicates.len),
                .meanings = NEW_ARRAY(mem, const formula *, s->predicates.len)};
  components forest = forest_of(mem, s);
  FOR_EACH (c, forest)
    FOR_EACH (p, (*c)->members)
      r.is_on_cycle[*p] = (*c)->is_loop;
  horn_system steps = steps_of(&r, true);
  /* A predicate of the procedure itself is reached again only through the procedure's result. */
  bool is_loop = forest_loop_at(mem, &steps, forest_of(mem, &steps), loop->header) != NULL;
  return is_loop ? steps : steps_of(&r, false);
}

#include "solver/script/commands/inquiry.h"

#include "solver/theory/definitions.h"
#include "solver/theory/quantified/quantifiers.h"
#include "solver/view/cells.h"

static bool is_formula(const declaration *d) {
  return d && d->kind == DECLARED_MACRO && d->range == &bool_sort;
}

static bool is_transition(const declaration *d) {
  if (!d || !is_formula(d) || d->domain.len % 2)
    return false;
  for (size_t i = 0, half = d->domain.len / 2; i < half; i++)
    if (d->domain.at[i] != d->domain.at[half + i])
      return false;
  return true;
}

/* An ideal that is printed is the whole ideal. */
static void require_whole(const lowering *l) {
  if (l->cut_short)
    too_large(l->mem, "a formula applies unknown functions or reads arrays too many times");
}

static abstraction views_for(inquiry *q, const problem *p, rules all) {
  bool invariant = q->request->kind == COMMAND_GET_INVARIANT;
  view_request views = view_plain(q->mem, &q->store, p, all, invariant);
  cells_add(&views, invariant ? CELLS_NAMED : CELLS_KEPT);
  abstraction a = views.abstraction;
  a.hides_bits = !invariant; /* each bit would double the cases of an ideal */
  a.wrapping = q->request->op.modular ? WRAP_ANY : invariant ? WRAP_WORDS : WRAP_NONE;
  return a;
}

/* Whether the loops are also to be read with `mod` as a wrap, beside their plain reading. */
static bool wants_wraps_too(const inquiry *q) {
  return q->request->kind != COMMAND_GET_INVARIANT && request_methods(q->request).most.modular &&
         !q->request->op.modular;
}

static const horn_system *if_it_wraps_more(arena *mem, horn_system wrapped,
                                           const horn_system *plain) {
  return wrapped.moduli.len > plain->moduli.len ? arena_copy(mem, &wrapped, sizeof wrapped) : NULL;
}

void inquiry_build_system(inquiry *q) {
  FOR_EACH (r, q->rules)
    if (r->is_weakened && r->head && q->request->kind != COMMAND_GET_INVARIANT)
      fail(q->mem, q->job->problem.assertions.at[r->assertion].where,
           "a premise under a universal quantifier is no step of a loop");
  abstraction views = views_for(q, &q->job->problem, q->rules);
  q->system = system_of_rules(q->mem, &q->store, &q->job->problem, q->rules, &views, NULL);
  FOR_EACH (c, q->system.clauses)
    if (q->request->kind != COMMAND_GET_INVARIANT && (*c)->head != system_goal(&q->system))
      require_whole((*c)->lowering);
  q->forest = forest_of(q->mem, &q->system);
  views.wrapping = WRAP_ANY;
  if (wants_wraps_too(q))
    q->wrapped = if_it_wraps_more(
        q->mem, system_of_rules(q->mem, &q->store, &q->job->problem, q->rules, &views, &q->system),
        &q->system);
}

/* The headers of the loops, then the definitions that relate two states. */
static declarations loops_of(inquiry *q) {
  components loops = {0};
  forest_loops(q->mem, q->forest, &loops);
  declarations all = {0};
  FOR_EACH (loop, loops)
    PUSH(q->mem, all, q->system.predicates.at[(*loop)->header].declaration);
  FOR_EACH (d, q->job->problem.declared)
    if (is_transition(*d) && (*d)->domain.len && !loops.len && !has_universal(q->mem, (*d)->body))
      PUSH(q->mem, all, *d);
  return all;
}

_Noreturn void inquiry_not_found(inquiry *q, const char *what, declarations choices) {
  enum { MOST_LISTED = 12 };
  const request *r = q->request;
  text list = {.mem = q->mem};
  spelling guess = {.word = r->name};
  for (size_t i = 0; i < choices.len; i++) {
    spelling_offer(&guess, choices.at[i]->name);
    if (i <= MOST_LISTED)
      text_format(&list, "%s%.40s", i ? ", " : "", i < MOST_LISTED ? choices.at[i]->name : "...");
  }
  const char *why =
      !r->target ? "is not declared"
      : is_formula(r->target) && r->kind != COMMAND_GET_INVARIANT
          ? "is not a loop, which needs a pre-state and then a post-state of the same sorts"
      : r->target->kind == DECLARED_MACRO && r->kind != COMMAND_GET_INVARIANT
          ? "is not Boolean"
          : arena_format(q->mem, "is not a %s", what);
  if (!choices.len)
    fail(q->mem, r->name_at, "%.80s %s; there are no %ss", r->name, why, what);
  fail(q->mem, r->name_at, "%.80s %s; the %ss are: %s%s", r->name, why, what, list.at,
       r->target ? "" : spelling_hint(q->mem, &guess));
}

/* The one rule of a predicate that has the definition as its step, or else as its query. */
static rule rule_of_definition(inquiry *q, const declaration *d, size_t size) {
  arena *mem = q->mem;
  declaration *state = NEW(mem, declaration);
  *state = (declaration){.kind = DECLARED_RELATION,
                         .name = d->name,
                         .domain = {.at = d->domain.at, .len = size},
                         .range = &bool_sort};
  rule r = {.variables = d->parameters};
  PUSH(mem, r.body, term_apply(&q->store, state, (terms){d->parameters.at, size, 0}, &bool_sort));
  PUSH(mem, r.constraints, d->body);
  if (size < d->parameters.len)
    r.head = term_apply(&q->store, state, (terms){.at = d->parameters.at + size, .len = size},
                        &bool_sort);
  return r;
}

static abstraction views_of_definition(inquiry *q, const declaration *d, size_t size) {
  arena *mem = q->mem;
  rule r = rule_of_definition(q, d, size);
  problem alone = {0};
  PUSH(mem, alone.declared, r.body.at[0]->declaration);
  abstraction a = views_for(q, &alone, (rules){.at = &r, .len = 1});
  terms of_state = {0}; /* a declared constant may change at each iteration */
  FOR_EACH (view, a.sets->views)
    if (!((*view)->contents & DEPENDENCIES))
      PUSH(mem, of_state, *view);
  a.sets->views = of_state;
  return a;
}

/* One predicate, with the relation as its only clause. */
static horn_system system_of_relation(arena *mem, const relation *body, view_set views,
                                      const lowering *l) {
  horn_system s = {.moduli = body->moduli};
  PUSH(mem, s.predicates, (predicate){NULL, body->pre, body->post, views});
  PUSH(mem, s.predicates, (predicate){0});
  clause *c = NEW(mem, clause);
  *c = (clause){.constraint = body->formula, .lowering = l};
  PUSH(mem, c->body, (call){0, body->pre, body->pre});
  clauses alone = {0};
  PUSH(mem, alone, c);
  return system_with(mem, &s, alone);
}

/* Gives the subject's body its formula and its moduli. */
static const lowering *lower_definition(inquiry *q, const declaration *d, const abstraction *views,
                                        subject *s) {
  arena *mem = q->mem;
  const term *body = d->body;
  lowering *l = NEW(mem, lowering);
  *l = (lowering){.mem = mem,
                  .store = &q->store,
                  .definitions = definitions_in(mem, &q->store, (terms){.at = &body, .len = 1},
                                                (definition_style){0}),
                  .signs = views->signs,
                  .wrapping = views->wrapping,
                  .hides_bits = true};
  variables all = variables_join(mem, s->body.pre, s->body.post);
  for (size_t i = 0; i < s->numbers.len; i++)
    if (s->numbers.at[i]->op == OP_VARIABLE)
      lower_bind(l, s->numbers.at[i], all.at[i]);
  formulas parts = {0};
  for (size_t i = 0; i < s->numbers.len; i++)
    PUSH(mem, parts, lower_equals(l, all.at[i], s->numbers.at[i]));
  PUSH(mem, parts, lower_formula(l, body));
  s->body.formula = lower_finish(l, formula_all(mem, parts));
  s->body.moduli = (rationals){0};
  rationals_merge(mem, &s->body.moduli, l->moduli);
  require_whole(l);
  return l;
}

static subject subject_of_definition(inquiry *q, const declaration *d, bool as_loop) {
  arena *mem = q->mem;
  if (has_universal(mem, d->body))
    fail(mem, q->job->where,
         "%.80s has a universal quantifier; only existential ones are supported", d->name);
  size_t size = as_loop ? d->parameters.len / 2 : d->parameters.len;
  abstraction views = views_of_definition(q, d, size);
  subject s = {.name = d->name, .declaration = d, .parameters = d->parameters, .is_relation = true};
  for (size_t first = 0; first < d->parameters.len; first += size) {
    terms numbers = views_at(mem, &q->store, views.sets,
                             (terms){.at = d->parameters.at + first, .len = size}, NULL);
    APPEND(mem, s.numbers, numbers);
    FOR_EACH (t, numbers)
      PUSH(mem, *(first ? &s.body.post : &s.body.pre),
           variable_fresh(mem, sort_domain((*t)->sort)));
  }
  const lowering *l = lower_definition(q, d, &views, &s);
  if (!as_loop)
    return s;
  loop_program *p = &s.program;
  p->steps = system_of_relation(mem, &s.body, *views.sets, l);
  p->loop = forest_loop_at(mem, &p->steps, forest_of(mem, &p->steps), 0);
  horn_system exact = system_exact(mem, &p->steps);
  p->exact = arena_copy(mem, &exact, sizeof exact);
  if (wants_wraps_too(q)) {
    subject wrapped = s;
    views.wrapping = WRAP_ANY;
    l = lower_definition(q, d, &views, &wrapped);
    p->wrapped =
        if_it_wraps_more(mem, system_of_relation(mem, &wrapped.body, *views.sets, l), &p->steps);
  }
  return s;
}

static subject subject_named(inquiry *q, const declaration *d) {
  command_kind kind = q->request->kind;
  bool needs_loop = kind != COMMAND_GET_CONE && kind != COMMAND_GET_VANISHING_IDEAL;
  if (needs_loop ? is_transition(d) : is_formula(d))
    return subject_of_definition(q, d, needs_loop);
  size_t p = d ? system_find(&q->system, d) : NONE;
  const component *loop = p == NONE ? NULL : forest_loop_at(q->mem, &q->system, q->forest, p);
  if (!loop)
    inquiry_not_found(q, "loop", loops_of(q));
  subject s = {
      .name = d->name,
      .declaration = d,
      .parameters = predicate_parameters(q->mem, &q->store, q->rules, d),
      .body = {.pre = q->system.predicates.at[p].pre, .post = q->system.predicates.at[p].post},
      .program.loop = loop};
  for (size_t i = 0; i < d->domain.len; i++)
    PUSH(q->mem, s.parameters,
         term_variable(&q->store, arena_format(q->mem, "%s'", s.parameters.at[i]->name),
                       d->domain.at[i]));
  for (size_t side = 0; side < 2 && d->domain.len; side++)
    APPEND(q->mem, s.numbers,
           views_at(q->mem, &q->store, &q->system.predicates.at[p].views,
                    (terms){s.parameters.at + side * d->domain.len, d->domain.len, 0}, NULL));
  return s;
}

subjects inquiry_subjects(inquiry *q) {
  const request *r = q->request;
  declarations targets = r->name ? (declarations){0} : loops_of(q);
  if (r->name)
    PUSH(q->mem, targets, r->target);
  subjects all = {0};
  FOR_EACH (d, targets) {
    PUSH(q->mem, all, subject_named(q, *d));
    LAST(all).taken = q->job->problem.declared;
  }
  return all;
}

static bool is_in_loop(const inquiry *q, const subject *s, const term *atom) {
  return set_has(&s->program.loop->member_set, system_find(&q->system, atom->declaration));
}

rules inquiry_steps(inquiry *q, const subject *s, const declaration **header) {
  rules steps = {0};
  if (s->is_relation) {
    rule r = rule_of_definition(q, s->declaration, s->parameters.len / 2);
    while (r.constraints.at[0]->op == OP_EXISTS)
      r.constraints.at[0] = LAST(*r.constraints.at[0]);
    *header = r.body.at[0]->declaration;
    if (r.head)
      PUSH(q->mem, steps, r);
    return steps;
  }
  *header = s->declaration;
  FOR_EACH (r, q->rules)
    FOR_EACH (premise, r->body)
      if (r->head && is_in_loop(q, s, r->head) && is_in_loop(q, s, *premise))
        PUSH(q->mem, steps,
             (rule){.body = {.at = premise, .len = 1},
                    .constraints = r->constraints,
                    .head = r->head});
  return steps;
}

/* An answer that brings a helper is a list too. */
void inquiry_publish(inquiry *q, function_texts answers) {
  bool infix = q->job->options.infix;
  arena *scratch = arena_open(q->mem);
  text out = {.mem = q->job->worker.keep}, brought = {.mem = scratch};
  table seen = {0};
  for (size_t i = 0; !infix && i < answers.len; i++)
    print_helpers(&brought, answers.at[i].body, &seen, false, "");
  bool is_list = !q->request->name || q->request->kind == COMMAND_GET_CLOSED_FORM || brought.len;
  arena_close(scratch);
  const char *indent = is_list && !infix ? "  " : "";
  table helpers = {0};
  if (is_list)
    print_list_open(&out, infix);
  FOR_EACH (f, answers) {
    for (size_t i = 0; !infix && i <= f->meanings.len; i++)
      print_helpers(&out, i ? f->meanings.at[i - 1] : f->body, &helpers, false, indent);
    print_function_text(&out, f, infix, indent);
  }
  if (is_list)
    print_list_close(&out, infix);
  q->so_far.response = text_string(&out);
  q->job->result = arena_copy(out.mem, &q->so_far, sizeof q->so_far);
}

void inquiry_publish_complete_degree(inquiry *q, size_t degree) {
  q->so_far.complete_degree = degree == NONE ? 0 : degree;
  q->job->result = arena_copy(q->job->worker.keep, &q->so_far, sizeof q->so_far);
}

#include "solver/script/commands/strengthen.h"

#include "parser/print.h"
#include "solver/horn/cell_views.h"
#include "solver/script/commands/invariants.h"

static void find_invariants(arena *mem, void *data) {
  job *j = data;
  term_store *store = NEW(mem, term_store);
  store->mem = mem;
  rules all = rules_of(mem, store, &j->problem);
  abstraction views = usual_views(mem, store, &j->problem, all, true, CELLS_NAMED);
  horn_system system = system_of_rules(mem, store, &j->problem, all, &views);
  reduction reduced = reduction_of(mem, &system, NULL);
  bool linear = j->options.strengthen == STRENGTHEN_LINEAR;
  double end = j->limits.deadline;
  portfolio_task task = {.rules = all,
                         .reduction = &reduced,
                         .choice = (engine_choice)j->options.engine,
                         .linear_models = linear,
                         .deadline = end > 0 ? end - 0.05 * (end - clock_now()) : 0};
  portfolio_result r = job_solve(mem, j, task);
  /* Products that have not settled a linear problem slow the next solver down. */
  linear |= system_degree(&system) <= 1;
  for (size_t p = 0; r.verdict == VERDICT_UNKNOWN && p < system_goal(&system); p++)
    if (r.facts[p].len && reduced.system.deriving[p].len)
      PUSH(mem, r.model,
           facts_definition(mem, store, all, &system.predicates.at[p], r.facts[p], linear));
  j->result = arena_copy(mem, &r.model, sizeof r.model);
}

typedef struct {
  arena *mem;
  term_store store;
  const table *invariants;
  terms variables, constraints;
} clause_text;

/* The format wants variables as arguments, and distinct ones in the head. */
static const term *with_variables(clause_text *c, const term *application, bool distinct) {
  terms arguments = {0};
  table used = {0};
  FOR_EACH (argument, *application) {
    const term *v = *argument;
    if (v->op != OP_VARIABLE || (distinct && !set_add(c->mem, &used, id_of(v)))) {
      v = term_variable(&c->store, v->op == OP_VARIABLE ? v->name : "v", v->sort);
      PUSH(c->mem, c->variables, v);
      PUSH(c->mem, c->constraints, term_binary(&c->store, OP_EQUAL, &bool_sort, v, *argument));
    }
    PUSH(c->mem, arguments, v);
  }
  const definition *d = distinct ? NULL : map_get(c->invariants, id_of(application->declaration));
  if (d && d->body->op != OP_TRUE)
    PUSH(c->mem, c->constraints,
         term_substitute(c->mem, &c->store, d->body, d->parameters, arguments));
  return term_apply(&c->store, application->declaration, arguments, &bool_sort);
}

static void add_conjuncts(arena *mem, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (t->op == OP_TRUE || !set_add(mem, seen, id_of(t)))
    return;
  if (t->op != OP_AND)
    PUSH(mem, *found, t);
  for (size_t i = 0; t->op == OP_AND && i < t->len; i++)
    add_conjuncts(mem, t->at[i], seen, found);
}

static void print_rule(text *out, const rule *r, const table *invariants) {
  arena *mem = out->mem;
  clause_text c = {.mem = mem, .store.mem = mem, .invariants = invariants};
  APPEND(mem, c.variables, r->variables);
  APPEND(mem, c.constraints, r->constraints);
  terms body = {0};
  FOR_EACH (application, r->body)
    PUSH(mem, body, with_variables(&c, *application, false));
  const term *head = r->head ? with_variables(&c, r->head, true) : term_bool(&c.store, false);
  table seen = {0};
  terms conjuncts = {0};
  FOR_EACH (t, c.constraints)
    add_conjuncts(mem, *t, &seen, &conjuncts);
  const term *constraint = term_fold(&c.store, OP_AND, &bool_sort, conjuncts);
  if (!c.variables.len) /* the format has no clause without a quantifier */
    PUSH(mem, c.variables, term_variable(&c.store, "unused", &bool_sort));
  printer p = {.out = out};
  printer_reserve(&p, head);
  printer_reserve(&p, constraint);
  FOR_EACH (application, body)
    printer_reserve(&p, *application);
  text_add(out, "(assert (forall ");
  print_binders(&p, c.variables);
  text_add(out, body.len ? "\n  (=> (and " : "\n  (=> ");
  FOR_EACH (application, body) {
    print_term(&p, *application);
    text_add(out, " ");
  }
  print_shared(&p, constraint);
  text_add(out, body.len ? ")\n      " : "\n      ");
  print_term(&p, head);
  text_add(out, ")))\n");
}

static void print_script(text *out, const idealhorn *s, const problem *p, definitions found) {
  arena *mem = out->mem;
  text_add(out, s->scripts ? "(reset)\n(set-logic HORN)\n" : "(set-logic HORN)\n");
  sort_declarations declared_sorts = signature_sorts(mem, s->stack.signature);
  print_sort_declarations(out, declared_sorts.at, declared_sorts.len);
  FOR_EACH (d, p->declared)
    if ((*d)->kind <= DECLARED_RELATION) {
      print_declaration(out, *d);
      text_add(out, "\n");
    }
  table invariants = {0};
  FOR_EACH (d, found)
    map_put(mem, &invariants, id_of(d->declaration), d);
  term_store store = {.mem = mem};
  rules all = rules_of(mem, &store, p);
  FOR_EACH (r, all) {
    text line = {.mem = arena_open(mem)};
    print_rule(&line, r, &invariants);
    text_bytes(out, line.at, line.len);
    arena_close(line.mem);
  }
  text_add(out, "(check-sat)\n");
}

void command_strengthen(arena *mem, idealhorn *s, position where, assertions extra, bool is_query) {
  if (s->stack.now.damaged)
    fail(mem, where, "no script is written, because an assertion or declaration has failed");
  job *j = job_new(mem, s, where);
  APPEND(j->input, j->problem.assertions, extra);
  j->problem.ends_in_query = is_query;
  bool has_functions = false;
  FOR_EACH (a, j->problem.assertions)
    has_functions |= a->term->contents & HAS_FUNCTION;
  if (has_functions && !problem_is_horn(mem, &j->problem))
    fail(mem, where, "no assertion has a predicate, so there are no Horn clauses to strengthen");
  /* The script's logic is HORN, which would make predicates of them. */
  FOR_EACH (d, j->problem.declared)
    if ((*d)->kind == DECLARED_FUNCTION && (*d)->range == &bool_sort &&
        !is_predicate(&j->problem, *d))
      fail(mem, where,
           "%.80s is no predicate here, so these are not Horn clauses; use (set-logic HORN)",
           (*d)->name);
  stop_reason stop = job_run(j, find_invariants, "strengthen");
  if (stop == STOP_ERROR || stop == STOP_INTERRUPTED)
    job_fail(mem, j, stop);
  s->limits.memory =
      0; /* a filter must pass its input on, even if the search has used up the limit */
  text out = {.mem = mem};
  print_script(&out, s, &j->problem, stop ? (definitions){0} : *(const definitions *)j->result);
  s->scripts++;
  session_flush(s, &out);
}

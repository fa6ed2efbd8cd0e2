#include "solver/script/commands/hints.h"

#include "parser/elaborate.h"
#include "parser/print.h"
#include "solver/script/commands/verdict.h"
#include "solver/script/job.h"

/* For the conjuncts that the verdict's search has left open. */
enum { STATUS_MS = 3000 };

static void require_sorts(arena *mem, const definition *d, position where) {
  const char *name = d->declaration->name;
  sorts wanted = d->declaration->domain;
  if (d->parameters.len != wanted.len)
    fail(mem, where, "%.80s takes %zu argument%s, not %zu", name, wanted.len,
         wanted.len == 1 ? "" : "s", d->parameters.len);
  for (size_t i = 0; i < wanted.len; i++)
    if (!sort_equal(d->parameters.at[i]->sort, wanted.at[i]))
      fail(mem, where, "argument %zu of %.80s has sort %.100s, not %.100s", i + 1, name,
           sort_string(mem, wanted.at[i]), sort_string(mem, d->parameters.at[i]->sort));
  if (d->body->sort != &bool_sort)
    fail(mem, where, "a hint for %.80s must have sort Bool", name);
}

/* A variable of declare-var would be a different one in each clause. */
void hint_require_fit(arena *mem, const idealhorn *s, const definition *d, position where) {
  require_sorts(mem, d, where);
  table bound = {0};
  terms open = {0}, parts = {0};
  FOR_EACH (v, d->parameters)
    set_add(mem, &bound, id_of(*v));
  term_free_variables(mem, d->body, &bound, &open);
  if (open.len || (d->body->contents & HAS_HIDDEN_VARIABLE))
    fail(mem, where, "a hint cannot use %.80s, which is from declare-var; make it a parameter",
         open.len ? open.at[0]->name : "a variable in a recursive function");
  problem so_far = stack_reading(&s->stack);
  if (d->body->contents & HAS_RELATION)
    term_dependencies(mem, d->body, &(table){0}, &parts);
  FOR_EACH (t, parts)
    if ((*t)->op == OP_APPLY && is_predicate(&so_far, (*t)->declaration))
      fail(mem, where, "a hint cannot apply the predicate %.80s", (*t)->declaration->name);
}

static const declaration *predicate_named(arena *mem, const idealhorn *s, const sexpr *e) {
  const symbol *name = sexpr_symbol(mem, e, "the name of a predicate");
  problem so_far = stack_reading(&s->stack);
  if (name->declaration && is_predicate(&so_far, name->declaration))
    return name->declaration;
  spelling guess = {.word = name->name};
  declarations all = signature_declarations(mem, s->stack.signature);
  FOR_EACH (d, all)
    if (is_predicate(&so_far, *d))
      spelling_offer(&guess, (*d)->name);
  fail(mem, e->where, "%.80s is not %s%s", name->name,
       name->declaration ? "a predicate" : "declared", spelling_hint(mem, &guess));
}

void command_suggest(arena *mem, idealhorn *s, const sexpr *e) {
  signature *names = s->stack.signature;
  definition d = {.declaration = predicate_named(mem, s, &e->at[1])};
  size_t mark = signature_mark(names);
  APPEND(s->stack.mem, d.parameters, elaborate_binders(mem, names, &e->at[2]));
  d.body = elaborate_as(mem, names, &e->at[3], &bool_sort);
  signature_unbind(names, mark);
  hint_require_fit(mem, s, &d, e->where);
  PUSH(s->stack.mem, s->stack.hints, d);
}

/* That the conjunct holds of each reachable state. */
static assertion query_for(term_store *store, const definition *d, position where) {
  const term *state = term_apply(store, d->declaration, d->parameters, &bool_sort);
  return (assertion){.term = term_binary(store, OP_IMPLIES, &bool_sort, state, d->body),
                     .where = where};
}

static const char *status_of(const search_record *r, size_t place) {
  for (size_t i = 0; r && i < r->query_count; i++)
    if (r->queries[i].assertion == place && r->queries[i].result)
      return r->queries[i].result == SATISFIABLE ? "proved" : "refuted";
  return "open";
}

static void print_status(text *out, const definition *d, const char *status) {
  printer p = {.out = out};
  printer_reserve(&p, d->body);
  FOR_EACH (v, d->parameters)
    printer_name(&p, *v);
  text_add(out, "(");
  print_symbol(out, d->declaration->name);
  text_add(out, " ");
  print_shared(&p, d->body);
  text_format(out, " %s)", status);
}

void command_get_hints(arena *mem, idealhorn *s, position where, text *out) {
  if (!s->verdict_job)
    fail(mem, where,
         "the hints have no status: there is no verdict, or the assertions have changed since");
  const problem *p = &s->verdict_job->problem;
  const verdict *v = s->verdict_job->result;
  term_store *store = &s->stack.signature->store;
  definitions conjuncts = definitions_split(mem, store, p->hints);
  assertions queries = {0};
  FOR_EACH (d, conjuncts)
    PUSH(mem, queries, query_for(store, d, where));
  const search_record *r = queries.len && v->is_horn
                               ? verdict_follow_up(mem, s, where, queries, milliseconds(STATUS_MS))
                               : NULL;
  text_add(out, "(:hints (");
  for (size_t i = 0; i < conjuncts.len; i++) {
    text_add(out, i ? "\n         " : "");
    print_status(out, &conjuncts.at[i], status_of(r, p->assertions.len + i));
  }
  text_add(out, "))\n");
}

#include "solver/script/commands/explain.h"

#include "parser/infix.h"
#include "solver/horn/forest.h"
#include "solver/script/commands/verdict.h"
#include "solver/script/job.h"

#include <string.h>

enum {
  SORTING_MS = 1000, /* to tell the open queries from the others */
  MOST_QUERIES = 5,  /* that are listed */
  MOST_PREDICATES = 3,
  MOST_FACTS = 6, /* of one predicate */
  WIDEST_FACT = 100,
};

typedef struct {
  arena *mem;
  text out;
  const verdict *verdict;
  const problem *problem;
  term_store *store;
  rules rules;
  horn_system graph;
  definitions proved;
} explanation;

/* Returns their assertions. */
static indices list_open_queries(explanation *e, const search_record *r) {
  indices open = {0};
  for (size_t i = 0; i < r->query_count; i++) {
    const query_verdict *q = &r->queries[i];
    if (q->result == SATISFIABLE)
      continue;
    position where = e->verdict->assertions.at[q->assertion].where;
    if (open.len < MOST_QUERIES)
      text_format(&e->out, "; %s: query %s, at %s:%u\n", q->result ? "unsafe" : "open",
                  assertion_name(e->mem, e->verdict->assertions, q->assertion), where.file,
                  where.line);
    PUSH(e->mem, open, q->assertion);
  }
  if (open.len > MOST_QUERIES)
    text_format(&e->out, "; open: %zu more, which --each-query lists\n", open.len - MOST_QUERIES);
  if (open.len < r->query_count)
    text_format(&e->out, "; safe: %zu of %zu queries\n", r->query_count - open.len,
                (size_t)r->query_count);
  return open;
}

/* The heads of the loops that the open queries depend on, nearest first. Without any, the
 * predicates that those read. */
static indices places_for_hints(explanation *e, indices open) {
  const horn_system *s = &e->graph;
  const bool *is_head = forest_headers(e->mem, s);
  indices queue = {0}, heads = {0};
  table seen = {0};
  FOR_EACH (c, s->deriving[system_goal(s)])
    FOR_EACH (use, (*c)->body)
      if (indices_find(open, (*c)->rule->assertion) != NONE &&
          set_add(e->mem, &seen, use->predicate))
        PUSH(e->mem, queue, use->predicate);
  indices read = queue;
  for (size_t i = 0; i < queue.len; i++) {
    size_t p = queue.at[i];
    if (is_head[p])
      PUSH(e->mem, heads, p);
    FOR_EACH (c, s->deriving[p])
      FOR_EACH (use, (*c)->body)
        if (set_add(e->mem, &seen, use->predicate))
          PUSH(e->mem, queue, use->predicate);
  }
  return heads.len ? heads : read;
}

static void show_facts(explanation *e, const definition *d) {
  text line = {.mem = e->mem};
  printer p = {.out = &line};
  printer_reserve(&p, d->body);
  terms facts = {0};
  term_conjuncts(e->mem, e->store, d->body, &facts);
  print_infix_name(&line, d->declaration->name);
  FOR_EACH (v, d->parameters) {
    text_add(&line, v == d->parameters.at ? "(" : ", ");
    print_infix(&p, *v);
  }
  text_format(&e->out, "; proved of %s%s:%s\n", line.at, d->parameters.len ? ")" : "",
              facts.len ? "" : " nothing");
  size_t shown = 0;
  FOR_EACH (fact, facts) {
    terms parts = {0};
    term_subterms(e->mem, *fact, &(table){0}, &parts);
    line.len = 0;
    if (parts.len < WIDEST_FACT / 3) /* written out, a larger one may be far longer */
      print_infix(&p, *fact);
    if (line.len && line.len <= WIDEST_FACT && shown < MOST_FACTS) {
      text_format(&e->out, ";   %.*s\n", (int)line.len, line.at);
      shown++;
    }
  }
  if (shown < facts.len)
    text_format(&e->out, ";   and %zu more; see get-invariant\n", facts.len - shown);
}

static void show_how_to_hint(explanation *e, const definition *d) {
  printer p = {.out = &e->out};
  text_add(&e->out, "; If you know an invariant, or a part of one, offer it before the check:\n"
                    ";   (suggest ");
  print_symbol(&e->out, d->declaration->name);
  text_add(&e->out, " ");
  print_binders(&p, d->parameters);
  text_add(&e->out, " INVARIANT)\n");
}

static void show_what_is_open(explanation *e, const search_record *asked, knowledge known) {
  e->store = term_store_new(e->mem);
  e->rules = rules_of(e->mem, e->store, e->problem);
  e->graph = system_graph(e->mem, e->problem, e->rules);
  indices places = places_for_hints(e, list_open_queries(e, asked));
  e->proved = definitions_conjoined(e->mem, e->store, e->problem, e->rules, known.invariants);
  for (size_t i = 0; i < smaller(places.len, MOST_PREDICATES); i++)
    show_facts(e, &e->proved.at[places.at[i]]);
  if (e->problem->hints.len)
    text_add(&e->out, "; (get-info :hints) says which of your hints are proved.\n");
  if (places.len)
    show_how_to_hint(e, &e->proved.at[places.at[0]]);
}

static const char *reason_in_words(const char *reason) {
  if (!strcmp(reason, "timeout"))
    return "the time limit was reached; --timeout raises it";
  if (!strcmp(reason, "memout"))
    return "the search ran short of memory; --memory grants it more";
  return !strcmp(reason, "incomplete") ? "the search has nothing more to try" : reason;
}

void explain_unknown(arena *mem, idealhorn *s, position where) {
  const verdict *v = s->verdict_job ? s->verdict_job->result : NULL;
  explanation e = {.mem = mem, .out.mem = mem, .verdict = v};
  text_format(&e.out, "; unknown: %s\n", reason_in_words(s->reason_unknown));
  if (v && v->is_horn) {
    problem p = verdict_problem(mem, s->verdict_job);
    e.problem = &p;
    bool is_sorted = v->record->query_count > 0;
    const search_record *r =
        verdict_follow_up(mem, s, where, (assertions){0}, is_sorted ? 1 : milliseconds(SORTING_MS));
    if (r->known)
      show_what_is_open(&e, is_sorted ? v->record : r, *r->known);
  }
  session_write(s, IDEALHORN_DIAGNOSTIC, e.out.at, e.out.len);
}

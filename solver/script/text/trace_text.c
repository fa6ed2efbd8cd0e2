#include "solver/script/text/trace_text.h"

#include "parser/infix.h"
#include "solver/horn/forest.h"
#include "solver/script/text/changes.h"
#include "solver/script/text/proof_text.h"

#include <string.h>

enum { WIDTH = 120, MOST_WITNESSES = 6 };

typedef struct {
  arena *mem;
  const problem *problem;
  rules rules;
  term_store *store;
  table shown;             /* the predicates whose steps are */
  table names;             /* of each predicate's arguments */
  table latest;            /* the value that was printed last, by name and sort */
  VECTOR(indices) nearest; /* by step: its own line, or else those that it comes from */
  size_t lines;
} narrator;

/* Whether the premise is the state that a call is made from: the step goes round a loop from it, or
 * passes most of it on. */
static bool is_caller(const clause *c, size_t place, const component **cycles) {
  const term *premise = c->rule->body.at[place], *head = c->rule->head;
  size_t passed = 0;
  for (size_t i = 0; head && i < premise->len; i++)
    for (size_t k = 0; k < head->len; k++)
      passed += premise->at[i] == head->at[k];
  const component *cycle = cycles[c->body.at[place].predicate];
  return (cycle && cycle == cycles[c->head]) || 2 * passed > premise->len;
}

static bool have_same_sorts(const declaration *a, const declaration *b) {
  bool same = a && a->domain.len == b->domain.len;
  for (size_t i = 0; same && i < a->domain.len; i++)
    same = a->domain.at[i] == b->domain.at[i];
  return same;
}

/* The calls of a clause are its premises beside the caller's state. */
static indices calls_of(arena *mem, const clause *c, const component **cycles) {
  indices found = {0};
  bool has_caller = false;
  for (size_t i = 0; c->body.len > 1 && i < c->body.len; i++)
    if (has_caller || !(has_caller = is_caller(c, i, cycles)))
      PUSH(mem, found, c->body.at[i].predicate);
  return found;
}

/* A procedure that only wraps another of the same sorts stands for both. A program without loops or
 * calls is shown whole. */
static void choose_predicates(narrator *n, derivation d) {
  arena *mem = n->mem;
  horn_system s = system_graph(mem, n->problem, n->rules);
  const component **cycles = forest_cycles(mem, &s);
  bool *is_shown = forest_headers(mem, &s), *is_called = NEW_ARRAY(mem, bool, s.predicates.len);
  FOR_EACH (c, s.clauses) {
    indices called = calls_of(mem, *c, cycles);
    FOR_EACH (p, called)
      is_called[*p] = true;
  }
  FOR_EACH (c, s.clauses) {
    indices called = calls_of(mem, *c, cycles);
    FOR_EACH (p, called)
      is_shown[*p] |= called.len > 1 || !is_called[(*c)->head] ||
                      !have_same_sorts(s.predicates.at[(*c)->head].declaration,
                                       s.predicates.at[*p].declaration);
  }
  bool is_any = memchr(is_shown, true, s.predicates.len) != NULL;
  for (size_t p = 0; p < system_goal(&s); p++)
    if (is_shown[p] || !is_any)
      set_add(mem, &n->shown, id_of(s.predicates.at[p].declaration));
  FOR_EACH (premise, LAST(d).rule->body)
    set_add(mem, &n->shown, id_of((*premise)->declaration));
}

/* Two arguments of one predicate never have the same. */
static const text_lines *argument_names(narrator *n, const declaration *d) {
  text_lines *names = MAP_OBJECT(n->mem, &n->names, id_of(d), text_lines);
  if (names->len == d->domain.len)
    return names;
  terms parameters = predicate_parameters(n->mem, n->store, n->rules, d);
  printer p = {.out = &(text){.mem = n->mem}};
  FOR_EACH (v, parameters) {
    text name = {.mem = n->mem};
    print_infix_name(&name, printer_name(&p, *v));
    PUSH(n->mem, *names, name.at);
  }
  return names;
}

/* The latest value that was printed under a name. It has an arena, so that a long run needs little.
 */
typedef struct {
  arena *mem;
  value value;
} latest_value;

static void add_argument(narrator *n, change_list *c, const char *name, const term *argument) {
  arena *scratch = c->store->mem;
  table_entry *entry = name_entry(
      n->mem, &n->latest, arena_format(scratch, "%s %s", name, sort_key(scratch, argument->sort)));
  if (!entry->object)
    entry->object = NEW(n->mem, latest_value);
  latest_value *latest = entry->object, old = *latest;
  value now =
      evaluate(&(evaluator){.mem = scratch, .assignment = &(assignment){.total = false}}, argument);
  *latest = (latest_value){0};
  if (term_of_value(c->store, now, argument->sort)) {
    changes_add(c, name, argument->sort, old.mem ? &old.value : NULL, now);
    latest->mem = arena_open(n->mem);
    latest->value = value_copy(latest->mem, now);
  } else {
    changes_add_term(c, name, argument);
  }
  if (old.mem)
    arena_close(old.mem);
}

/* The numbers that the query chooses itself, if they are few. */
static void add_witnesses(change_list *c, const inference *i) {
  arena *scratch = c->store->mem;
  table passed = {0};
  FOR_EACH (premise, i->rule->body)
    FOR_EACH (argument, **premise)
      set_add(scratch, &passed, id_of(*argument));
  table used = {0};
  rule_subterms(scratch, i->rule, &used, &(terms){0});
  for (size_t k = 0; k < i->rule->variables.len; k++) {
    const term *v = i->rule->variables.at[k];
    if (!set_has(&passed, id_of(v)) && set_has(&used, id_of(v)) && !sort_is_compound(v->sort))
      changes_add(c, v->name, v->sort, NULL, i->values[k]);
  }
  if (c->found.len > MOST_WITNESSES)
    c->found.len = 0;
}

static void print_changes(text *out, size_t line_start, text_lines changes, int indent) {
  for (size_t k = 0; k < changes.len; k++) {
    text_add(out, k ? "," : ":");
    if (out->len - line_start + strlen(changes.at[k]) + 2 > WIDTH) {
      line_start = out->len + 1;
      text_format(out, "\n%*s", indent, "");
    }
    text_format(out, " %s", changes.at[k]);
  }
  text_add(out, "\n");
}

static void print_line(step_writer *w, const inference *i, size_t number, indices from, int depth) {
  narrator *n = w->data;
  text *out = w->printer.out;
  const term *conclusion = proof_conclusion(&w->store, i, depth > 0);
  change_list c = {.printer = &w->printer, .store = &w->store};
  for (size_t k = 0; k < conclusion->len; k++) {
    const char *name = argument_names(n, conclusion->declaration)->at[k];
    if (depth)
      changes_add_term(&c, name, conclusion->at[k]);
    else
      add_argument(n, &c, name, conclusion->at[k]);
  }
  if (conclusion->op != OP_APPLY && !depth)
    add_witnesses(&c, i);
  size_t line_start = out->len;
  text_format(out, "%*s%zu. ", 3 * depth, "", number);
  print_infix_name(out, conclusion->op == OP_APPLY ? conclusion->declaration->name : "false");
  text_add(out, " by ");
  if (i->repeat) {
    print_infix(&w->printer, i->repeat->count);
    text_add(out, " rounds");
  } else {
    text_format(out, "clause %s",
                assertion_name(out->mem, n->problem->assertions, i->rule->assertion));
  }
  for (size_t k = 0; k < from.len; k++)
    text_format(out, k ? ", %zu" : " from %zu", from.at[k]);
  print_changes(out, line_start, c.found, 3 * depth + 4);
  if (i->repeat)
    text_format(out, "%*s   in each round, which %s counts from 0:\n", 3 * depth, "",
                printer_name(&w->printer, i->repeat->round));
  for (size_t k = 0; i->repeat && k < i->repeat->cycle.len; k++) {
    const inference *inner = &i->repeat->cycle.at[k];
    indices premises = {0};
    for (size_t place = 0; place < inference_premises(inner); place++)
      PUSH(out->mem, premises, proof_premise_number(inner, place));
    print_line(w, inner, k + 1, premises, depth + 1);
  }
}

static void narrate(step_writer *w, const inference *i) {
  narrator *n = w->data;
  indices from = {0};
  for (size_t k = 0; k < inference_premises(i); k++)
    FOR_EACH (line, n->nearest.at[i->premises[k]])
      if (indices_find(from, *line) == NONE)
        PUSH(w->store.mem, from, *line);
  if (i->repeat || !i->rule->head || set_has(&n->shown, id_of(i->rule->head->declaration))) {
    print_line(w, i, ++n->lines, from, 0);
    from = (indices){.at = &n->lines, .len = 1};
  }
  from.at = arena_copy(n->mem, from.at, from.len * sizeof *from.at);
  PUSH_MOVING(n->mem, n->nearest, from);
}

void write_trace(arena *mem, idealhorn *s, const problem *p, derivation d) {
  narrator n = {.mem = mem, .problem = p, .store = term_store_new(mem)};
  n.rules = rules_of(mem, n.store, p);
  choose_predicates(&n, d);
  write_steps(mem, &(step_writer){.session = s, .print = narrate, .data = &n, .out.mem = mem}, d);
}

#include "solver/horn/run/flow.h"

typedef struct {
  arena *mem;
  term_store *store;
  rules all;
  flow_graph graph;
} builder;

flow_place *flow_place_of(const flow_graph *g, const term *atom) {
  const table_entry *entry = table_find(&g->by_declaration, id_of(atom->declaration), NULL, NULL);
  return entry ? entry->object : NULL;
}

/* The rule as code, where these of its terms are given. */
static flow_edge edge_of(builder *b, const rule *of, terms given) {
  flow_edge edge = {.rule = of};
  FOR_EACH (t, given)
    PUSH(b->mem, edge.parameters, term_variable(b->store, "x", (*t)->sort));
  edge.line = straight_of(b->mem, b->store, of, given, edge.parameters);
  return edge;
}

static void prepare_callee(builder *b, flow_place *p) {
  callee c = callee_of(b->mem, b->store, b->all, p->declaration);
  flow_edge *entries = NEW_ARRAY(b->mem, flow_edge, c.starts.len + 1);
  for (size_t i = 0; i < c.starts.len; i++) {
    terms inputs = {0};
    FOR_EACH (k, c.starts.at[i].places)
      PUSH(b->mem, inputs, c.starts.at[i].rule->head->at[*k]);
    entries[i] = edge_of(b, c.starts.at[i].rule, inputs);
  }
  p->as_callee = arena_copy(b->mem, &c, sizeof c);
  p->entries = entries;
}

/* False if the premise's predicate has no inputs, or leads back to the caller. */
static bool can_call(builder *b, const rule *caller, const term *premise) {
  flow_place *p = flow_place_of(&b->graph, premise);
  if (p && !p->as_callee)
    prepare_callee(b, p);
  return p && p->as_callee->starts.len &&
         !set_has(&p->as_callee->body, id_of(caller->head->declaration));
}

/* The same rule with the caller's state as its first premise, or NULL. That is the one premise that
 * cannot be called, or else the first. */
static const rule *with_caller_first(builder *b, const rule *of) {
  terms callers = {0}, called = {0};
  FOR_EACH (premise, of->body)
    PUSH(b->mem, *(can_call(b, of, *premise) ? &called : &callers), *premise);
  rule ordered = *of;
  ordered.body = callers;
  APPEND(b->mem, ordered.body, called);
  return callers.len > 1 ? NULL : arena_copy(b->mem, &ordered, sizeof ordered);
}

/* The guards wait until all calls have returned. */
static const flow_edge *calls_of(builder *b, const rule *of) {
  flow_edge *calls = NEW_ARRAY(b->mem, flow_edge, of->body.len);
  terms given = {0};
  for (size_t n = 1; n < of->body.len; n++) {
    APPEND(b->mem, given, *of->body.at[n - 1]);
    rule call = *of;
    call.head = of->body.at[n];
    calls[n - 1] = edge_of(b, arena_copy(b->mem, &call, sizeof call), given);
    calls[n - 1].line.guards.len = 0;
  }
  return calls;
}

static void add_edge(builder *b, const rule *of, bool may_call) {
  const rule *calling = may_call && of->head && of->body.len > 1 ? with_caller_first(b, of) : NULL;
  of = calling ? calling : of;
  flow_edge *edge = NEW(b->mem, flow_edge);
  terms arguments = {0};
  FOR_EACH (premise, of->body) {
    APPEND(b->mem, arguments, **premise);
    flow_place *own = flow_place_of(&b->graph, *premise);
    if (own)
      PUSH(b->mem, *(of->head ? &own->using : &own->queries), edge);
  }
  *edge = edge_of(b, of, arguments);
  edge->calls = calling ? calls_of(b, of) : NULL;
  if (!of->body.len)
    PUSH(b->mem, b->graph.starts, edge);
}

flow_graph flow_of(arena *mem, term_store *store, rules all, flow_style style) {
  builder b = {.mem = mem, .store = store, .all = all};
  FOR_EACH (r, all) {
    if (!r->head || flow_place_of(&b.graph, r->head))
      continue;
    const declaration *d = r->head->declaration;
    flow_place *p = MAP_OBJECT(mem, &b.graph.by_declaration, id_of(d), flow_place);
    *p = (flow_place){.declaration = d, .number = b.graph.places.len};
    PUSH(mem, b.graph.places, p);
  }
  FOR_EACH (r, all)
    if (r->head || (style.queries && r->body.len))
      add_edge(&b, r, style.calls);
  return b.graph;
}

#include "solver/horn/knowledge/knowledge.h"

#include "parser/print.h"

definitions definitions_split(arena *mem, term_store *store, definitions all) {
  definitions parts = {0};
  FOR_EACH (d, all) {
    terms conjuncts = {0};
    term_conjuncts(mem, store, d->body, &conjuncts);
    FOR_EACH (t, conjuncts)
      PUSH(mem, parts,
           (definition){.declaration = d->declaration, .parameters = d->parameters, .body = *t});
  }
  return parts;
}

static table grouped_by_declaration(arena *mem, definitions all) {
  table groups = {0};
  FOR_EACH (d, all)
    PUSH(mem, *MAP_OBJECT(mem, &groups, id_of(d->declaration), definitions), *d);
  return groups;
}

/* Each copy of a quantifier has variables of its own, so those are told apart by their text. */
static bool is_new_conjunct(arena *mem, const term *t, terms parameters, table *texts) {
  if (!(t->contents & HAS_QUANTIFIER))
    return true;
  text out = {.mem = mem};
  printer p = {.out = &out};
  printer_reserve(&p, t);
  print_binders(&p, parameters);
  print_shared(&p, t);
  return !name_entry(mem, texts, out.at)->number++;
}

/* They are of one predicate. The result has the parameters of the first. */
static definition conjoined(arena *mem, term_store *store, definitions group) {
  arena *scratch = arena_open(mem);
  definition whole = group.at[0];
  terms bodies = {0}, conjuncts = {0}, distinct = {0};
  table imported = {0}, texts = {0};
  FOR_EACH (d, group)
    PUSH(scratch, bodies,
         term_map(scratch, store,
                  term_substitute(scratch, store, d->body, d->parameters, whole.parameters), NULL,
                  NULL, &imported));
  term_conjuncts(scratch, store, term_fold(store, OP_AND, &bool_sort, bodies), &conjuncts);
  FOR_EACH (t, conjuncts)
    if (is_new_conjunct(scratch, *t, whole.parameters, &texts))
      PUSH(scratch, distinct, *t);
  whole.body = term_fold(store, OP_AND, &bool_sort, distinct);
  arena_close(scratch);
  return whole;
}

definitions definitions_conjoined(arena *mem, term_store *store, const problem *p, rules named_by,
                                  definitions all) {
  table groups = grouped_by_declaration(mem, all);
  definitions result = {0};
  FOR_EACH (d, p->declared) {
    if (!is_predicate(p, *d))
      continue;
    definitions group = {0};
    PUSH(mem, group,
         (definition){.declaration = *d,
                      .parameters = predicate_parameters(mem, store, named_by, *d),
                      .body = term_bool(store, true)});
    APPEND(mem, group, *MAP_OBJECT(mem, &groups, id_of(*d), definitions));
    PUSH(mem, result, conjoined(mem, store, group));
  }
  return result;
}

rules rules_assuming(arena *mem, term_store *store, rules all, definitions assumed) {
  table groups = grouped_by_declaration(mem, assumed);
  rules result = {0};
  FOR_EACH (r, all) {
    rule stronger = *r;
    stronger.constraints.cap = stronger.constraints.len; /* so that a new one moves them */
    FOR_EACH (premise, r->body)
      FOR_EACH (d, *MAP_OBJECT(mem, &groups, id_of((*premise)->declaration), definitions))
        PUSH(mem, stronger.constraints, definition_at(mem, store, d, *premise));
    PUSH(mem, result, stronger);
  }
  return result;
}

knowledge knowledge_joined(arena *mem, knowledge a, knowledge b) {
  knowledge all = {0}, both = {0};
  APPEND(mem, all.invariants, a.invariants);
  APPEND(mem, all.invariants, b.invariants);
  APPEND(mem, all.theorems, a.theorems);
  APPEND(mem, all.theorems, b.theorems);
  term_store *store = term_store_new(mem);
  table groups = grouped_by_declaration(mem, all.invariants), seen = {0};
  FOR_EACH (d, all.invariants)
    if (set_add(mem, &seen, id_of(d->declaration)))
      PUSH(mem, both.invariants,
           conjoined(mem, store, *MAP_OBJECT(mem, &groups, id_of(d->declaration), definitions)));
  both.invariants = definitions_split(mem, store, both.invariants);
  FOR_EACH (theorem, all.theorems)
    if (set_add(mem, &seen, id_of(theorem->statement)))
      PUSH(mem, both.theorems, *theorem);
  return both;
}

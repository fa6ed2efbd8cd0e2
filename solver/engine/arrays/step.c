#include "solver/engine/arrays/step.h"

#include "solver/horn/run/straight.h"

typedef struct {
  forms *forms;
  program_step *step;
  table meanings, done;
} reader;

static void note_access(const reader *r, const term *t) {
  if (t->at[1]->sort == &int_sort)
    PUSH(r->forms->names.mem, r->step->accesses,
         (cell_access){
             .array = t->at[0], .index = t->at[1], .stored = t->op == OP_STORE ? t->at[2] : NULL});
}

static const term *read_part(void *data, const term *t) {
  reader *r = data;
  const term *meaning = t->op == OP_VARIABLE ? map_get(&r->meanings, id_of(t)) : NULL;
  if (meaning)
    return meaning;
  if (t->op == OP_STORE || t->op == OP_SELECT)
    note_access(r, t);
  if (t->op == OP_ITE)
    term_subterms(r->forms->names.mem, t->at[0], &(table){0}, &r->step->parts);
  if (t->op == OP_STORE || (t->op == OP_ITE && t->at[1] == t->at[2]))
    return t->at[t->op == OP_ITE];
  return term_is_ring_operation(t) || t->op == OP_DIV ? form_normal(r->forms, t) : t;
}

static const term *read_term(reader *r, const term *t) {
  return term_map(r->forms->names.mem, r->forms->names.store, t, read_part, r, &r->done);
}

program_step step_of(forms *f, const rule *of, size_t place, terms parameters) {
  bool is_head = place == of->body.len;
  const term *atom = is_head ? of->head : of->body.at[place];
  arena *mem = f->names.mem;
  program_step s = {.rule = of, .atom = atom, .is_from_head = is_head, .parameters = parameters};
  straight_line line = straight_of(mem, f->names.store, of, term_arguments(mem, atom), parameters);
  reader r = {.forms = f, .step = &s};
  FOR_EACH (each, line.steps)
    if (each->meaning)
      map_put(mem, &r.meanings, id_of(each->name), read_term(&r, each->meaning));
  FOR_EACH (guard, line.guards)
    PUSH(mem, s.guards, read_term(&r, *guard));
  for (size_t i = 0; !is_head && of->head && i < of->head->len; i++)
    PUSH(mem, s.results, read_term(&r, of->head->at[i]));
  terms roots = s.parts;
  APPEND(mem, roots, s.guards);
  APPEND(mem, roots, s.results);
  FOR_EACH (a, s.accesses) {
    PUSH(mem, roots, term_select(f->names.store, a->array, a->index));
    if (a->stored)
      PUSH(mem, roots, a->stored);
  }
  s.parts = (terms){0};
  table seen = {0};
  FOR_EACH (t, roots)
    term_subterms(mem, *t, &seen, &s.parts);
  return s;
}

static void add_branches(arena *mem, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(t)))
    return;
  if (t->op != OP_ITE)
    PUSH(mem, *found, t);
  for (size_t i = 1; t->op == OP_ITE && i < t->len; i++)
    add_branches(mem, t->at[i], seen, found);
}

terms step_branches(arena *mem, const term *t) {
  terms found = {0};
  add_branches(mem, t, &(table){0}, &found);
  return found;
}

static bool continues(forms *f, const term *t, const term *old) {
  if (!sort_is_numeric(t->sort))
    return t == old || (t->sort->kind != SORT_ARRAY && form_mentions(f->names.mem, t, old));
  monomial alone = monomial_of(form_variable(f, old));
  return rational_is_one(poly_coefficient(form_of(f, t->op == OP_MOD ? t->at[0] : t), &alone));
}

bool step_continues(forms *f, const term *t, const term *old) {
  if (!sort_equal(t->sort, old->sort))
    return false;
  arena *scratch = arena_open(f->names.mem);
  terms branches = step_branches(scratch, t);
  bool any = false;
  FOR_EACH (branch, branches)
    any = any || continues(f, *branch, old);
  arena_close(scratch);
  return any;
}

bool step_reads(arena *mem, const term *t) {
  arena *scratch = arena_open(mem);
  terms parts = {0};
  term_subterms(scratch, t, &(table){0}, &parts);
  bool reads = t->contents & HAS_RECURSION;
  FOR_EACH (part, parts)
    reads |= (*part)->op == OP_SELECT;
  arena_close(scratch);
  return reads;
}

const term *step_without_fields(const term *t) {
  while (term_applies(t, DECLARED_SELECTOR))
    t = t->at[0];
  return t;
}

const term *step_root_of(const term *t) {
  while (t->op == OP_SELECT || term_applies(t, DECLARED_SELECTOR))
    t = t->at[0];
  return t;
}

#include "solver/view/cells.h"

#include "parser/bitvector.h"
#include "parser/datatype.h"
#include "solver/horn/forest.h"
#include "solver/theory/data/access.h"
#include "solver/theory/data/components.h"
#include "solver/theory/definitions.h"
#include "solver/theory/words/signs.h"
#include "solver/view/kinds.h"

/* The most subterms that the index of a cell may have, if the cell is to become a view. */
enum { LARGEST_INDEX = 12 };

typedef struct {
  arena *mem;
  term_store *store;
  view_request *request;
  cell_style style;
  table changing; /* the parameters that some loop changes */
  bool *has_arrays;
  size_t *cells; /* how many have been added, by predicate */
} spreading;

static size_t place_of(const spreading *s, const term *atom) {
  return view_place(s->request, atom);
}

static terms atoms_of(arena *mem, const rule *r) {
  terms atoms = {0};
  APPEND(mem, atoms, r->body);
  if (r->head)
    PUSH(mem, atoms, r->head);
  return atoms;
}

/* A head's parameter changes unless it is a copy of one that does not. */
static bool mark_changing(spreading *s, const rule *r, const size_t *loops) {
  size_t head = r->head ? place_of(s, r->head) : NONE, before = s->changing.len;
  FOR_EACH (use, r->body) {
    if (head == NONE || !s->has_arrays[head] || loops[head] != loops[place_of(s, *use)])
      continue;
    arena *scratch = arena_open(s->mem);
    table kept = {0}, steady = {0};
    FOR_EACH (argument, **use)
      set_add(scratch, &kept, id_of(*argument));
    table defined =
        definitions_in(scratch, &(term_store){.mem = scratch}, r->constraints,
                       (definition_style){.numbers = true, .guarded = true, .kept = &kept});
    terms parameters = s->request->abstraction.sets[place_of(s, *use)].parameters;
    for (size_t i = 0; i < parameters.len; i++)
      if (!set_has(&s->changing, id_of(parameters.at[i])))
        set_add(scratch, &steady, id_of((*use)->at[i]));
    for (size_t i = 0; i < r->head->len; i++)
      if (sort_is_numeric(r->head->at[i]->sort) || sort_is_word(r->head->at[i]->sort))
        if (!set_has(&steady, id_of(definition_followed(&defined, r->head->at[i]))))
          set_add(s->mem, &s->changing, id_of(s->request->abstraction.sets[head].parameters.at[i]));
    arena_close(scratch);
  }
  return s->changing.len > before;
}

static void find_changing(spreading *s, rules all) {
  size_t count = s->request->places.len, *loops = NEW_ARRAY(s->mem, size_t, count);
  indices *successors = NEW_ARRAY(s->mem, indices, count);
  FOR_EACH (r, all)
    for (size_t i = 0; r->head && i < r->body.len; i++)
      PUSH(s->mem, successors[place_of(s, r->body.at[i])], place_of(s, r->head));
  index_sets groups = strong_components(s->mem, successors, count);
  for (size_t g = 0; g < groups.len; g++)
    FOR_EACH (p, groups.at[g])
      loops[*p] = g;
  for (bool grew = true; grew;) {
    grew = false;
    FOR_EACH (r, all)
      grew |= mark_changing(s, r, loops);
  }
}

/* One rule, lowered with the parameters of one of its predicates in the place of the arguments. */
typedef struct {
  spreading *spreading;
  lowering lowering;
  size_t predicate;
  bool is_head;
  table parameters;
  const term *index; /* the rule's */
  /* Of the index in hand. */
  size_t size;
  const term *loose; /* the rule's variable that the predicate's quantified index replaces */
  bool changes, failed;
} reading;

static const term *own_index(reading *r) {
  view_set *set = &r->spreading->request->abstraction.sets[r->predicate];
  if (!set->index) {
    set->index = term_variable(r->spreading->store, "k", &int_sort);
    view_add(r->spreading->request, r->predicate, set->index);
  }
  return set->index;
}

static const term *restated_variable(reading *r, const term *t) {
  const spreading *s = r->spreading;
  bool is_parameter = set_has(&r->parameters, id_of(t)), changes = set_has(&s->changing, id_of(t));
  if (is_parameter && (!changes || s->style == CELLS_NAMED || sort_is_compound(t->sort))) {
    r->changes |= changes;
    return t;
  }
  r->failed |= s->style != CELLS_ALL || t->sort != &int_sort || (r->loose && r->loose != t) ||
               (r->is_head && t != r->index);
  r->loose = t;
  return r->failed ? t : own_index(r);
}

/* The term over the predicate's parameters, unless that has `failed`. */
static const term *restated(reading *r, const term *t) {
  t = definition_followed(&r->lowering.definitions, t);
  r->failed |= ++r->size > LARGEST_INDEX || term_is_binder(t);
  if (r->failed || t->op == OP_VARIABLE || (t->op == OP_APPLY && t->declaration->body))
    return r->failed || t->op != OP_VARIABLE ? t : restated_variable(r, t);
  terms arguments = {0};
  FOR_EACH (argument, *t)
    PUSH(r->lowering.mem, arguments, restated(r, *argument));
  term pattern = *t;
  pattern.at = arguments.at;
  if (t->op == OP_SELECT && arguments.len == 2 && !r->failed)
    return term_select(r->spreading->store, arguments.at[0], arguments.at[1]);
  if (term_applies(t, DECLARED_SELECTOR) && arguments.len && !r->failed)
    return term_field(r->spreading->store, t->declaration, arguments.at[0]);
  r->failed |= t->sort->kind == SORT_ARRAY || t->sort->arguments.len;
  return r->failed ? t : term_make(r->spreading->store, pattern);
}

/* The index over the predicate's parameters, or NULL if they cannot express it. An index that a
 * loop changes counts only where the rule itself reads it, which `direct` says. Otherwise a[i]
 * would spread to a[i + 1], a[i + 2] and so on. */
static const term *restated_index(reading *r, const term *index, bool direct) {
  r->size = 0;
  r->loose = NULL;
  r->changes = r->failed = data_is_other_index(&r->lowering, index);
  if (r->failed)
    return NULL;
  const term *result = restated(r, index);
  if (r->failed && r->spreading->style == CELLS_ALL && index->sort == &int_sort && !r->is_head)
    return own_index(r);
  return r->failed || (r->changes && !direct) ? NULL : result;
}

static void add_cell(reading *r, const term *view) {
  spreading *s = r->spreading;
  if (s->cells[r->predicate] < tuned(s->mem, TUNE_views))
    s->cells[r->predicate] += view_add(s->request, r->predicate, view);
}

/* Adds views for what the rule reads from `opaque`. `view` is the same value, written over the
 * predicate's parameters. */
static void add_reads(reading *r, const term *opaque, const term *view, bool in_cell, bool direct) {
  spreading *s = r->spreading;
  work(s->mem, 5);
  if (in_cell && (sort_is_arithmetic(view->sort) || sort_is_word(view->sort)))
    add_cell(r,
             sort_is_word(view->sort)
                 ? word_to_int(s->store, view, word_is_signed(s->request->abstraction.signs, view))
                 : view);
  declarations constructors =
      sort_is_datatype(view->sort) ? view->sort->declaration->constructors : (declarations){0};
  for (size_t c = 1; in_cell && c < constructors.len; c++)
    add_cell(r, term_is_built_by(s->mem, s->store, constructors.at[c], view));
  terms reads = data_reads(&r->lowering, opaque);
  FOR_EACH (read, reads) {
    const term *index = (*read)->op == OP_SELECT ? restated_index(r, (*read)->at[1], direct) : NULL;
    if (index)
      add_reads(r, *read, term_select(s->store, view, index), true, direct);
    else if ((*read)->op != OP_SELECT)
      add_reads(r, *read, term_field(s->store, (*read)->declaration, view), in_cell, direct);
  }
}

static void read_parameters(reading *r, const formula *f, bool direct) {
  lower_finish(&r->lowering, f);
  terms parameters = r->spreading->request->abstraction.sets[r->predicate].parameters;
  FOR_EACH (parameter, parameters)
    add_reads(r, *parameter, *parameter, false, direct);
}

static void spread_to(arena *mem, spreading *s, const rule *of, const term *atom, bool is_head,
                      bool is_traced) {
  term_store store = {.mem = mem};
  reading r = {.spreading = s,
               .predicate = place_of(s, atom),
               .is_head = is_head,
               .index = term_variable(&store, "k", &int_sort)};
  terms parameters = s->request->abstraction.sets[r.predicate].parameters, facts = {0};
  assert(parameters.len == atom->len && (!is_head || atom == of->head));
  for (size_t i = 0; i < parameters.len; i++) {
    set_add(mem, &r.parameters, id_of(parameters.at[i]));
    PUSH(mem, facts, term_equal(&store, parameters.at[i], atom->at[i]));
  }
  APPEND(mem, facts, of->constraints);
  lowering *l = &r.lowering;
  *l = (lowering){.mem = mem,
                  .store = &store,
                  .definitions = definitions_in(
                      mem, &store, facts,
                      (definition_style){.numbers = true, .guarded = true, .kept = &r.parameters}),
                  .signs = s->request->abstraction.signs,
                  .reads_only = true};
  formulas parts = {0};
  for (size_t i = 0; i < facts.len && (is_traced || i < parameters.len); i++)
    PUSH(mem, parts, formula_or(mem, lower_formula(l, facts.at[i]), lower_flag(l)));
  read_parameters(&r, formula_all(mem, parts), true);
  terms atoms = atoms_of(mem, of);
  FOR_EACH (other, atoms) {
    const view_set *set = &s->request->abstraction.sets[place_of(s, *other)];
    terms views = views_at(mem, &store, set, term_arguments(mem, *other), r.index);
    FOR_EACH (view, views)
      lower_require(l, lower_equals(l, variable_fresh(mem, sort_domain((*view)->sort)), *view));
  }
  read_parameters(&r, formula_constant(true), false);
}

static size_t cells_in(const spreading *s, terms atoms) {
  size_t count = 0;
  FOR_EACH (atom, atoms)
    count += s->cells[place_of(s, *atom)];
  return count;
}

/* Queries go first and views spread backwards, so that the cells nearest to the goal get in. */
static void spread(spreading *s, rules all, size_t *seen_at, bool to_heads) {
  for (bool grew = true, queries = true; grew || queries; queries = false) {
    grew = queries;
    for (size_t i = all.len; i-- > 0;) {
      arena *scratch = arena_open(s->mem);
      terms atoms = atoms_of(scratch, &all.at[i]);
      size_t before = cells_in(s, atoms);
      if (seen_at[i] != before && !(queries && all.at[i].head)) {
        for (size_t k = 0; k < (to_heads ? atoms.len : all.at[i].body.len); k++)
          if (s->has_arrays[place_of(s, atoms.at[k])])
            spread_to(scratch, s, &all.at[i], atoms.at[k], k == all.at[i].body.len,
                      !s->request->abstraction.traced || s->request->abstraction.traced[i]);
        seen_at[i] = before;
        grew |= cells_in(s, atoms) > before;
      }
      arena_close(scratch);
    }
  }
}

static terms arrays_of(arena *mem, term_store *store, const view_set *set) {
  terms numbers = {0}, arrays = {0};
  FOR_EACH (parameter, set->parameters)
    if (sort_is_compound((*parameter)->sort))
      term_components(mem, store, *parameter, false, &numbers, &arrays);
  return arrays;
}

bool cells_add(view_request *r, cell_style style) {
  arena *mem = r->mem;
  abstraction *a = &r->abstraction;
  rules all = r->rules;
  size_t count = r->places.len;
  spreading s = {.mem = mem,
                 .store = r->store,
                 .request = r,
                 .style = style,
                 .has_arrays = NEW_ARRAY(mem, bool, count)};
  s.cells = NEW_ARRAY(mem, size_t, count);
  bool any = false;
  for (size_t p = 0; p < count; p++)
    any |= s.has_arrays[p] = arrays_of(mem, r->store, &a->sets[p]).len > 0;
  if (!any)
    return false;
  a->has_cells = style != CELLS_KEPT;
  find_changing(&s, all);
  size_t *seen_at = NEW_ARRAY(mem, size_t, all.len), added = 0;
  for (int to_heads = 0; to_heads < 2; to_heads++) {
    for (size_t i = 0; i < all.len; i++)
      seen_at[i] = NONE;
    spread(&s, all, seen_at, to_heads);
  }
  for (size_t p = 0; p < count; p++)
    added += style == CELLS_ALL ? a->sets[p].index != NULL : s.cells[p];
  return added > 0;
}

bool cells_views(view_request *r) {
  cells_add(r, CELLS_NAMED);
  return true;
}

/* Where cells are many, most do not matter. Only rules that a false trace has taken get theirs. */
bool traced_cells_views(view_request *r) {
  enum { MANY_CONJUNCTS = 150 };
  if (r->traced) {
    r->abstraction.traced = r->traced;
    cells_add(r, CELLS_NAMED);
    return true;
  }
  r->abstraction.traced = NEW_ARRAY(r->mem, bool, r->rules.len);
  /* If there is no system yet, the first abstraction is slow to make, so the problem is large. */
  bool has_arrays = false, is_large = !r->system;
  for (size_t p = 0; p < r->places.len; p++)
    has_arrays = has_arrays || arrays_of(r->mem, r->store, &r->abstraction.sets[p]).len;
  for (size_t i = 0; i < r->rules.len; i++)
    is_large = is_large || r->system->clauses.at[i]->constraint->len > MANY_CONJUNCTS;
  return has_arrays && is_large;
}

bool all_cells_views(view_request *r) { return cells_add(r, CELLS_ALL); }

bool all_reads_views(view_request *r) {
  r->abstraction.all_instances = true;
  for (size_t p = 0; p < r->places.len; p++)
    if (r->abstraction.sets[p].index)
      return true;
  return false;
}

#include "solver/engine/arrays/vocabulary.h"

#include "solver/theory/data/components.h"

/* Effort only. A predicate's own terms come first, and then those of the nearest others. */
static const size_t most_terms[TERM_KINDS] = {
    [TERM_MARK] = 16,  [TERM_NUMBER] = 12, [TERM_CELL] = 12, [TERM_CONDITION] = 24,
    [TERM_DEMAND] = 8, [TERM_FOLD] = 8,    [TERM_SUM] = 6,   [TERM_COMPUTED] = 4};
enum { MOST_PARTS = 60 }; /* of one term */

static vocabulary *vocabulary_for(vocabularies *v, const declaration *d) {
  arena *mem = v->forms.names.mem;
  if (vocabulary_of(v, d))
    return vocabulary_of(v, d);
  vocabulary *p = MAP_OBJECT(mem, &v->by_declaration, id_of(d), vocabulary);
  *p = (vocabulary){.declaration = d,
                    .parameters = predicate_parameters(mem, v->forms.names.store, (rules){0}, d)};
  FOR_EACH (x, p->parameters) /* so that they are written in this order */
    if (sort_is_numeric((*x)->sort))
      form_variable(&v->forms, *x);
  PUSH(mem, v->all, p);
  return p;
}

static void add_link(vocabularies *v, const program_step *s) {
  vocabulary_link link = {.from = vocabulary_for(v, s->atom->declaration),
                          .to = vocabulary_for(v, s->rule->head->declaration)};
  FOR_EACH (result, s->results) {
    const term *source = NULL;
    FOR_EACH (x, s->parameters)
      source = !source && step_continues(&v->forms, *result, *x) ? *x : source;
    PUSH(v->forms.names.mem, link.sources, source);
  }
  if (link.from != link.to)
    PUSH(v->forms.names.mem, v->links, link);
}

static bool mentions_any(arena *mem, const term *t, const table *set) {
  terms open = {0};
  term_free_variables(mem, t, &(table){0}, &open);
  FOR_EACH (x, open)
    if (set_has(set, id_of(*x)))
      return true;
  return false;
}

/* Stores are apart from the results, so all that they have counts. */
static void mark_read(arena *mem, const vocabularies *v, const program_step *s, table *live) {
  terms read = {0};
  APPEND(mem, read, s->guards);
  FOR_EACH (a, s->accesses)
    if (a->stored)
      APPEND(mem, read, (terms){.at = (const term *[]){a->index, a->stored}, .len = 2});
  for (size_t i = 0; i < s->results.len; i++)
    if (set_has(live, id_of(vocabulary_of(v, s->rule->head->declaration)->parameters.at[i])))
      PUSH(mem, read, s->results.at[i]);
  if (s->rule->body.len > 1)
    APPEND(mem, read, s->parameters);
  FOR_EACH (t, read)
    term_free_variables(mem, *t, live, &(terms){0});
}

static void find_live(vocabularies *v, size_t kept) {
  arena *mem = v->forms.names.mem, *scratch = arena_open(mem);
  table live = {0};
  for (size_t before = NONE; before != live.len;) {
    before = live.len;
    FOR_EACH (s, v->steps)
      if (!s->is_from_head)
        mark_read(scratch, v, s, &live);
  }
  FOR_EACH (p, v->all)
    FOR_EACH (x, (*p)->parameters)
      if ((size_t)(&LAST((*p)->parameters) - x) < kept || set_has(&live, id_of(*x)))
        PUSH(mem, (*p)->live, *x);
  arena_close(scratch);
}

/* Sets of parameters. */
typedef struct {
  table assigned; /* some step gives it another value */
  table moving;   /* and not only numerals */
  table data;     /* but values from cells */
} roles;

static void note_value(arena *mem, const program_step *s, const term *x, const term *t, roles *r) {
  bool is_new = step_is_loop(s) ? t != x : t->len > 0;
  if (is_new || mentions_any(mem, t, &r->assigned))
    set_add(mem, &r->assigned, id_of(x));
  bool is_copy = terms_find(s->parameters, t) != NONE && set_has(&r->assigned, id_of(t));
  if ((is_new && !is_copy && (t->contents & HAS_VARIABLE)) || mentions_any(mem, t, &r->moving))
    set_add(mem, &r->moving, id_of(x));
  if (step_reads(mem, t) || mentions_any(mem, t, &r->data))
    set_add(mem, &r->data, id_of(x));
}

static void find_roles(vocabularies *v) {
  arena *mem = v->forms.names.mem, *scratch = arena_open(mem);
  roles r = {0};
  for (size_t before = NONE; before != r.assigned.len + r.moving.len + r.data.len;) {
    before = r.assigned.len + r.moving.len + r.data.len;
    FOR_EACH (s, v->steps)
      for (size_t i = 0; i < s->results.len; i++) {
        const term *x = vocabulary_of(v, s->rule->head->declaration)->parameters.at[i];
        terms values = x->sort == &int_sort ? step_branches(scratch, s->results.at[i]) : (terms){0};
        FOR_EACH (t, values)
          note_value(scratch, s, x, *t, &r);
      }
  }
  FOR_EACH (p, v->all)
    FOR_EACH (x, (*p)->live)
      if (set_has(&r.assigned, id_of(*x)) || set_has(&r.data, id_of(*x)))
        PUSH(mem,
             *(set_has(&r.data, id_of(*x))     ? &(*p)->data
               : set_has(&r.moving, id_of(*x)) ? &(*p)->counters
                                               : &(*p)->flags),
             *x);
  arena_close(scratch);
}

static bool note_written(arena *mem, vocabulary *p, const term *x) {
  bool is_new = terms_find(p->written, x) == NONE;
  if (is_new)
    PUSH(mem, p->written, x);
  return is_new;
}

static void find_written(vocabularies *v) {
  arena *mem = v->forms.names.mem;
  FOR_EACH (s, v->steps)
    FOR_EACH (a, s->accesses)
      if (a->stored && !s->is_from_head)
        note_written(mem, vocabulary_of(v, s->atom->declaration), step_root_of(a->array));
  for (bool any = true; any;) {
    any = false;
    FOR_EACH (link, v->links)
      for (size_t i = 0; i < link->sources.len; i++)
        if (link->sources.at[i] && terms_find(link->from->written, link->sources.at[i]) != NONE)
          any |= note_written(mem, link->to, link->to->parameters.at[i]);
  }
}

vocabularies *vocabulary_new(arena *mem, term_store *store, rules all, size_t kept) {
  vocabularies *v = NEW(mem, vocabularies);
  *v = (vocabularies){.forms.names = {.mem = mem, .store = store},
                      .k = term_variable(store, "k", &int_sort),
                      .l = term_variable(store, "l", &int_sort),
                      .end = term_variable(store, "end", &int_sort)};
  FOR_EACH (r, all)
    for (size_t i = 0; i < r->body.len + (r->head != NULL); i++) {
      const term *atom = i < r->body.len ? r->body.at[i] : r->head;
      if (i && i == r->body.len && r->body.at[0]->declaration == atom->declaration)
        continue;
      PUSH(mem, v->steps,
           step_of(&v->forms, r, i, vocabulary_for(v, atom->declaration)->parameters));
      if (LAST(v->steps).results.len)
        add_link(v, &LAST(v->steps));
    }
  find_live(v, kept);
  find_roles(v);
  find_written(v);
  return v;
}

terms vocabulary_inputs(const vocabularies *v, const vocabulary *p, const term *t) {
  arena *mem = v->forms.names.mem, *scratch = arena_open(mem);
  terms open = {0}, inputs = {0};
  term_free_variables(scratch, t, &(table){0}, &open);
  FOR_EACH (x, open)
    if (*x != v->k && *x != v->l && *x != v->end && terms_find(p->live, *x) == NONE)
      PUSH(mem, inputs, *x);
  arena_close(scratch);
  return inputs;
}

static bool is_short(arena *mem, const term *t) {
  arena *scratch = arena_open(mem);
  terms parts = {0};
  term_subterms(scratch, t, &(table){0}, &parts);
  arena_close(scratch);
  return parts.len <= MOST_PARTS && !(t->contents & (HAS_QUANTIFIER | HAS_RELATION));
}

bool vocabulary_add(const vocabularies *v, vocabulary *p, term_kind kind, const term *t) {
  arena *mem = v->forms.names.mem;
  terms *own = &p->of_kind[kind];
  if (own->len >= most_terms[kind] || terms_find(*own, t) != NONE || !is_short(mem, t) ||
      vocabulary_inputs(v, p, t).len)
    return false;
  PUSH(mem, *own, t);
  return true;
}

void vocabulary_add_value(const vocabularies *v, vocabulary *p, const term *t) {
  arena *mem = v->forms.names.mem;
  terms components = {0};
  term_components(mem, v->forms.names.store, t, false, &components, NULL);
  FOR_EACH (c, components)
    vocabulary_add(v, p,
                   (*c)->sort == &bool_sort       ? TERM_CONDITION
                   : form_mentions(mem, *c, v->k) ? TERM_CELL
                                                  : TERM_NUMBER,
                   *c);
}

void vocabulary_add_ends(vocabularies *v, vocabulary *p, const term *index) {
  if (step_reads(v->forms.names.mem, index))
    return;
  vocabulary_add(v, p, TERM_MARK, index);
  vocabulary_add(v, p, TERM_MARK, form_shifted(&v->forms, index, 1));
}

static bool pass(vocabularies *v, const vocabulary *source, vocabulary *target, terms from,
                 terms to) {
  arena *mem = v->forms.names.mem;
  bool any = false;
  for (term_kind kind = 0; kind < TERM_KINDS; kind++)
    for (size_t i = 0;
         i < source->of_kind[kind].len && target->of_kind[kind].len < most_terms[kind]; i++) {
      arena *scratch = arena_open(mem);
      const term *t =
          term_substitute(scratch, v->forms.names.store, source->of_kind[kind].at[i], from, to);
      arena_close(scratch);
      any |= vocabulary_add(v, target, kind, form_normal(&v->forms, t));
    }
  return any;
}

/* Where two parameters continue one, the first of them counts. */
static bool pass_along(vocabularies *v, const vocabulary_link *link, bool is_forward) {
  arena *mem = v->forms.names.mem;
  terms before = {0}, after = {0};
  for (size_t i = 0; i < link->sources.len; i++)
    if (link->sources.at[i] && terms_find(before, link->sources.at[i]) == NONE) {
      PUSH(mem, before, link->sources.at[i]);
      PUSH(mem, after, link->to->parameters.at[i]);
    }
  return is_forward ? pass(v, link->from, link->to, before, after)
                    : pass(v, link->to, link->from, after, before);
}

void vocabulary_pass_on(vocabularies *v) {
  for (bool any = true; any;) {
    any = false;
    for (size_t i = v->links.len; i-- > 0;)
      any |= pass_along(v, &v->links.at[i], false);
    FOR_EACH (link, v->links)
      any |= pass_along(v, link, true);
  }
}

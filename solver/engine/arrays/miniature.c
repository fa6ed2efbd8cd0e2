#include "solver/engine/arrays/miniature.h"

#include "solver/theory/value.h"

enum {
  LARGEST_KEPT = 9, /* of the numerals */
  MOST_SCALED = 3,
  FARTHEST = 2,   /* of a numeral from the multiple of a variable that it is written with */
  MOST_TIMES = 4, /* of that multiple */
  LEAST_SIZE = 3, /* of the first variable */
  SIZES = 4,      /* that a variable takes, given the one before it */
};

typedef struct {
  arena *mem;
  term_store *store;
  rationals scaled; /* descending */
  terms variables;  /* for those, and then for the constants */
  terms meanings;
  slong least;
  table predicates, done;
} scaler;

static bool is_integer(const term *t) { return t->op == OP_NUMBER && t->sort == &int_sort; }

/* The m with n near m times the base, or 0. */
static slong times_of(arena *mem, rational n, rational base, rational *rest) {
  for (slong m = 1; m <= MOST_TIMES; m++) {
    *rest = rational_sub(mem, n, rational_mul(mem, rational_of(m), base));
    if (rational_compare(rational_abs(mem, *rest), rational_of(FARTHEST)) <= 0)
      return m;
  }
  return 0;
}

/* The numerals that something is compared with, starts from, or wraps at. Bounds come first. */
static rationals bounds_in(arena *mem, terms parts) {
  rationals bounds = {0}, others = {0};
  FOR_EACH (t, parts) {
    bool sets = (*t)->op == OP_EQUAL || (*t)->op == OP_MOD ||
                ((*t)->op == OP_APPLY && (*t)->sort == &bool_sort);
    FOR_EACH (argument, **t)
      if (is_integer(*argument) && (term_is_order(*t) || sets))
        PUSH(mem, *(sets ? &others : &bounds), rational_from_mpq(mem, (*argument)->value));
  }
  APPEND(mem, bounds, others);
  return bounds;
}

static void choose_numerals(scaler *s, terms parts) {
  rationals bounds = bounds_in(s->mem, parts);
  FOR_EACH (n, bounds) {
    if (rational_compare(*n, rational_of(LARGEST_KEPT)) <= 0) {
      s->least = rational_compare(*n, rational_of(s->least)) > 0 ? n->num : s->least;
      continue;
    }
    bool is_new = true;
    rational rest;
    FOR_EACH (base, s->scaled)
      if (is_new && times_of(s->mem, *n, *base, &rest)) {
        is_new = false;
      } else if (is_new && times_of(s->mem, *base, *n, &rest)) {
        is_new = false;
        *base = *n;
      }
    if (is_new && s->scaled.len < MOST_SCALED)
      PUSH(s->mem, s->scaled, *n);
  }
  rationals chosen = s->scaled;
  s->scaled = (rationals){0};
  rationals_merge(s->mem, &s->scaled, chosen);
}

static const term *integer(const scaler *s, slong n) {
  return term_integer(s->store, n, &int_sort);
}

static const term *plus(const scaler *s, const term *a, const term *b) {
  return term_binary(s->store, OP_ADD, &int_sort, a, b);
}

static const term *scaled_part(void *data, const term *t) {
  const scaler *s = data;
  if (t->op == OP_APPLY && terms_find(s->meanings, t) != NONE)
    return s->variables.at[terms_find(s->meanings, t)];
  for (size_t i = 0; is_integer(t) && i < s->scaled.len; i++) {
    rational n = rational_from_mpq(s->mem, t->value), rest;
    slong m = times_of(s->mem, n, s->scaled.at[i], &rest);
    if (m && rational_compare(n, rational_of(LARGEST_KEPT)) > 0)
      return plus(s, term_binary(s->store, OP_MUL, &int_sort, integer(s, m), s->variables.at[i]),
                  integer(s, rest.num));
  }
  return t;
}

static const term *scaled(scaler *s, const term *t) {
  return term_map(s->mem, s->store, t, scaled_part, s, &s->done);
}

static const term *scaled_atom(scaler *s, miniature *m, const term *atom) {
  const declaration *wider = map_get(&s->predicates, id_of(atom->declaration));
  if (!wider) {
    declaration *d = arena_copy(s->mem, atom->declaration, sizeof *d);
    d->body = NULL;
    d->domain.cap = d->domain.len;
    FOR_EACH (v, s->variables)
      PUSH(s->mem, d->domain, (*v)->sort);
    map_put(s->mem, &s->predicates, id_of(atom->declaration), wider = d);
    map_put(s->mem, &m->originals, id_of(wider), atom->declaration);
  }
  terms arguments = {0};
  FOR_EACH (argument, *atom)
    PUSH(s->mem, arguments, scaled(s, *argument));
  APPEND(s->mem, arguments, s->variables);
  return term_apply(s->store, wider, arguments, &bool_sort);
}

/* They keep the order of their numerals. */
static terms choices_of_sizes(const scaler *s) {
  terms choices = {0};
  const term *before = integer(s, s->least);
  for (size_t i = s->scaled.len; i-- > 0; before = s->variables.at[i]) {
    const term *input = term_variable(s->store, "size", &int_sort);
    const term *step = term_binary(s->store, OP_MOD, &int_sort, input, integer(s, SIZES));
    PUSH(s->mem, choices,
         term_equal(s->store, s->variables.at[i], plus(s, plus(s, before, integer(s, 1)), step)));
  }
  return choices;
}

miniature miniature_of(arena *mem, term_store *store, rules all, terms assumptions) {
  scaler s = {.mem = mem, .store = store, .least = LEAST_SIZE};
  terms parts = {0};
  table seen = {0};
  FOR_EACH (r, all)
    rule_subterms(mem, r, &seen, &parts);
  choose_numerals(&s, parts);
  slong top = s.least + (slong)s.scaled.len * (SIZES - 1) + SIZES;
  miniature m = {.largest = top > LARGEST_KEPT ? top : LARGEST_KEPT};
  FOR_EACH (n, s.scaled) {
    PUSH(mem, s.meanings, term_of_number(store, *n, &int_sort));
    PUSH(mem, s.variables, term_variable(store, "bound", &int_sort));
  }
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_FUNCTION) && !(*t)->len && (*t)->sort != &bool_sort) {
      PUSH(mem, s.meanings, *t);
      PUSH(mem, s.variables, term_variable(store, (*t)->declaration->name, (*t)->sort));
    }
  m.meanings = s.meanings;
  FOR_EACH (r, all) {
    rule small = {.assertion = r->assertion, .head = r->head ? scaled_atom(&s, &m, r->head) : NULL};
    FOR_EACH (premise, r->body)
      PUSH(mem, small.body, scaled_atom(&s, &m, *premise));
    FOR_EACH (constraint, r->constraints)
      PUSH(mem, small.constraints, scaled(&s, *constraint));
    for (size_t i = 0; !r->body.len && i < assumptions.len; i++)
      PUSH(mem, small.constraints, scaled(&s, assumptions.at[i]));
    if (!r->body.len)
      APPEND(mem, small.constraints, choices_of_sizes(&s));
    PUSH(mem, m.rules, small);
  }
  return m;
}

definition miniature_restored(arena *mem, term_store *store, const miniature *m, definition claim) {
  assert(claim.parameters.len >= m->meanings.len);
  terms own = {.at = claim.parameters.at, .len = claim.parameters.len - m->meanings.len};
  terms further = {.at = own.at + own.len, .len = m->meanings.len};
  return (definition){.declaration = map_get(&m->originals, id_of(claim.declaration)),
                      .parameters = own,
                      .body = term_substitute(mem, store, claim.body, further, m->meanings)};
}

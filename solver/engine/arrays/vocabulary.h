/* The terms from which invariants of a predicate are made. They come from the rules that use or
 * derive it, and are passed on to the predicates before and after it as far as those can say them.
 * Besides its parameters they have up to two indices, k and l. */
#pragma once

#include "solver/engine/arrays/step.h"

typedef enum {
  TERM_MARK,      /* an integer at which a region of indices may begin or end: `i`, `n - i` */
  TERM_NUMBER,    /* without an index: `s`, `a[0]`, `a[i]`, `f(a, n)` */
  TERM_CELL,      /* a number with an index: `a[k]`, `b[n - 1 - k]`, `at[item[k]]`, `m[k][l]` */
  TERM_CONDITION, /* a formula, with or without an index */
  TERM_DEMAND,    /* a formula that a query demands */
  TERM_FOLD,      /* any of those but a mark, with the variable `end` where a mark may stand */
  TERM_SUM,       /* a sum over the cells below `end` */
  TERM_COMPUTED,  /* what a step makes of the cells k, if that is no polynomial: `a[k] mod m` */
  TERM_KINDS
} term_kind;

typedef struct {
  const declaration *declaration;
  terms parameters;
  terms live;     /* those that matter */
  terms counters; /* the integers among them that some step changes, but not by reading a cell */
  terms data;     /* the integers that are computed from cells */
  terms flags;    /* the integers that steps set to numerals only */
  terms written;  /* those with an array that some step has stored to */
  terms of_kind[TERM_KINDS];
} vocabulary;

/* A premise and the head of one rule. */
typedef struct {
  vocabulary *from, *to;
  terms sources; /* by parameter of the head: the one of the premise that it continues, or NULL */
} vocabulary_link;

typedef struct {
  forms forms;
  const term *k, *l, *end;
  VECTOR(vocabulary *) all;
  table by_declaration;
  VECTOR(program_step) steps;
  VECTOR(vocabulary_link) links;
} vocabularies;

/* With their parameters and counters, and with no terms yet. A parameter is live if a later guard
 * depends on it. So many at the end of each list are live in any case. */
vocabularies *vocabulary_new(arena *mem, term_store *store, rules all, size_t kept);
static inline vocabulary *vocabulary_of(const vocabularies *v, const declaration *d) {
  const table_entry *entry = table_find(&v->by_declaration, id_of(d), NULL, NULL);
  return entry ? entry->object : NULL;
}
/* The variables of `t` that are no live parameters and no indices. */
terms vocabulary_inputs(const vocabularies *v, const vocabulary *p, const term *t);
/* False if the term has inputs, or is there already, or if there are enough of its kind. */
bool vocabulary_add(const vocabularies *v, vocabulary *p, term_kind kind, const term *t);
/* Each number and Boolean that the value is made of, as a term of its kind. */
void vocabulary_add_value(const vocabularies *v, vocabulary *p, const term *t);
/* The marks at both ends of the one cell at this index. */
void vocabulary_add_ends(vocabularies *v, vocabulary *p, const term *index);
static inline bool vocabulary_is_counter(const vocabulary *p, const term *t) {
  return terms_find(p->counters, t) != NONE;
}
void vocabulary_pass_on(vocabularies *v);

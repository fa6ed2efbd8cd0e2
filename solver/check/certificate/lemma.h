/* The parts of a certificate. A lemma is a Boolean function, so an instance of it is a term, and
 * what a certificate needs is what can be reached from its clauses. */
#pragma once

#include "parser/signature.h"
#include "solver/theory/lower.h"

typedef struct {
  declaration function;
  terms hints; /* what its query asserts: instances of lemmas, and hypotheses of induction */
  enum {
    PROOF_COMPLETE, /* the hints are all that its query needs */
    PROOF_LINEAR,   /* it follows from them in linear arithmetic, whatever the functions mean */
    PROOF_SOUGHT,   /* further hints are to be found */
    PROOF_MISSED,   /* they were sought in vain, so the other solver is on its own */
  } proof;
  unsigned facts;             /* see law/template.h */
  laws theorems;              /* that its proof may use */
  VECTOR(const char *) sorts; /* optional: of its first parameters, as the script writes them */
  bool is_clause;
} lemma;

typedef struct {
  arena *mem;
  term_store *store;
  signature *library; /* it has the store */
  table taken;        /* the names of all functions */
  table variables; /* the names of the problem's constants and variables, which no function gets */
  const sort_declaration *preset; /* z3's List, if the problem uses it */
  table instances;   /* from generic datatypes to the first sort that is made of each */
  bool has_siblings; /* some has a second */
  table bodies;      /* from the declarations of lemmas and other definitions to terms */
  table lemmas;      /* from declarations */
  table expanded;
  table readings;  /* the library's functions from words to their values; 1 if signed */
  table by_form;   /* lemmas that are made from terms, by their statements */
  table stand_ins; /* the variables in those */
  table entries;   /* from recursive functions to the library's entries for them, or NULL */
  table sums;      /* from those that are sums to their numbers */
  table fillings;  /* for the text of the sum that was adopted last */
  table open_ends; /* from the variables of ranges.h to the numerals that they stand for */
  laws theorems;
  const struct word_signs *signs;
  uint64_t allowance; /* for the search for one clause's hints */
  double deadline;    /* optional: for all such searches */
} certifier;

/* A name that no function has yet: `wanted`, or that with a number. It is then taken. */
const char *certifier_name(certifier *c, const char *wanted);
/* Whether all solvers read it as a name. */
bool is_plain_name(const char *name);
/* Gives the function these parameters. */
void certifier_parameters(certifier *c, declaration *f, terms parameters);

lemma *lemma_new(certifier *c, const char *name, terms parameters, const term *statement);
static inline const term *lemma_statement(const certifier *c, const lemma *l) {
  return map_get(&c->bodies, id_of(&l->function));
}
const term *lemma_at(certifier *c, const lemma *l, terms arguments);
/* The lemma at `first`, and at its other parameters as they are. */
const term *lemma_at_first(certifier *c, const lemma *l, const term *first);
/* A step towards `whole`, whose hints are to be found in the same way. Its parameters are `first`,
 * and then those of `whole` that the statement has. */
lemma *lemma_derived(certifier *c, const lemma *whole, const char *suffix, terms first,
                     const term *statement);
/* Whether all variables of `t` are the lemma's parameters. */
bool lemma_can_name(const certifier *c, const lemma *l, const term *t);
/* The ticks for one search. Those for the library's lemmas are known to end. */
uint64_t lemma_allowance(const certifier *c, const lemma *l);
/* The lemma that lemma_stating has made for this statement, or NULL. */
lemma *lemma_stated(const certifier *c, const term *statement);
/* An instance of the lemma with this statement, which is made if it is new. Its parameters must be
 * the same for the same statement. */
const term *lemma_stating(certifier *c, const char *name, terms parameters, const term *statement,
                          terms arguments);
/* Its hints may be instances of itself, where the measure is smaller. Certificates have induction
 * on a first parameter only. Unless the measure is that, the proof moves to a lemma that has it as
 * that parameter, and `l` becomes an instance of it. */
void lemma_by_induction(certifier *c, lemma *l, const term *measure);
/* `t` with the bodies of lemmas and of the model in the place of their applications. */
const term *lemma_expand(certifier *c, const term *t);

static inline bool term_varies(const term *t) {
  return t->contents & (HAS_VARIABLE | DEPENDENCIES);
}
/* `t` with other arguments. */
typedef const term *argument_image(void *data, const term *argument);
const term *term_rebuilt(certifier *c, term t, argument_image *image, void *data);

#define TERMS(...)                                                                                 \
  ((terms){(const term *[]){__VA_ARGS__}, COUNT(((const term *[]){__VA_ARGS__})), 0})

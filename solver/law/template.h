/* Lemmas and their proofs as SMT-LIB text, with names in braces that are filled in. */
#pragma once

#include "parser/signature.h"

/* The general lemmas that a certificate may add to a lemma's hints, for the terms that occur. Those
 * of `div` and `mod` it always may. */
enum {
  FACTS_RING = 1,       /* comparisons, sums, products and widths of words */
  FACTS_WORDS = 2,      /* the other operations on words, whose proofs use those */
  FACTS_UNFOLDINGS = 4, /* the definitions of recursive functions */
  FACTS_LAWS = 8,       /* their laws, whose proofs use those */
  FACTS_ALL = 15
};

/* Which terms match a law's triggers. A later trigger never takes the term of the first. */
typedef struct {
  size_t most_applications; /* optional: a formula with more of them gets no instance */
  bool is_symmetric;        /* the last two triggers take their terms in one order only */
  /* The later triggers are alike, and take the matching terms in turn, each once. Where those run
   * out, the last is repeated. */
  bool gathers;
  bool reaches_inner; /* the applications that an unfolding brings match too */
} matching;

/* What the form of a sum's addend may show. */
enum {
  ADDEND_NONNEGATIVE = 1,
  ADDEND_IGNORES_INDEX = 2,
  ADDEND_HAS_SECOND_ARRAY = 4 /* one of its other variables is an array, read at the index only */
};

typedef struct {
  const char *name;
  const char *parameters;
  const char *statement; /* or the body of a function */

  /* Its proof, for certificates. */
  const char *hints; /* optional: instances of other lemmas */
  /* Optional: an integer term. The lemma may then be a hint of its own, where that is smaller. */
  const char *measure;
  const char *for_one_bit; /* of a function: its body at the width 1 */
  bool by_halves;          /* the hints are for wider words only */
  bool is_sought;          /* the hints are a start, and `facts` and products are needed too */
  bool is_direct;          /* the hints are all, and solvers are to unfold the functions */
  bool is_recursive;       /* it is a function to the sort of its first parameter */
  unsigned facts;

  /* Optional: terms that have all the parameters. A formula that has such terms gets that instance.
   * The first applies the entry's function; the others may also be `mod`, `select` or `=`. A lemma
   * without triggers is only a step in other proofs. */
  const char *triggers;
  matching matching;

  unsigned needs; /* a sum has it only if its addend has these traits */
} lemma_template;

/* The one expression in `pattern`. `fillings` has the text for each name in braces. */
const sexpr *template_read(arena *mem, signature *s, const table *fillings, const char *pattern);

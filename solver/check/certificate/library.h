/* General lemmas, each with its proof, written as templates of SMT-LIB text.
 *
 * The full name of a lemma is that of its template and then, after dots, what it is for: a sort, as
 * in signs.Int; or a reading and a width, and possibly a further number, as in widen.s32.64. The
 * reading is u for unsigned and s for signed. Names in braces are filled in from those; see
 * `placeholders` in library.c. A lemma is made when its name is first used. */
#pragma once

#include "solver/check/certificate/lemma.h"

typedef struct {
  const char *name;
  const char *parameters;
  const char *statement; /* or the body of a function */
  const char *hints;     /* optional */
  /* Optional: an integer term. The lemma may then be a hint of its own, where that is smaller. */
  const char *measure;
  const char *for_one_bit; /* of a function: its body at the width 1 */
  bool by_halves;          /* the hints are for wider words only */
  bool is_sought;          /* the hints are a start, and `facts` and products are needed too */
  bool is_direct;          /* the hints are all, and solvers are to unfold the functions */
  bool is_recursive;       /* it is a function to the sort of its first parameter */
  unsigned facts;
} lemma_template;

/* Each ends with a template without a name. */
extern const lemma_template word_lemmas[], number_lemmas[], total_lemmas[];

signature *library_new(arena *mem);
/* Says which function the templates mean by `name`. */
void library_bind(certifier *c, const char *name, const declaration *f);
/* The lemma or function that has this full name, and an application of it. */
const declaration *library_find(certifier *c, const char *name);
const term *library_apply(certifier *c, terms arguments, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

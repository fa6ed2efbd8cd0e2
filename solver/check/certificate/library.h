/* General lemmas, each with its proof: those of arithmetic and of words, and the laws of
 * law/library.h. All are templates of SMT-LIB text.
 *
 * The full name of a lemma is that of its template and then, after dots, what it is for: a sort, as
 * in signs.Int; or a reading and a width, and possibly a further number, as in widen.s32.64. The
 * reading is u for unsigned and s for signed. The sums of a certificate are numbered, as in
 * sum-store.2. Names in braces are filled in from those; see `placeholders` in library.c. A lemma
 * is made when its name is first used. */
#pragma once

#include "solver/check/certificate/lemma.h"
#include "solver/law/library.h"

/* Each ends with a template without a name. */
extern const lemma_template word_lemmas[], arithmetic_lemmas[];

signature *library_new(arena *mem);
/* The entry of law/library.h whose function the term applies, or NULL. */
const library_entry *library_entry_of(certifier *c, const term *t);
/* Whether it is a sum up to a numeral that is too large to unfold it, or up to its variable. */
bool library_is_long_sum(certifier *c, const term *t);
/* From now on, the lemmas of the function's entry speak of this function. */
void library_adopt(certifier *c, const declaration *f);
/* The lemma that states one of the library's laws. */
const lemma *library_lemma_for(certifier *c, const law *which);
/* The lemma or function that has this full name, and an application of it. */
const declaration *library_find(certifier *c, const char *name);
const term *library_apply(certifier *c, terms arguments, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

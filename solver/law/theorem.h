/* Laws that are guessed, of a script's own functions and of folds, and the induction that is to
 * prove each. It is on an integer term that is not negative, or on a parameter that is an unsigned
 * word or a value of a datatype. Its hypotheses are the law at the function's own calls. */
#pragma once

#include "solver/law/law.h"

/* The applications of f in its definition; none if that has a quantifier. */
terms theorem_calls(arena *mem, const declaration *f);
/* The statement is over the parameters of f, and f's application to those is its trigger. */
law theorem_new(term_store *store, const declaration *f, size_t place, const term *statement);
/* With a further parameter, which the induction keeps, and a further trigger that gives it. That is
 * NULL if an earlier trigger does. */
law theorem_with_parameter(term_store *store, law theorem, const term *parameter,
                           const term *trigger);
/* The term that its induction is on. */
const term *theorem_subject(const law *theorem);
/* Whether its induction is on a datatype. Its proof may then use the theorems before it. */
bool theorem_is_structural(const law *theorem);
/* That a comes before b in an order without endless descent. Of datatype values it says so only for
 * a field of b. */
const term *theorem_is_smaller(term_store *store, const term *a, const term *b);
/* Whether its parts fit each other, as its induction and its instances assume. */
bool theorem_is_well_formed(const law *theorem);
/* The hypotheses and the negated statement. If no values satisfy them all, the theorem holds. */
terms theorem_counterexample(term_store *store, const law *theorem);

/* The library of functions that models may bring. An entry has a definition and its laws, each with
 * its triggers and its proof, all as SMT-LIB text. Nothing else states these laws.
 *
 * A function has the laws of an entry only if it is that entry's definition, term for term. The
 * lowering takes them for granted then. The tests have z3 confirm each of their proofs. */
#pragma once

#include "solver/law/law.h"
#include "solver/law/sums.h"

enum { LONGEST_UNFOLDED = 8 };

typedef struct library_entry {
  const char *name; /* as its text calls it */
  const char *parameters, *range, *body;
  /* The sort of its first parameter. In the text, {sort} is Int or Real, Cells is (Array Int Int),
   * and {base} is a numeral above 1. addend.h has the names for OF_ANY_CELLS. */
  enum { OF_INTEGER, OF_NUMBER, OF_CELLS, OF_ANY_CELLS } subject;
  bool has_base;
  const struct library_entry *callee; /* optional: another function that it applies */
  enum {
    UNFOLDS_ALWAYS,
    UNFOLDS_LAST, /* the laws say more, so only a check that has failed with them unfolds it */
    /* For these two, the laws also say when equal arguments give equal values. */
    UNFOLDS_UNLESS_LONG, /* not where its last argument is a numeral above LONGEST_UNFOLDED */
    UNFOLDS_NEVER
  } unfolds;
  bool is_abbreviation;         /* it is printed as its body */
  const lemma_template *lemmas; /* optional; they end with one without a name */
} library_entry;

/* numbers.c */
extern const library_entry power_entry, gcd_entry, is_power_entry, scaled_entry;
/* sums.c */
extern const library_entry sum_entry;
/* totals.c */
extern const library_entry tally_entry, adds_up_entry;
/* All of those, and then NULL. */
extern const library_entry *const library_entries[];

/* An entry, with what its text leaves open. */
typedef struct {
  const library_entry *entry;
  const sort *subject;
  long base;
  const declaration *callee;
  addend addend; /* of a sum */
} library_choice;

const declaration *library_define(term_store *store, const char *name, library_choice choice);
/* Which of the library's functions a helper is; a script's function can only be a sum. The entry is
 * NULL if it is none. */
library_choice library_recognize(arena *mem, const declaration *f);
/* Whether the lemma, which is one of its entry's, holds for this choice. */
bool library_has_lemma(arena *mem, library_choice choice, const lemma_template *t);
/* `choice` is from library_recognize. */
laws library_laws(term_store *store, const declaration *f, library_choice choice);
/* What follows the dot in the names of its lemmas: the base, or else Int or Real. */
const char *library_suffix(arena *mem, library_choice choice);
/* `t` with the bodies of abbreviations in their place. */
const term *library_spelled_out(term_store *store, const term *t);

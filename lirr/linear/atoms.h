/* The atoms of linear arithmetic. Each compares a linear form with a number, and the atoms of one
 * form are kept sorted by that number. So one of them settles those below or above it (unate
 * propagation; Dutertre and de Moura, CAV 2006). */
#pragma once

#include "lirr/sat/cdcl.h"

/* A variable's place among those of the atoms. The first stands for the number 0. */
typedef uint32_t node;
enum { ZERO_NODE = 0 };

/* In the order in which atoms with one number are sorted. A form over the integers has no use for
 * ABOVE. */
typedef enum { AT_LEAST, EXACTLY, ABOVE } comparison;

typedef struct {
  poly poly;   /* in normal form, without a constant */
  node *nodes; /* one for each summand, and then ZERO_NODE */
  bool is_integer;
  bool is_difference; /* it is nodes[0] - nodes[1], and does not mix integers with reals */
  literals sorted;    /* its atoms that are in use */
  size_t column;      /* in the simplex, or NONE */
} form;

/* A difference x - y of reals mostly encodes equality between values of other sorts, which needs no
 * simplex. So the simplex is not asked for the polarity of decisions on it, and its disequalities
 * are split only when a model violates them. */
static inline bool form_is_real_difference(const form *f) {
  return f->is_difference && !f->is_integer;
}

typedef VECTOR(form *) forms;

typedef struct {
  form *form;            /* NULL for a variable of the search that is no atom */
  rational value, below; /* `below` is 1 less */
  uint32_t place;        /* among its form's sorted atoms, or UNLISTED */
  uint8_t comparison;
  bool assumed;
  /* For an equation p = c: conflicts cite the atoms p ≥ c and p ≤ c in its place. */
  bool has_bounds;
  uint8_t conflicts; /* of the simplex that it has been in, up to UINT8_MAX */
} atom;

#define UNLISTED UINT32_MAX

typedef struct {
  const form *form;
  node other;
} difference;

typedef struct {
  variable variable;
  form *alone;
  VECTOR(difference) differences; /* those that it is in, and that have atoms in use */
} node_state;

typedef struct {
  arena *mem;
  cdcl *search;
  VECTOR(atom) all; /* by variable of the search */
  VECTOR(node_state) nodes;
  forms forms;
  table form_places, atom_places;
} atoms;

atoms atoms_new(arena *mem, cdcl *search);
static inline atom *atom_of(const atoms *a, literal l) { return &a->all.at[l / 2]; }

/* A variable of the search that is no atom. */
literal atoms_flag(atoms *a);
/* p ≥ 0, p = 0 or p > 0, for a linear p that is not constant. */
literal atoms_compare(arena *scratch, atoms *a, poly p, comparison c);
/* Whether it is a difference of two variables that are each compared with many others, as in a wide
 * `distinct`. Its disequalities too are split only when a model breaks them. */
bool atoms_is_crowded(const atoms *a, const form *f);
/* Makes a disequality, when it is true, call for one of its two sides. */
void atoms_split(arena *scratch, atoms *a, literal disequality);
/* Whether the atom is true, given the sign of its form minus its number. */
static inline bool atom_holds_for(const atom *t, int sign) {
  return sign ? sign > 0 && t->comparison != EXACTLY : t->comparison != ABOVE;
}

/* Implies what the true `l` settles among the atoms of its form. False after filling in a conflict.
 */
bool atoms_propagate(atoms *a, literal l, literals *conflict);
/* Takes the atoms that nothing needs off the sorted lists, until they are next asked for, and gives
 * bounds to the equations that are in many conflicts. No decision may be in force. */
void atoms_tidy(atoms *a);

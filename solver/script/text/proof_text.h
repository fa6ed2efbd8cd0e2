/* Derivations as text, written in pieces as they are unfolded. */
#pragma once

#include "parser/print.h"
#include "solver/script/session.h"

/* As a list of steps. */
void write_proof(arena *mem, idealhorn *s, derivation d);

/* For other forms. */
typedef struct step_writer {
  idealhorn *session;
  void (*print)(struct step_writer *w, const inference *i);
  void *data;
  text out;
  /* For the step in hand. */
  printer printer;
  term_store store;
} step_writer;

/* Repetitions are written out, unless they are too long or the user wants them short. */
void write_steps(arena *mem, step_writer *w, derivation d);
/* What a step derives. A value that the derivation leaves open stays a term. */
const term *proof_conclusion(term_store *store, const inference *i, bool in_cycle);
/* In a cycle, the state that a round starts from is step 0. */
size_t proof_premise_number(const inference *i, size_t k);

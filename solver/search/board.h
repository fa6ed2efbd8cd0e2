/* What tasks share. Those of one search have its verdict and its memory in common, and those on one
 * abstraction a board: the reduced system, with its facts and samples. */
#pragma once

#include "solver/engine/facts.h"
#include "solver/search/search.h"
#include "solver/search/tune.h"
#include "solver/view/view.h"

typedef struct board board;

typedef struct {
  const search_question *question;
  double deadline;          /* at which the tasks stop and the caller goes on; 0 for none */
  view_request plain;       /* the rules, with the plain views */
  _Atomic(board *) boards;  /* a list, with the oldest first */
  const bool *kept;         /* as for reduction_of */
  atomic_size_t first_size; /* bytes of the rules and of the first abstraction */
  atomic_bool is_decided, is_doubted;
  search_answer answer;
} search;

typedef struct {
  tunable weight, parent;
  view_kind *extend;
  unsigned traits;
} abstraction_row;

struct board {
  search *search;
  const abstraction_row *row;
  const board *parent;     /* optional: the one that it extends */
  const term_store *store; /* has the terms of the views */
  reduction reduction;
  uint32_t names; /* the count of variables that had been made by then */
  fact_batch facts;
  _Atomic(const states *) samples; /* optional, by predicate */
  atomic_bool *traced;             /* if the row is REFINED: the rules that false traces took */
  atomic_bool is_refuted;          /* it has a trace, so it has no model */
  atomic_bool was_wrong, is_replaced, is_inheriting;
  atomic_size_t open_ended; /* counts traces that rest on what the script leaves open */
  _Atomic(board *) next;
};

void board_enlist(board *b);
/* The facts of older boards that can be said with this one's views. They are true, but need not be
 * inductive here. If the row is GUESSED, also its conjectures. */
lemma_sets board_older_facts(arena *mem, const board *b);
/* States of `from->system` as states of this board, by evaluating the views that they lack. A
 * predicate keeps them up to the first at which some view has no value. */
const states *board_restate(arena *mem, const board *b, const reduction *from, const states *all);

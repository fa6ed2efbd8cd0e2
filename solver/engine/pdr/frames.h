/* The knowledge of PDR, and the questions that it asks of one clause.
 *
 * A lemma at level k excludes a cube from all derivations of height k + 1 or less, so frame k is
 * the conjunction of the lemmas at k and above. A reached set is a cube of states that are
 * derivable. */
#pragma once

#include "lirr/prover/prover.h"
#include "solver/engine/engine.h"

typedef struct {
  formulas cube;
  const formula *formula; /* its negation */
  size_t level;
  bool subsumed;
  size_t stuck_at; /* the count of changes when it last failed to move up */
} lemma;

typedef struct reached {
  const formula *states;
  const clause *clause;
  const struct reached **premises;
} reached;

typedef struct {
  VECTOR(lemma *) lemmas;
  VECTOR(const lemma *) changes; /* each lemma when it is added, moves up or is retired */
  VECTOR(const reached *) reached;
  table ranks;        /* by the hash of a literal's form; see generalize_order */
  formulas undecided; /* cubes that the prover failed on; no obligation is passed on into them */
} frames;

typedef struct {
  arena *mem;
  engine *engine;
  frames *of; /* by predicate */
  formulas level_flags;
  table solvers; /* by clause */
  bool products; /* whether the non-linear facts are used too */
} frame_base;

void frames_set_level(frame_base *b, size_t p, lemma *l, size_t level);
/* For a lemma that a newer one implies. */
void frames_retire(frame_base *b, size_t p, lemma *l);
/* The facts and lemmas of frame `level`. */
const formula *frames_formula(arena *mem, const frame_base *b, size_t p, size_t level);

typedef struct {
  const clause *clause;
  size_t level;
  formulas cube;   /* over the head's `pre` */
  bool inductive;  /* calls of the head lie outside the cube */
  size_t concrete; /* so many calls, from the first, lie in reached sets */
} frame_question;

typedef struct {
  satisfiability result;
  const valuation *model; /* valid until the clause is asked again */
} frame_answer;

/* Can the clause derive a state in the cube from the frames below `level`? If not, `needed` marks
 * literals of the cube that suffice, and `combinations` gets Farkas combinations of them that
 * might. Both may be NULL. */
frame_answer frames_ask(arena *mem, frame_base *b, const frame_question *q, bool *needed,
                        formulas *combinations);

/* Whether no clause derives a state in the cube at this level, by induction on the cube itself. If
 * so the cube is replaced by a part that suffices, and `combinations` is as for frames_ask. */
bool frames_block(arena *mem, frame_base *b, size_t p, size_t level, formulas *cube,
                  formulas *combinations);

/* The part of lowering that reads arrays and datatypes. A read goes through stores, constructors
 * and `ite` until it comes to a term that is opaque: a variable, an unknown function, or a part of
 * one. What is read there is a new unknown. */
#pragma once

#include "solver/theory/lower.h"

typedef struct {
  const term *a, *b; /* normal */
  const formula *flag;
  size_t generation;
  terms roots, stored;
  indices progress; /* in the reads of each root */
  table done;
  bool has_rest; /* a constant array or a lambda is below the stores */
  bool prepared, agreed, differed, is_eager;
  const formula *codes;  /* for recursive values: their numbers are equal */
  const formula *escape; /* they differ below the depth */
} data_equation;

struct data_theory {
  table normal, calls, touched, tags, recursive;
  table reads;       /* from each opaque term to the reads of it */
  terms cells;       /* every select that has been met, before it is simplified */
  table others;      /* from array sorts to their `other` index, and from those to themselves */
  table chosen_late; /* those indices, and the witnesses that may depend on them */
  table avoided;     /* the indices of finite sorts that those differ from */
  terms indices;
  table index_places;
  table fillers; /* ordinary indices whose cell is a good guess for the rest */
  VECTOR(data_equation *) equations;
  table equation_flags;
  table generations; /* of the reads that comparing recursive values has made */
  size_t generation, instances, deep_instances;
};

struct data_theory *data_theory(lowering *l);
/* An equal term that is no defined name, and no read that could go further. */
const term *data_normal(lowering *l, const term *t);
/* An application of a recursive function, with its arrays and datatype values normal. */
const term *data_normal_call(lowering *l, const term *call);
void data_touch(lowering *l, const term *t);
/* Whether a normal term of an array or datatype sort says nothing of its parts. */
bool data_is_opaque(const term *t);
/* The selects and selectors that have been applied to an opaque term. */
terms data_reads(const lowering *l, const term *opaque);
/* The place of the constructor of an opaque term. */
poly data_tag(lowering *l, const term *opaque);
bool data_is_recursive(lowering *l, const sort *s);
/* An index that differs from all that are stored to, so that its cell stands for the rest. It
 * avoids only as many as its sort has room for, and none that is chosen after it. */
const term *data_other_index(lowering *l, const sort *index);
/* A model will give the cell at this index also to the cells that nothing names. */
void data_fill_from(lowering *l, const term *index);
/* The same for a new index, of which nothing is known. */
const term *data_filler_index(lowering *l, const sort *index);
bool data_is_other_index(const lowering *l, const term *index);
bool data_is_chosen_late(lowering *l, const term *t);

/* Algebraic datatypes: their declarations, the sorts of their functions, and `match`. */
#pragma once

#include "parser/builtin.h"
#include "parser/signature.h"

/* Takes the whole declare-datatype or declare-datatypes command, in the form of version 2.6 or in
 * z3's older one. */
void datatypes_declare(arena *mem, signature *s, const sexpr *command);

static inline bool is_constructor(const declaration *d) {
  return d && d->kind == DECLARED_CONSTRUCTOR;
}

/* Applies a constructor or selector. A sort parameter that the arguments lack stays untold. */
const term *datatype_apply(const declaration *f, application *call);
/* These expand to equations and selectors. */
const term *datatype_test(const declaration *constructor, application *call);
const term *datatype_match(arena *mem, signature *s, const sexpr *e);
/* z3's List, with nil, insert, head and tail. A script may declare these names otherwise. */
void datatypes_register(signature *s);

/* These build terms without checking sorts. */
const term *term_field(term_store *store, const declaration *selector, const term *subject);
const term *term_is_built_by(arena *mem, term_store *store, const declaration *constructor,
                             const term *subject);

/* Whether `built` applies a constructor to the fields of `subject`, as term_is_built_by does. */
bool term_rebuilds(const term *built, const term *subject);
/* The place of the constructor that a term's selector belongs to, and its own place there. */
size_t selector_place(const term *selection, size_t *field);
/* That constructor. */
const declaration *constructor_of_field(const term *selection);

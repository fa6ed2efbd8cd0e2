/* The names that a script has given meaning to, as a stack: bindings are undone in reverse. */
#pragma once

#include "parser/sexpr.h"
#include "parser/term.h"

typedef struct {
  symbol *symbol;
  const term *local;
  const declaration *declaration;
  const sort_declaration *sort;
} shadowed;

typedef struct {
  arena *mem;
  symbol_table symbols;
  term_store store;
  VECTOR(shadowed) trail;
  const char *logic; /* NULL if not set */
} signature;

signature *signature_new(arena *mem);

static inline size_t signature_mark(const signature *s) { return s->trail.len; }
void signature_restore(signature *s, size_t mark);

void signature_bind(signature *s, symbol *name, const term *value);
/* The name may be declared anew, until the signature is restored. */
void signature_hide(signature *s, symbol *name);
/* Undoes the local bindings since `mark`, but keeps what was declared meanwhile. */
void signature_unbind(signature *s, size_t mark);

/* These fail if the name is taken, and return the stored copy. */
declaration *signature_declare(signature *s, const sexpr *name, declaration d);
sort_declaration *signature_declare_sort(signature *s, const sexpr *name, sort_declaration d);
/* A sort parameter, which may hide another sort. */
void signature_bind_sort(signature *s, symbol *name, const sort *value);

/* The functions, constants and definitions in force, oldest first. */
declarations signature_declarations(arena *mem, const signature *s);
typedef VECTOR(const sort_declaration *) sort_declarations;
sort_declarations signature_sorts(arena *mem, const signature *s);

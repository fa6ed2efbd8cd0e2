/* The text of definitions and models. */
#pragma once

#include "parser/print.h"
#include "solver/check/check.h"

typedef VECTOR(const char *) text_lines;

typedef struct {
  const char *name;
  terms parameters;
  const term *body;
  terms names, meanings; /* an optional `let` around the body */
  bool in_turn;          /* each meaning may use the names before it */
  bool unshared;         /* no other `let` may be introduced */
  text_lines lines;      /* optional: the `let` and the body for a person */
} function_text;

/* A define-fun, each line after `indent`; or with `infix`, one conjunct a line. */
void print_function_text(text *out, const function_text *f, bool infix, const char *indent);

/* One define-fun-rec, or a define-funs-rec for several. Each is printed with a copy of `blank`,
 * which has named nothing yet. */
void print_recursive(printer blank, declarations group, const char *indent);
/* The recursive functions of our own that `t` needs and that are not yet `seen`. */
void print_helpers(text *out, const term *t, table *seen, bool infix, const char *indent);
/* For a person there are no brackets around a list of definitions. */
void print_list_open(text *out, bool infix);
void print_list_close(text *out, bool infix);

void print_model(text *out, definitions model, bool infix);

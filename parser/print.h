/* Terms as text that any SMT-LIB solver reads back as the same terms.
 *
 * A variable keeps its name unless that would capture or hide something, in which case it gets a
 * numbered suffix. */
#pragma once

#include "parser/sexpr.h"
#include "parser/term.h"
#include "support/text.h"

typedef struct {
  text *out;
  table names; /* of variables, and of shared terms while their `let` is open */
  table taken;
  table scanned;        /* terms whose function names are in `taken` */
  const table *avoided; /* optional: further names that no variable may have */
  bool reuses_names;    /* a bound variable gives its name up where its scope ends */
  table spare;          /* such names, by the name that their variable wanted */
  bool settled;         /* all that is shared in the term in hand has its `let` */
} printer;

/* Keeps variables from taking the name of a function that `t` applies. Call it before naming. */
void printer_reserve(printer *p, const term *t);
/* The variable's name as printed, without bars. */
const char *printer_name(printer *p, const term *variable);
/* Around a binder. The first returns the variables that give up their names in the second. */
terms printer_open_scope(printer *p, const term *binder);
void printer_close_scope(printer *p, terms passing);

/* The large subterms that occur more than once and need not wait for a quantifier. Each comes after
 * its parts. */
terms printer_shared_parts(printer *p, const term *t);
/* Gives the term a new name, which is printed in its place from now on. */
const char *printer_abbreviate(printer *p, const term *t);

/* Whether `name` is in a list of words that has a space before and after each. */
bool word_is_listed(const char *list, const char *name);
/* z3 takes these for its own words even between bars. */
bool is_reserved_word(const char *name);

void print_symbol(text *out, const char *name);
void print_string(text *out, const char *content);
void print_sexpr(text *out, const sexpr *e);
void print_sort(text *out, const sort *s);
const char *sort_string(arena *mem, const sort *s);

/* ((name sort) ...) */
void print_binders(printer *p, terms bound);
/* Written out in full. */
void print_term(printer *p, const term *t);
/* With a `let` for each large subterm that occurs more than once. */
void print_shared(printer *p, const term *t);
/* The same for a term without variables. The names of its `let`s are its own. */
void print_value(text *out, const term *t);

/* declare-fun for a function or relation. */
void print_declaration(text *out, const declaration *d);
/* declare-sort for each plain sort, and declare-datatypes for each group of datatypes; a line each.
 */
void print_sort_declarations(text *out, const sort_declaration *const *all, size_t count);

/* The parts in which a value differs from an earlier one, as a person reads them: tx.value = 3. */
#pragma once

#include "solver/script/text/respond.h"

typedef struct {
  printer *printer; /* its output receives the abbreviations that the lines need */
  term_store *store;
  text_lines found;
} change_list;

/* Records and arrays are taken apart. Without `before`, their parts that are 0 are left out. */
void changes_add(change_list *c, const char *name, const sort *s, const value *before, value now);
/* name = t, whatever it was before. */
void changes_add_term(change_list *c, const char *name, const term *t);

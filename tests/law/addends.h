/* Addends of sums, from SMT-LIB text. */
#pragma once

#include "solver/law/library.h"
#include "tests/reading.h"

/* The sum of a macro whose parameters are the cell, the others and the index. */
static inline library_choice sum_of_macro(signature *names, const char *name) {
  const declaration *macro = symbol_intern(&names->symbols, name)->declaration;
  terms all = macro->parameters;
  return (library_choice){.entry = &sum_entry,
                          .subject = sort_array(&names->store, &int_sort, all.at[0]->sort),
                          .addend = {.cell = all.at[0],
                                     .index = LAST(all),
                                     .others = {.at = all.at + 1, .len = all.len - 2},
                                     .body = macro->body}};
}

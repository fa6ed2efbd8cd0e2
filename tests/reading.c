#include "tests/reading.h"

#include "lirr/prover/prover.h"
#include "parser/command.h"
#include "parser/elaborate.h"
#include "parser/reader.h"
#include "solver/law/termination/domain.h"
#include "tests/check.h"

#include <string.h>

signature *read_declarations(arena *mem, const char *commands) {
  signature *s = script_signature(mem);
  source_rest rest = {commands, strlen(commands)};
  reader *r = reader_new(mem, source_from_memory, &rest);
  for (const sexpr *e; (e = reader_next(mem, r, &s->symbols).expression);)
    domains_find(mem, &s->store, command_declare(mem, s, command_classify(mem, e), e));
  return s;
}

const term *read_term(signature *s, const char *text) {
  arena *scratch = arena_open(s->mem);
  source_rest rest = {text, strlen(text)};
  reading next = reader_next(scratch, reader_new(scratch, source_from_memory, &rest), &s->symbols);
  const term *t = elaborate_term(scratch, s, next.expression);
  arena_close(scratch);
  return t;
}

bool lowering_admits(arena *mem, lowering setup, terms facts) {
  setup.mem = arena_open(mem);
  setup.store = &(term_store){.mem = setup.mem};
  formulas parts = {0};
  FOR_EACH (t, facts)
    PUSH(setup.mem, parts, lower_formula(&setup, *t));
  const formula *f = lower_finish(&setup, formula_all(setup.mem, parts));
  satisfiability result = formula_check(setup.mem, f, PROVER_THOROUGH, NULL);
  arena_close(setup.mem);
  CHECK(mem, result != UNKNOWN);
  return result == SATISFIABLE;
}

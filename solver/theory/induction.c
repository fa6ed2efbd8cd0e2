#include "solver/theory/induction.h"

#include "solver/law/theorem.h"
#include "solver/theory/decide.h"

bool induction_proves(arena *mem, const law *theorem, laws earlier, bool keeps_to_domains) {
  enum { DEPTH = 2 };
  if (!theorem_is_well_formed(theorem))
    return false;
  term_store store = {.mem = arena_open(mem)};
  decision d = {.assertions = theorem_counterexample(&store, theorem),
                .depth = DEPTH,
                .theorems = theorem_is_structural(theorem) ? earlier : (laws){0},
                .keeps_to_domains = keeps_to_domains};
  bool holds = terms_decide(store.mem, d, NULL) == UNSATISFIABLE;
  arena_close(store.mem);
  return holds;
}

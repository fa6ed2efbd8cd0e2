#include "solver/check/certificate/certificate.h"

#include "solver/check/certificate/argument.h"
#include "solver/check/certificate/library.h"
#include "solver/check/certificate/statements.h"
#include "solver/theory/words/signs.h"

/* Gives their hints to the lemma and to all that it comes to need. */
static void complete(certifier *c, const declaration *f, table *done) {
  lemma *l =
      set_add(c->mem, done, id_of(f)) ? table_find(&c->lemmas, id_of(f), NULL, NULL)->object : NULL;
  if (!l)
    return;
  argument_find(c, l);
  FOR_EACH (hint, l->hints)
    if ((*hint)->op == OP_APPLY)
      complete(c, (*hint)->declaration, done);
}

void certificate_complete(certificate *c) {
  table done = {0};
  FOR_EACH (f, c->clauses)
    complete(&c->parts, *f, &done);
}

certificate *certificate_of(arena *mem, const problem *p, assertions stated, definitions model,
                            laws theorems, double deadline) {
  enum { ALLOWANCE = 1000 * MILLISECOND };
  certificate *result = NEW(mem, certificate);
  certifier *c = &result->parts;
  *c = (certifier){
      .mem = mem, .library = library_new(mem), .allowance = ALLOWANCE, .deadline = deadline};
  c->store = &c->library->store;
  state_problem(result, p, stated, model, theorems);
  terms all = {0};
  FOR_EACH (f, result->clauses)
    PUSH(mem, all, map_get(&c->bodies, id_of(*f)));
  c->signs = word_signs_of(mem, all);
  certificate_complete(result);
  return result;
}

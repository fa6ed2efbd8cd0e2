/* A richer abstraction lowers only the rules that its views touch, and keeps the samples. */
#include "solver/view/view.h"
#include "tests/check.h"
#include "tests/reading.h"

static void unchanged_rules_are_shared(arena *mem, uint64_t *seed) {
  static const char *const texts[] = {"(P 0)", "(forall ((x Int)) (=> (P x) (Q (* 2 x))))",
                                      "(forall ((x Int)) (=> (Q x) (>= x 0)))"};
  signature *names = read_declarations(mem, "(declare-rel P (Int)) (declare-rel Q (Int))");
  problem p = {.declared = signature_declarations(mem, names)};
  for (size_t i = 0; i < COUNT(texts); i++)
    PUSH(mem, p.assertions, (assertion){.term = read_term(names, texts[i])});
  term_store store = {.mem = mem};
  view_request r = view_plain(mem, &store, &p, rules_of(mem, &store, &p), true);
  horn_system plain = system_of_rules(mem, &store, &p, r.rules, &r.abstraction, NULL);

  size_t changed = (size_t)random_between(seed, 0, 1);
  r.abstraction = view_copy(mem, &r.abstraction, 2);
  const term *x = r.abstraction.sets[changed].parameters.at[0];
  CHECK(mem, view_add(&r, changed, term_unary(&store, OP_ABS, &int_sort, x)));
  r.store = term_store_copy(mem, &store);
  CHECK(mem, !view_add(&r, changed, term_unary(r.store, OP_ABS, &int_sort, x)));
  horn_system richer = system_of_rules(mem, r.store, &p, r.rules, &r.abstraction, &plain);
  r.abstraction.all_instances = true;
  horn_system fuller = system_of_rules(mem, r.store, &p, r.rules, &r.abstraction, &richer);
  for (size_t i = 0; i < COUNT(texts); i++) {
    CHECK(mem, (richer.clauses.at[i] == plain.clauses.at[i]) == (i == (changed ? 0 : 2)));
    CHECK(mem, fuller.clauses.at[i] != richer.clauses.at[i]);
  }
}

static void inherited_samples_stay_distinct(arena *mem, uint64_t *seed) {
  signature *names = read_declarations(mem, "(declare-rel P (Int))");
  problem p = {.declared = signature_declarations(mem, names)};
  long count = random_between(seed, 2, 5);
  const char *text = arena_format(mem, "(forall ((x Int)) (=> (< 0 x %ld) (P x)))", count + 1);
  PUSH(mem, p.assertions, (assertion){.term = read_term(names, text)});
  term_store store = {.mem = mem};
  view_request r = view_plain(mem, &store, &p, rules_of(mem, &store, &p), true);
  horn_system s = system_of_rules(mem, &store, &p, r.rules, &r.abstraction, NULL);
  samples older = samples_new(mem, &s, NULL);
  samples_gather(mem, &older, 20);
  samples newer = samples_new(mem, &s, older.of);
  CHECK(mem, older.of[0].len > 1 && newer.of[0].len == older.of[0].len);
  samples_gather(mem, &newer, 20);
  CHECK(mem, newer.of[0].len <= (size_t)count);
}

int main(void) {
  const test tests[] = {
      {.name = "unchanged rules are shared", .run = unchanged_rules_are_shared, .repeats = 6},
      {.name = "inherited samples stay distinct",
       .run = inherited_samples_stay_distinct,
       .repeats = 6}};
  return run_tests(tests, COUNT(tests));
}

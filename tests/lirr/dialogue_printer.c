/* Puts random questions to linear solvers that it keeps, and prints them in SMT-LIB for another
 * solver, each with its answer in a comment. Of a refuted question it prints only the core. */
#include "lirr/linear/linear.h"
#include "tests/check.h"

#include <stdio.h>
#include <stdlib.h>

static void print_poly(poly p) {
  printf("(+ 0");
  FOR_EACH (s, p) {
    long n = s->coefficient.num;
    if (s->monomial.degree)
      printf(n < 0 ? " (* (- %ld) v%u)" : " (* %ld v%u)", labs(n), s->monomial.few[0]);
    else
      printf(n < 0 ? " (- %ld)" : " %ld", labs(n));
  }
  printf(")");
}

static void print_formula(const formula *f) {
  static const char *const heads[] = {
      [FORMULA_ZERO] = "=",     [FORMULA_NONZERO] = "distinct", [FORMULA_NONNEGATIVE] = ">=",
      [FORMULA_POSITIVE] = ">", [FORMULA_AND] = "and",          [FORMULA_OR] = "or"};
  if (f->variable) {
    printf(f->kind == FORMULA_BOOL ? " v%u" : " (not v%u)", f->variable);
  } else if (formula_is_constant(f)) {
    printf(formula_is_true(f) ? " true" : " false");
  } else {
    printf(" (%s ", heads[f->kind]);
    FOR_EACH (part, *f)
      print_formula(*part);
    if (!f->len)
      print_poly(f->poly);
    printf(f->len ? ")" : " 0)");
  }
}

static void print_assertion(const formula *f) {
  printf("(assert");
  print_formula(f);
  printf(")");
}

static void hold_dialogue(arena *mem, uint64_t *seed, domain numbers) {
  static const char *const sorts[] = {"Real", "Int", "Bool"};
  variables v =
      variables_join(mem, variables_fresh(mem, numbers, 9), variables_fresh(mem, DOMAIN_BOOL, 2));
  printf("(set-logic %s)", numbers == DOMAIN_INT ? "QF_LIA" : "QF_LRA");
  FOR_EACH (x, v)
    printf("(declare-const v%u %s)", *x, sorts[variable_domain(*x)]);
  linear_solver *s = linear_new(mem, true);
  const formula *all = formula_constant(true);
  for (size_t round = 0; round < 200; round++) {
    if (round % 8 == 0) {
      const formula *more =
          formula_or(mem, random_cases(mem, seed, v, 2), random_cases(mem, seed, v, 1));
      linear_assert(s, more);
      print_assertion(more);
      all = formula_and(mem, all, more);
    }
    formulas assumptions = {0};
    while (assumptions.len < 12)
      PUSH(mem, assumptions, random_cases(mem, seed, v, random_below(seed, 3)));
    bool sat = linear_decide(s, assumptions);
    const formula *question = formula_all(mem, sat ? assumptions : linear_core(s));
    CHECK(mem, !sat || formula_holds(mem, formula_and(mem, all, question), linear_model(s)));
    printf("(push 1)");
    print_assertion(question);
    printf("(check-sat)(pop 1) ; %s\n", sat ? "sat" : "unsat");
  }
  printf("(reset)\n");
}

static void over_both_domains(arena *mem, uint64_t *seed) {
  hold_dialogue(mem, seed, DOMAIN_INT);
  hold_dialogue(mem, seed, DOMAIN_REAL);
}

int main(void) {
  static const test tests[] = {{.name = "dialogues", .run = over_both_domains, .repeats = 3}};
  return run_tests(tests, COUNT(tests));
}

/* Writes a script in which Singular compares our bases and ideals with its own on random input. It
 * prints 1 for each that agrees. */
#include "algebra/ideal/ideal.h"
#include "algebra/ideal/singular.h"
#include "tests/check.h"

#include <stdio.h>

static const char *listed(arena *mem, polys list) {
  text out = {.mem = mem};
  singular_polys(&out, list);
  return text_string(&out);
}

/* Later variables are greater, and Singular wants the greatest first. */
static variables descending_variables(arena *mem, size_t count) {
  variables ascending = variables_fresh(mem, DOMAIN_REAL, count), result = {0};
  while (ascending.len)
    PUSH(mem, result, ascending.at[--ascending.len]);
  return result;
}

static void write_basis(arena *mem, uint64_t *seed) {
  variables blocks[3], all = {0};
  for (size_t b = 0; b < COUNT(blocks); b++) {
    blocks[b] = descending_variables(mem, b == 2 ? 2 : random_below(seed, 3 - b));
    APPEND(mem, all, blocks[b]);
  }
  polys generators = random_polys(mem, seed, all, all.len > 3 ? 2 : 3, 2 + random_below(seed, 2));
  poly p = random_poly(mem, seed, all, 4, 5);
  groebner *g = groebner_blocks(mem, generators, blocks[0], blocks[1]);
  poly reduced = groebner_reduce(mem, g, p);
  printf("%sideal s=std(i); identical(s,ideal(%s)) and reduce(%s,s)==%s; kill r;\n",
         singular_problem(mem, generators, blocks, COUNT(blocks)),
         listed(mem, groebner_polys(mem, g)), listed(mem, (polys){.at = &p, .len = 1}),
         listed(mem, (polys){.at = &reduced, .len = 1}));
}

/* Eliminating from dense quadrics makes the coefficients swell. */
static void write_swelling(arena *mem, uint64_t *seed) {
  variables blocks[3] = {descending_variables(mem, 1), descending_variables(mem, 1),
                         descending_variables(mem, 2)};
  variables all = variables_join(mem, variables_join(mem, blocks[0], blocks[1]), blocks[2]);
  polys generators = {0};
  while (generators.len < 4)
    PUSH(mem, generators, random_poly(mem, seed, all, 2, 12));
  printf("%sidentical(std(i),ideal(%s)); kill r;\n",
         singular_problem(mem, generators, blocks, COUNT(blocks)),
         listed(mem, groebner_polys(mem, groebner_blocks(mem, generators, blocks[0], blocks[1]))));
}

static void write_operations(arena *mem, uint64_t *seed) {
  variables v = descending_variables(mem, 4);
  polys a = random_polys(mem, seed, v, 2, 2), b = random_polys(mem, seed, v, 1, 2);
  if (random_below(seed, 2))
    PUSH(mem, b, a.at[0]);
  printf("%ssame(intersect(i,ideal(%s)),ideal(%s))", singular_problem(mem, a, &v, 1),
         listed(mem, b), listed(mem, ideal_intersect(mem, a, b)));
  printf(" and same(eliminate(i,var(1)),ideal(%s)); kill r;\n",
         listed(mem, ideal_eliminate(mem, a, (variables){.at = v.at, .len = 1})));
}

int main(void) {
  static const test cases[] = {{.name = "bases", .run = write_basis, .repeats = 300},
                               {.name = "swelling", .run = write_swelling, .repeats = 30},
                               {.name = "operations", .run = write_operations, .repeats = 100}};
  puts("option(redSB); option(redTail);\n"
       "proc monic(ideal a) { return(simplify(a+ideal(0),3)); }\n"
       "proc identical(ideal a, ideal b) { a=monic(a); b=monic(b); return(size(a)==size(b) and "
       "size(simplify(a+b,6))==size(a)); }\n"
       "proc same(ideal a, ideal b) { return(identical(std(a),std(b))); }");
  return run_tests(cases, COUNT(cases));
}

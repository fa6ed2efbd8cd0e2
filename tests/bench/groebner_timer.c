/* Times our Gröbner bases on the lines that --dump-groebner writes, read from standard input. For
 * each it prints the seconds and the size of the basis. */
#include "algebra/ideal/groebner.h"
#include "algebra/polynomial/owned.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  polys generators;
  variables blocks[3];
} dumped_problem;

static bool skip(char **at, const char *word) {
  bool found = strncmp(*at, word, strlen(word)) == 0;
  *at += found ? strlen(word) : 0;
  return found;
}

static rational read_integer(arena *mem, char **at) {
  size_t length = strspn(*at, "-0123456789");
  fmpz *n = owned_fmpz(mem, 1);
  fmpz_set_str(n, arena_string(mem, *at, length), 10);
  *at += length;
  return rational_from_fmpz(mem, n);
}

static poly read_poly(arena *mem, char **at) {
  summands list = {0};
  skip(at, "0");
  while (skip(at, "+number(")) {
    rational numerator = read_integer(mem, at);
    skip(at, ")/number(");
    poly product = poly_constant(mem, rational_div(mem, numerator, read_integer(mem, at)));
    skip(at, ")");
    while (skip(at, "*v"))
      product = poly_mul(mem, product, poly_variable(mem, (variable)strtoul(*at, at, 10)));
    APPEND(mem, list, product);
  }
  return poly_collect(mem, list);
}

static dumped_problem read_problem(arena *mem, char *at) {
  dumped_problem p = {0};
  variables names = {0};
  skip(&at, "ring r=0,(");
  while (skip(&at, "v") || skip(&at, ",v"))
    PUSH(mem, names, (variable)strtoul(at, &at, 10));
  for (size_t b = 0, used = 0; b < COUNT(p.blocks) && (skip(&at, "),(dp(") || skip(&at, "),dp("));
       b++) {
    p.blocks[b] = (variables){.at = names.at + used, .len = strtoul(at, &at, 10)};
    used += p.blocks[b].len;
  }
  if (!skip(&at, ")); ideal i="))
    fail(mem, (position){0}, "not a line of --dump-groebner");
  do
    PUSH(mem, p.generators, read_poly(mem, &at));
  while (skip(&at, ","));
  return p;
}

static void time_problem(arena *mem, void *line) {
  dumped_problem p = read_problem(mem, line);
  double start = clock_thread();
  const groebner *g = groebner_blocks(mem, p.generators, p.blocks[0], p.blocks[1]);
  double seconds = clock_thread() - start;
  printf("%.6f %zu\n", seconds, groebner_polys(mem, g).len);
  arena_close(mem);
}

int main(void) {
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  arena *mem = arena_new(&b);
  char *line = NULL;
  stop_reason stop = STOP_NONE;
  for (size_t size = 0; !stop && getline(&line, &size, stdin) > 0;)
    stop = attempt(mem, time_problem, line);
  if (stop)
    (void)fprintf(stderr, "%s\n", b.message);
  free(line);
  arena_close(mem);
  return stop != STOP_NONE;
}

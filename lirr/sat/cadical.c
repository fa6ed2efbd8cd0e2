#include "lirr/sat/cadical.h"

static void release(void *sat) { ccadical_release(sat); }

CCaDiCaL *cadical_new(arena *mem) {
  CCaDiCaL *sat = ccadical_init();
  arena_defer_if_intact(mem, release, sat);
  ccadical_set_option(sat, "quiet", 1);
  /* Bounded variable addition makes variables of its own, so with it version 3 aborts on ours,
   * which are not declared. A version that lacks the option ignores it. */
  ccadical_set_option(sat, "factor", 0);
  return sat;
}

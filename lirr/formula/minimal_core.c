#include "lirr/formula/minimal_core.h"

formulas minimal_core(arena *mem, formulas cube, cube_property *holds, void *data) {
  for (size_t size = cube.len; size > 1;) {
    size = (size + 1) / 2;
    for (size_t first = 0; first < cube.len;) {
      size_t end = smaller(first + size, cube.len);
      formulas rest = formulas_join(mem, (formulas){.at = cube.at, .len = first},
                                    (formulas){.at = cube.at + end, .len = cube.len - end});
      arena *scratch = arena_open(mem);
      if (holds(scratch, rest, data))
        cube = rest;
      else
        first = end;
      arena_close(scratch);
    }
  }
  return cube;
}

#include "algebra/ideal/singular.h"

void singular_polys(text *out, polys list) {
  text_add(out, "0");
  FOR_EACH (p, list) {
    if (p != list.at)
      text_add(out, ",0");
    FOR_EACH (s, *p) {
      text_format(out, "+number(%s)/number(%s)",
                  rational_string(out->mem, rational_numerator(s->coefficient)),
                  rational_string(out->mem, rational_denominator(s->coefficient)));
      for (uint32_t i = 0; i < s->monomial.degree; i++)
        text_format(out, "*v%u", monomial_factors(&s->monomial)[i]);
    }
  }
}

const char *singular_problem(arena *mem, polys generators, const variables *blocks, size_t count) {
  text names = {.mem = mem}, order = {.mem = mem}, out = {.mem = mem};
  for (size_t b = 0; b < count; b++) {
    FOR_EACH (v, blocks[b])
      text_format(&names, "%sv%u", names.len ? "," : "", *v);
    if (blocks[b].len)
      text_format(&order, "%sdp(%zu)", order.len ? "," : "", blocks[b].len);
  }
  text_format(&out, "ring r=0,(%s),(%s); ideal i=", text_string(&names), text_string(&order));
  singular_polys(&out, generators);
  text_add(&out, ";\n");
  return text_string(&out);
}

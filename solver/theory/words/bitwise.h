/* The part of lowering that knows `and`, `or` and `xor` of words. With a numeral they are sums of
 * quotients and remainders. Otherwise only bounds are known of them at first, unless the words are
 * narrow; from depth 1 on they are spelt out bit by bit. */
#pragma once

#include "solver/theory/lower.h"

/* The unsigned number in `count` bits of p, from bit `low` on. */
poly bitwise_field(lowering *l, poly p, size_t low, size_t count);
poly bitwise_number(lowering *l, const term *t);
void bitwise_spell_out(lowering *l);

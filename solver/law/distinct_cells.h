/* Text for the laws that bound a sum by its distinct cells. */
#pragma once

// clang-format off
/* Six indices, and the sum of F over those that differ from all before them. */
#define SIX "(i Int) (j Int) (k Int) (l Int) (p Int) (q Int)"
#define READS "(select a i) (select a j) (select a k) (select a l) (select a p) (select a q)"
#define OVER_DISTINCT(F) \
  "(+ " F("i", "true") F("j", "(distinct j i)") F("k", "(distinct k i) (distinct k j)") \
        F("l", "(distinct l i) (distinct l j) (distinct l k)") \
        F("p", "(distinct p i) (distinct p j) (distinct p k) (distinct p l)") \
        F("q", "(distinct q i) (distinct q j) (distinct q k) (distinct q l) (distinct q p)") ")"
// clang-format on

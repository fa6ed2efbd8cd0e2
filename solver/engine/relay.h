/* Proofs about machine words. The conjecture engine runs on the system without its wraps (see
 * horn/unwrap.h). What it proves there is a candidate for the real system, as it is and with its
 * equations as congruences. */
#pragma once

#include "solver/engine/engine.h"

/* Takes lemmas that are inductive on the unwrapped system, together with its facts. With
 * `conclusive`, they exclude its goal. */
void relay_lemmas(arena *mem, engine *e, const formulas *lemmas, bool conclusive);

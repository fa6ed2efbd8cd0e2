/* Proofs of theorems (see law/theorem.h), by the decision procedure for terms. */
#pragma once

#include "solver/law/law.h"

/* The earlier theorems must have been proved. `keeps_to_domains` is as in the lowering. */
bool induction_proves(arena *mem, const law *theorem, laws earlier, bool keeps_to_domains);

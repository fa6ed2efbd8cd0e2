/* The program around a loop: what its calls do, and which of its states are reachable. */
#pragma once

#include "solver/script/commands/inquiry.h"

typedef VECTOR(subject) subjects;

/* Those that the request asks for, each loop with its steps. One search proves all the invariants
 * that they need. */
subjects context_subjects(inquiry *q);

/* The answer to get-invariant. */
#pragma once

#include "solver/script/commands/inquiry.h"

void invariant_answer(inquiry *q);

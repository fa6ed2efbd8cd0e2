/* Closed forms as mathematics: x' = 2^n*(i + x + 1) - i - n - 1. */
#pragma once

#include "solver/script/text/respond.h"
#include "solver/summary/iterates.h"
#include "solver/theory/express.h"

/* `e` names the state and the counter. `header` gives the parameters their names. */
text_lines closed_form_lines(const expresser *e, const iterates *all, const function_text *header);
/* For a further conjunct of its body. */
const char *closed_form_line(arena *mem, const function_text *header, const term *conjunct);

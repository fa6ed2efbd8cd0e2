/* Theorems about the recursive functions that count up or down over a range of cells (see sweep.h).
 * A few forms are tried for each function, and kept if induction on the length of the range proves
 * them:
 *
 * - A store outside the range leaves the value as it is. One inside changes a sum by the change of
 *   its addend.
 * - The last step can be split off, as the definition splits off the first. A sum can be split
 *   anywhere.
 * - An accumulator is only added to the result.
 * - A number is bounded by 0, its base case or the length of the range. A maximum bounds each cell,
 *   and a count each addend.
 * - A value grows or falls with the range.
 * - A position is in the range. It is that of the first cell which stops a search, or of the
 *   largest or least one.
 * - A test of all cells holds of each, and a test for some cell follows from any. An order between
 *   neighbours holds between any two cells.
 * - A returned array has in each cell what the step there writes, or else what the base case has.
 */
#pragma once

#include "solver/view/view.h"

/* Whether the function takes or returns an array with integer indices. No other gets laws here. */
bool array_laws_apply_to(const declaration *f);
/* Adds them to the request's abstraction, for the functions that it has not had before. */
void array_laws_find(view_request *r);

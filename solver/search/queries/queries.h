/* A verdict for each query.
 *
 * The queries are searched for in groups, at first in large ones. A model settles its group, and a
 * counterexample one query. Each is then tried on the other queries too. A group that stays open is
 * halved, so a hard query ends up alone, and all that is proved on the way goes to the later
 * groups. The groups have a counted effort, which grows each time that the open queries start
 * afresh. */
#pragma once

#include "solver/search/search.h"

/* Gives the question's record a query for each assertion that has a rule without a head. */
void queries_list(const search_question *q, rules all);
/* Fills those in as it goes. The answer is for all of them together. */
search_answer queries_decide(arena *mem, const search_question *q, rules all);

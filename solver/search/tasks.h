/* The tasks of a search: those that make an abstraction, and those that run an engine on one. */
#pragma once

#include "solver/search/board.h"
#include "solver/task/scheduler.h"

/* Runs the strategy until it has a verdict, reaches the deadline, or has nothing more to try.
 * Without a verdict, the result says which size limit has ended some task; it is NULL if none has.
 */
const char *tasks_run(arena *mem, search *s);

/* Adds a task for each engine that suits the board, and says that it applies. */
void tasks_add_engines(arena *mem, board *b);
/* Adds one that makes the board anew, for the rules that are now `traced`. */
void tasks_add_refinement(arena *mem, const board *b);
/* For each task's review: ends it at the deadline, and gives it its room in memory. */
void tasks_limit(arena *mem, const search *s);
/* For -v. */
void tasks_note(arena *mem, const search *s, const char *subject, const char *note);

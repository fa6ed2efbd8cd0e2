/* The tasks of a search: those that make an abstraction, those that run an engine on one, and
 * those that try hints and guesses as terms. */
#pragma once

#include "solver/search/board.h"
#include "solver/task/scheduler.h"

/* A search for a verdict on the rules, which has yet to run. Their terms may be in the store. */
search *tasks_plan_verdict(arena *mem, const search_question *q, term_store *store, rules all);
/* Runs the strategy until it has a verdict, reaches the deadline, or has nothing more to try.
 * Without a verdict, the result says which size limit has ended some task; it is NULL if none has.
 */
const char *tasks_run(arena *mem, search *s);

/* Adds a task for each abstraction that extends no other. */
void tasks_add_abstractions(arena *mem, search *s);
/* Sets the search's `candidates` and `hint_work`, before any task runs. */
void tasks_gather_candidates(arena *mem, search *s);
/* Adds the task that tries the hints as terms, if the search has one. */
void tasks_add_hints(arena *mem, search *s);
/* The same for guessed terms. `keep` must last as long as the search. */
void tasks_add_guesses(arena *mem, arena *keep, search *s);
/* The same for invariants that are fitted to arrays. */
void tasks_add_arrays(arena *mem, arena *keep, search *s);
/* Adds a task for each engine that suits the board, and says that it applies. */
void tasks_add_engines(arena *mem, board *b);
/* Adds one that makes the board anew, for the rules that are now `traced`. */
void tasks_add_refinement(arena *mem, const board *b);
/* For each task's review: ends it at the deadline, and gives it its room in memory. */
void tasks_limit(arena *mem, const search *s);
/* Ends all tasks with an answer that the checker has passed. */
_Noreturn void tasks_conclude(arena *mem, const search *s, const char *subject,
                              search_answer answer);
/* For -v. */
void tasks_note(arena *mem, const search *s, const char *subject, const char *note);

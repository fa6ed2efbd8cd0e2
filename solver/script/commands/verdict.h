/* check-sat, query and check-each-query. */
#pragma once

#include "solver/script/session.h"

/* The result of a session's `verdict_job`. It may be unknown. */
typedef struct {
  search_answer answer;
  assertions assertions; /* all in their places */
  const search_record *record;
  bool has_model, in_lirr, is_horn;
} verdict;

/* What to print after the verdict, where there is one. */
typedef struct {
  bool model, proof;
} evidence;

/* `extra` is asserted for this command only. After a query, sat means unsafe. */
void command_check(arena *mem, idealhorn *s, command_kind kind, position where, assertions extra,
                   evidence wanted);
/* A search for the verdict of each query, which starts from what that for the session's verdict has
 * proved. If `instead` has any, they take the place of the problem's queries, and are numbered
 * after its assertions. The record lasts until the next job is made. */
const search_record *verdict_follow_up(arena *mem, idealhorn *s, position where, assertions instead,
                                       uint64_t effort);
/* That of a job with a verdict on Horn clauses, with its assumptions apart. The job may not have
 * come so far, or may have read it as a plain formula. */
problem verdict_problem(arena *mem, const job *j);
/* What the search for the verdict has proved. */
knowledge verdict_knowledge(arena *mem, const verdict *v);
idealhorn_verdict verdict_of_session(const idealhorn *s);

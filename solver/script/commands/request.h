/* What a custom command asks for: its name and its attributes. */
#pragma once

#include "parser/command.h"
#include "solver/script/session.h"
#include "solver/search/loop/loop_question.h"

typedef enum {
  ATTRIBUTE_BEST,
  ATTRIBUTE_REACHABLE,
  ATTRIBUTE_DEGREE,
  ATTRIBUTE_AT_LEAST,
  ATTRIBUTE_ULTIMATE,
  ATTRIBUTE_INEQUALITIES,
  ATTRIBUTE_REFINE,
  ATTRIBUTE_MODULAR,
  ATTRIBUTE_MULTIPLIERS,
  ATTRIBUTE_EQUATIONS,
  ATTRIBUTE_CONJUNCTIVE,
  ATTRIBUTE_COUNT
} attribute;

typedef struct {
  command_kind kind;
  const char *name; /* NULL for all */
  const declaration *target;
  position name_at;
  position given[ATTRIBUTE_COUNT]; /* line 0 for one that is not */
  loop_operator op;
  bool has_degree; /* a numeral, by an attribute or an option */
  bool is_auto, is_best, is_reachable, equations_only, is_conjunctive;
  bool is_last_resort; /* a limit struck before there was any answer, so an invariant is `true` */
} request;

request request_read(arena *mem, const idealhorn *s, command_kind kind, const sexpr *e);
/* What the answer for a loop may use. */
loop_methods request_methods(const request *r);
/* Of each attribute that played no part in the answer. */
void request_warn(arena *mem, idealhorn *s, const request *r, const char *command,
                  bool had_inner_loops);

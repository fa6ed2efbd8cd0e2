/* Commands: their names and shapes, and those that only extend the signature. */
#pragma once

#include "parser/signature.h"

typedef enum {
  COMMAND_ASSERT,
  COMMAND_RULE,
  COMMAND_DECLARE_CONST,
  COMMAND_DECLARE_DATATYPES,
  COMMAND_DECLARE_FUN,
  COMMAND_DECLARE_REL,
  COMMAND_DECLARE_SORT,
  COMMAND_DECLARE_VAR,
  COMMAND_DEFINE_CONST,
  COMMAND_DEFINE_FUN,
  COMMAND_DEFINE_FUN_REC,
  COMMAND_DEFINE_FUNS_REC,
  COMMAND_DEFINE_SORT,
  COMMAND_CHECK_SAT,
  COMMAND_CHECK_SAT_ASSUMING,
  COMMAND_CHECK_EACH_QUERY,
  COMMAND_QUERY,
  COMMAND_SUGGEST,
  COMMAND_GET_CLOSED_FORM,
  COMMAND_GET_CONE,
  COMMAND_GET_INVARIANT,
  COMMAND_GET_LOOP_SUMMARY,
  COMMAND_GET_REFLECTION,
  COMMAND_GET_VANISHING_IDEAL,
  COMMAND_GET_MODEL,
  COMMAND_GET_CERTIFICATE,
  COMMAND_GET_PROOF,
  COMMAND_GET_UNSAT_CORE,
  COMMAND_GET_UNSAT_ASSUMPTIONS,
  COMMAND_GET_ASSERTIONS,
  COMMAND_GET_VALUE,
  COMMAND_GET_INFO,
  COMMAND_GET_OPTION,
  COMMAND_SET_INFO,
  COMMAND_SET_LOGIC,
  COMMAND_SET_OPTION,
  COMMAND_PUSH,
  COMMAND_POP,
  COMMAND_RESET,
  COMMAND_RESET_ASSERTIONS,
  COMMAND_ECHO,
  COMMAND_EXIT,
  COMMAND_UNSUPPORTED,
} command_kind;

typedef enum {
  ROLE_ASSERTION,
  ROLE_DECLARATION,    /* or a definition */
  ROLE_CHECK,          /* it asks for a verdict */
  ROLE_QUESTION,       /* it asks about the problem, or about the last verdict */
  ROLE_ADMINISTRATION, /* options, levels and the like */
} command_role;

command_role command_role_of(command_kind kind);

/* A signature that knows the commands, and all else that a script starts with. */
signature *script_signature(arena *mem);

/* Whether the problem loses something if `e` is skipped: it is, or looks like, an assertion or a
 * declaration, or a term that a misplaced parenthesis has cut off from one. */
bool command_is_essential(const sexpr *e);

/* Fails if `e` is no command, is misspelt, or has the wrong number of arguments. */
command_kind command_classify(arena *mem, const sexpr *e);

typedef VECTOR(declaration *) new_functions;

/* Carries out a command with ROLE_DECLARATION. Returns the recursive
 * functions that it defines, so that the caller can say where they end. */
new_functions command_declare(arena *mem, signature *s, command_kind kind, const sexpr *e);

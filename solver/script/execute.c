#include "solver/script/execute.h"

#include "parser/elaborate.h"
#include "parser/print.h"
#include "solver/law/termination/domain.h"
#include "solver/script/commands/cores.h"
#include "solver/script/commands/custom.h"
#include "solver/script/commands/evidence.h"
#include "solver/script/commands/hints.h"
#include "solver/script/commands/strengthen.h"
#include "solver/script/commands/verdict.h"

#include <string.h>

enum { MOST_LEVELS = 1000000 };

/* When strengthening, the output is a script, so nothing else may be written to it. */
static void respond(idealhorn *s, const char *response) {
  if (!s->options.strengthen)
    session_respond(s, response);
}

static void succeed(idealhorn *s) {
  if (s->options.print_success)
    respond(s, "success\n");
}

static void note_change(idealhorn *s) {
  session_forget_verdict(s);
  s->complete_degree = 0;
  succeed(s);
}

static const char *keyword_of(arena *mem, const sexpr *e) {
  if (e->kind != SEXPR_KEYWORD)
    fail(mem, e->where, "expected a keyword such as :name, found %.80s", sexpr_brief(e));
  return e->text + 1;
}

static const char *text_of(arena *mem, const sexpr *e) {
  text out = {.mem = mem};
  print_sexpr(&out, e);
  return out.at;
}

/* The name that an annotation gives the whole term, or NULL. */
static const char *label_of(arena *mem, const sexpr *e) {
  for (size_t i = 2; i + 1 < e->len && sexpr_is(e->at, "!"); i++)
    if (sexpr_is(&e->at[i], ":named"))
      return text_of(mem, &e->at[i + 1]);
  return NULL;
}

static const char *const *written_sorts(arena *mem, const sexpr *binders) {
  const char **all = NEW_ARRAY(mem, const char *, binders->len);
  for (size_t i = 0; i < binders->len; i++) {
    const sexpr *e = &binders->at[i].at[1];
    all[i] = e->kind == SEXPR_SYMBOL && !e->quoted ? e->symbol->name : text_of(mem, e);
  }
  return all;
}

/* The name of the input may change before the place is printed. */
static position lasting_place(idealhorn *s, const sexpr *e) {
  position where = e->where;
  where.file = symbol_intern(&s->stack.signature->symbols, s->input_name)->name;
  return where;
}

static void add_assertion(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  s->stack.now.has_rules |= kind == COMMAND_RULE;
  assertion a = {.term = elaborate_as(mem, s->stack.signature, &e->at[1], &bool_sort),
                 .where = lasting_place(s, e),
                 .label = e->len > 2 ? text_of(s->stack.mem, &e->at[2])
                                     : label_of(s->stack.mem, &e->at[1])};
  a.opens_with_forall = a.term->op == OP_FORALL && e->at[1].len && sexpr_is(e->at[1].at, "forall");
  if (a.opens_with_forall)
    a.bound_sorts = written_sorts(s->stack.mem, &e->at[1].at[1]);
  stack_assert(mem, &s->stack, a);
  s->is_inherited = false;
  note_change(s);
}

static void declare(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  const declaration *late =
      domains_find(mem, &s->stack.signature->store, stack_declare(mem, &s->stack, kind, e));
  if (late)
    session_warn(mem, s, e->where,
                 arena_format(mem,
                              "there was no time to find where %.80s ends, so less can be proved "
                              "of it; --timeout or :timeout gives more",
                              late->name));
  succeed(s);
}

/* As in z3, the answer to a query is its derivation, and a certificate is that or an invariant. */
static evidence evidence_for(arena *mem, const idealhorn *s, command_kind kind, const sexpr *e) {
  bool certificate = kind == COMMAND_QUERY && s->options.print_certificate,
       answer = kind == COMMAND_QUERY && s->options.print_answer;
  for (size_t i = 2; kind == COMMAND_QUERY && i + 1 < e->len; i++)
    if (sexpr_is(&e->at[i], ":print-certificate"))
      certificate = sexpr_flag(mem, &e->at[i + 1], e->at[i].text);
    else if (sexpr_is(&e->at[i], ":print-answer"))
      answer = sexpr_flag(mem, &e->at[i + 1], e->at[i].text);
  return (evidence){.model = s->options.model || certificate,
                    .proof = s->options.trace || certificate || answer};
}

/* What the command asserts for itself alone. */
static assertions extra_of(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  assertions extra = {0};
  if (kind == COMMAND_CHECK_EACH_QUERY)
    APPEND(mem, extra, s->stack.queries);
  if (kind == COMMAND_QUERY) {
    PUSH(mem, extra, stack_query(mem, &s->stack, e));
    LAST(extra).where = lasting_place(s, e);
    LAST(extra).label = label_of(s->stack.mem, &e->at[1]);
  }
  if (kind == COMMAND_CHECK_SAT_ASSUMING)
    FOR_EACH (item, *sexpr_list(mem, &e->at[1], "assumptions"))
      PUSH(mem, extra,
           (assertion){.term = elaborate_as(mem, s->stack.signature, item, &bool_sort),
                       .where = lasting_place(s, item),
                       .label = text_of(s->stack.mem, item),
                       .is_assumed = true});
  return extra;
}

static void check(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  s->has_checked = true;
  session_forget_verdict(s);
  assertions extra = extra_of(mem, s, kind, e);
  if (s->options.strengthen) {
    command_strengthen(mem, s, e->where, extra, kind == COMMAND_QUERY);
    return;
  }
  command_check(mem, s, kind, e->where, extra, evidence_for(mem, s, kind, e));
  if (kind == COMMAND_QUERY && !s->stack.now.damaged)
    APPEND(s->stack.mem, s->stack.queries, extra);
}

static void move_level(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  size_t count = e->len > 1 ? sexpr_count(mem, &e->at[1], "the number of levels", MOST_LEVELS) : 1,
         depth = s->stack.levels.len;
  if (kind == COMMAND_POP && count > depth)
    fail(mem, e->where, "cannot pop %zu level%s: there %s %zu", count, count == 1 ? "" : "s",
         depth == 1 ? "is" : "are", depth);
  if (kind == COMMAND_POP)
    stack_pop_to(&s->stack, depth - count, s->options.global_declarations);
  for (size_t i = 0; kind == COMMAND_PUSH && i < count; i++)
    stack_push(&s->stack);
  note_change(s);
}

static void set_logic(arena *mem, idealhorn *s, const sexpr *e) {
  const char *name = sexpr_symbol(mem, &e->at[1], "the name of a logic")->name;
  if (s->is_inherited)
    stack_clear(&s->stack, false);
  else if (s->stack.signature->logic)
    fail(mem, e->where, "the logic is already set; (reset) starts a new problem");
  s->is_inherited = s->has_checked = false;
  s->stack.signature->logic = name;
  note_change(s);
}

static void access_option(arena *mem, idealhorn *s, const sexpr *e) {
  const char *name = keyword_of(mem, &e->at[1]);
  if (e->len > 2 && !option_exists(name) && option_is_z3s(mem, name)) {
    if (s->options.verbosity)
      session_warn(mem, s, e->at[1].where,
                   arena_format(mem, "z3's option :%.80s is ignored", name));
    succeed(s);
  } else if (!option_exists(name) ||
             word_is_listed(" strengthen dump-groebner certificate ", name)) {
    respond(s, "unsupported\n");
  } else if (e->len == 2) {
    respond(s, arena_format(mem, "%s\n", option_get(mem, &s->options, name)));
  } else {
    const char *complaint = option_set(&s->options, name, sexpr_brief(&e->at[2]));
    if (complaint && strstr(name, "-channel") && e->at[2].kind == SEXPR_STRING)
      respond(s, "unsupported\n");
    else if (complaint)
      fail(mem, e->at[2].where, "%s for :%s", complaint, name);
    else
      succeed(s);
  }
}

static void get_info(arena *mem, idealhorn *s, const sexpr *key) {
  const char *name = keyword_of(mem, key);
  text out = {.mem = mem};
  if (!strcmp(name, "name")) {
    text_add(&out, "(:name \"idealhorn\")\n");
  } else if (!strcmp(name, "version")) {
    text_format(&out, "(:version \"%s\")\n", idealhorn_version());
  } else if (!strcmp(name, "authors")) {
    text_add(&out, "(:authors \"The idealhorn developers\")\n");
  } else if (!strcmp(name, "error-behavior")) {
    text_add(&out, "(:error-behavior continued-execution)\n");
  } else if (!strcmp(name, "assertion-stack-levels")) {
    text_format(&out, "(:assertion-stack-levels %zu)\n", s->stack.levels.len);
  } else if (!strcmp(name, "complete-degree")) {
    text_format(&out, "(:complete-degree %zu)\n", s->complete_degree);
  } else if (!strcmp(name, "hints") && !s->options.strengthen) {
    command_get_hints(mem, s, key->where, &out);
  } else if (!strcmp(name, "all-statistics")) {
    statistics_print(&out, s);
  } else if (!strcmp(name, "reason-unknown")) {
    text_add(&out, "(:reason-unknown ");
    (*s->reason_unknown && !strchr(s->reason_unknown, ' ') ? text_add
                                                           : print_string)(&out, s->reason_unknown);
    text_add(&out, ")\n");
  }
  respond(s, out.len ? out.at : "unsupported\n");
}

static void echo(arena *mem, idealhorn *s, const sexpr *e) {
  if (e->kind != SEXPR_STRING)
    fail(mem, e->where, "expected a string, found %.80s", sexpr_brief(e));
  text out = {.mem = mem};
  print_string(&out, e->text);
  text_add(&out, "\n");
  respond(s, out.at);
}

static void get_assertions(arena *mem, idealhorn *s) {
  text out = {.mem = mem};
  text_add(&out, "(");
  FOR_EACH (a, s->stack.assertions) {
    printer p = {.out = &out};
    printer_reserve(&p, a->term);
    terms free = {0}; /* those of declare-var keep their names */
    term_free_variables(mem, a->term, &(table){0}, &free);
    FOR_EACH (v, free)
      printer_name(&p, *v);
    text_add(&out, a == s->stack.assertions.at ? "" : "\n ");
    print_shared(&p, a->term);
  }
  text_add(&out, ")\n");
  session_flush(s, &out);
}

static void answer(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  if (kind == COMMAND_GET_MODEL)
    command_get_model(mem, s, e->where);
  else if (kind == COMMAND_GET_CERTIFICATE)
    command_get_certificate(mem, s, e->where, IDEALHORN_RESPONSE);
  else if (kind == COMMAND_GET_PROOF)
    command_get_proof(mem, s, e->where, e->len > 1 ? &e->at[1] : NULL);
  else if (kind == COMMAND_GET_VALUE)
    command_get_value(mem, s, &e->at[1]);
  else if (kind == COMMAND_GET_ASSERTIONS)
    get_assertions(mem, s);
  else if (kind == COMMAND_GET_UNSAT_CORE || kind == COMMAND_GET_UNSAT_ASSUMPTIONS)
    command_get_core(mem, s, e->where, kind == COMMAND_GET_UNSAT_ASSUMPTIONS);
  else
    command_custom(mem, s, kind, e);
}

static void administer(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  switch (kind) {
  case COMMAND_SUGGEST:
    command_suggest(mem, s, e);
    succeed(s);
    break;
  case COMMAND_GET_INFO:
    get_info(mem, s, &e->at[1]);
    break;
  case COMMAND_GET_OPTION:
  case COMMAND_SET_OPTION:
    access_option(mem, s, e);
    break;
  case COMMAND_SET_LOGIC:
    set_logic(mem, s, e);
    break;
  case COMMAND_PUSH:
  case COMMAND_POP:
    move_level(mem, s, kind, e);
    break;
  case COMMAND_RESET_ASSERTIONS:
    stack_clear(&s->stack, s->options.global_declarations);
    note_change(s);
    break;
  case COMMAND_ECHO:
    echo(mem, s, &e->at[1]);
    break;
  case COMMAND_UNSUPPORTED:
    if (command_is_essential(e))
      session_mark_damaged(s);
    respond(s, "unsupported\n");
    break;
  case COMMAND_SET_INFO:
    keyword_of(mem, &e->at[1]);
    succeed(s);
    break;
  default:
    succeed(s);
  }
}

sequel execute(arena *mem, idealhorn *s, const sexpr *e) {
  command_kind kind = command_classify(mem, e);
  command_role role = command_role_of(kind);
  if (role != ROLE_ASSERTION && role != ROLE_DECLARATION)
    phase_switch(mem, PHASE_OTHER);
  switch (role) {
  case ROLE_ASSERTION:
    add_assertion(mem, s, kind, e);
    break;
  case ROLE_DECLARATION:
    declare(mem, s, kind, e);
    break;
  case ROLE_CHECK:
    check(mem, s, kind, e);
    break;
  case ROLE_QUESTION:
    if (!s->options.strengthen)
      answer(mem, s, kind, e);
    break;
  case ROLE_ADMINISTRATION:
    administer(mem, s, kind, e);
    break;
  }
  return kind == COMMAND_EXIT ? THEN_EXIT : kind == COMMAND_RESET ? THEN_RESET : THEN_CONTINUE;
}

#include "parser/elaborate.h"
#include "solver/audit/audit.h"

/* Commands that cannot change the problem are not looked at. */
static command_kind kind_of(arena *mem, const sexpr *e) {
  bool is_known =
      e->kind == SEXPR_LIST && e->len && e->at->kind == SEXPR_SYMBOL && e->at->symbol->command;
  if (!is_known && command_is_essential(e))
    fail(mem, e->where, "the problem has a command that is not understood");
  return is_known ? command_classify(mem, e) : COMMAND_UNSUPPORTED;
}

static assertion assertion_of(arena *mem, const assertion_stack *s, const sexpr *e) {
  return (assertion){.term = elaborate_as(mem, s->signature, e, &bool_sort), .where = e->where};
}

static void move_level(arena *mem, assertion_stack *s, command_kind kind, const sexpr *e,
                       bool keeps_names) {
  enum { MOST_LEVELS = 1000000 };
  size_t count = e->len > 1 ? sexpr_count(mem, &e->at[1], "a number of levels", MOST_LEVELS) : 1;
  if (kind == COMMAND_POP && count > s->levels.len)
    fail(mem, e->where, "the problem pops more levels than it has pushed");
  if (kind == COMMAND_POP)
    stack_pop_to(s, s->levels.len - count, keeps_names);
  for (size_t i = 0; kind == COMMAND_PUSH && i < count; i++)
    stack_push(s);
}

/* `keeps_names` is the option :global-declarations. */
static void execute(arena *mem, assertion_stack *s, const sexpr *e, bool *keeps_names) {
  command_kind kind = kind_of(mem, e);
  if (command_role_of(kind) == ROLE_ASSERTION) {
    s->now.has_rules |= kind == COMMAND_RULE;
    stack_assert(mem, s, assertion_of(mem, s, &e->at[1]));
  } else if (command_role_of(kind) == ROLE_DECLARATION) {
    stack_declare(mem, s, kind, e);
  } else if (kind == COMMAND_PUSH || kind == COMMAND_POP) {
    move_level(mem, s, kind, e, *keeps_names);
  } else if (kind == COMMAND_RESET_ASSERTIONS) {
    stack_clear(s, *keeps_names);
  } else if (kind == COMMAND_SET_LOGIC) {
    s->signature->logic = sexpr_symbol(mem, &e->at[1], "a logic")->name;
  } else if (kind == COMMAND_SET_OPTION && sexpr_is(&e->at[1], ":global-declarations")) {
    *keeps_names = sexpr_flag(mem, &e->at[2], ":global-declarations");
  }
}

/* The commands after the last reset before the last question, and that question. */
static commands last_problem(arena *mem, commands script) {
  commands last = {0}, current = {0};
  FOR_EACH (e, script) {
    command_kind kind = kind_of(mem, *e);
    if (kind == COMMAND_EXIT)
      break;
    if (kind == COMMAND_RESET)
      current = (commands){0};
    else
      PUSH(mem, current, *e);
    if (command_role_of(kind) == ROLE_CHECK)
      last = current;
  }
  return last.len ? last : current;
}

static problem problem_asked(arena *mem, assertion_stack *s, const sexpr *question) {
  command_kind kind = question ? kind_of(mem, question) : COMMAND_CHECK_SAT;
  problem p = stack_problem(mem, s);
  if (kind == COMMAND_CHECK_SAT_ASSUMING)
    FOR_EACH (e, *sexpr_list(mem, &question->at[1], "assumptions"))
      PUSH(mem, p.assertions, assertion_of(mem, s, e));
  if ((p.ends_in_query = kind == COMMAND_QUERY))
    PUSH(mem, p.assertions, stack_query(mem, s, question));
  if (kind == COMMAND_CHECK_EACH_QUERY)
    APPEND(mem, p.assertions, s->queries);
  else if (!stack_says_horn(s, &p))
    problem_choose_reading(mem, &p);
  return p;
}

/* A model shows that a query is unreachable only if the rules are monotone, as Horn clauses are. */
static void require_horn(arena *mem, const problem *p) {
  arena *scratch = arena_open(mem);
  rules_of(scratch, term_store_new(scratch), p);
  const declaration *hiding = problem_has_query(p) ? problem_hides_predicate(scratch, p) : NULL;
  if (hiding)
    fail(mem, LAST(p->assertions).where,
         "not Horn clauses: the recursive function %.80s mentions a relation", hiding->name);
  arena_close(scratch);
}

subject subject_of(arena *mem, assertion_stack *stack, commands script) {
  script = last_problem(mem, script);
  bool keeps_names = false;
  bool asks_each = script.len && kind_of(mem, LAST(script)) == COMMAND_CHECK_EACH_QUERY;
  FOR_EACH (e, script)
    if (asks_each && kind_of(mem, *e) == COMMAND_QUERY)
      PUSH(mem, stack->queries, stack_query(mem, stack, *e));
    else
      execute(mem, stack, *e, &keeps_names);
  subject s = {.names = stack->signature,
               .problem = problem_asked(mem, stack, script.len ? LAST(script) : NULL)};
  FOR_EACH (a, s.problem.assertions)
    PUSH(mem, s.clauses, a->term);
  problem_set_assumptions_apart(mem, &s.problem);
  require_horn(mem, &s.problem);
  FOR_EACH (d, s.problem.declared)
    if (is_constant(&s.problem, *d))
      PUSH(mem, s.constants, (*d)->body);
  return s;
}

#include "parser/elaborate.h"
#include "solver/audit/audit.h"

typedef struct {
  size_t names, clauses;
} level;

typedef struct {
  arena *mem;
  problem problem;
  VECTOR(level) levels;
  bool keeps_names; /* :global-declarations */
} stack;

/* Commands that cannot change the problem are not looked at. */
static command_kind kind_of(arena *mem, const sexpr *e) {
  bool is_known =
      e->kind == SEXPR_LIST && e->len && e->at->kind == SEXPR_SYMBOL && e->at->symbol->command;
  if (!is_known && command_is_essential(e))
    fail(mem, e->where, "the problem has a command that is not understood");
  return is_known ? command_classify(mem, e) : COMMAND_UNSUPPORTED;
}

static void add_clause(stack *s, const sexpr *e) {
  const term *t = elaborate_as(s->mem, s->problem.names, e, &bool_sort);
  PUSH(s->mem, s->problem.clauses, t);
}

static void restore(stack *s, level to, bool keeps_names) {
  s->problem.clauses.len = to.clauses;
  if (!keeps_names)
    signature_restore(s->problem.names, smaller(to.names, signature_mark(s->problem.names)));
}

static void move_level(stack *s, command_kind kind, const sexpr *e) {
  enum { MOST_LEVELS = 1000000 };
  size_t count = e->len > 1 ? sexpr_count(s->mem, &e->at[1], "a number of levels", MOST_LEVELS) : 1;
  if (kind == COMMAND_POP && count > s->levels.len)
    fail(s->mem, e->where, "the problem pops more levels than it has pushed");
  for (size_t i = 0; i < count; i++)
    if (kind == COMMAND_POP)
      restore(s, s->levels.at[--s->levels.len], s->keeps_names);
    else
      PUSH(s->mem, s->levels, (level){signature_mark(s->problem.names), s->problem.clauses.len});
}

static void execute(stack *s, const sexpr *e) {
  command_kind kind = kind_of(s->mem, e);
  if (kind <= COMMAND_RULE) {
    add_clause(s, &e->at[1]);
  } else if (kind <= COMMAND_DEFINE_SORT) {
    command_declare(s->mem, s->problem.names, kind, e);
  } else if (kind == COMMAND_PUSH || kind == COMMAND_POP) {
    move_level(s, kind, e);
  } else if (kind == COMMAND_RESET || kind == COMMAND_RESET_ASSERTIONS) {
    s->keeps_names &= kind != COMMAND_RESET;
    s->levels.len = 0;
    restore(s, (level){0}, s->keeps_names);
  } else if (kind == COMMAND_SET_LOGIC) {
    s->problem.names->logic = sexpr_symbol(s->mem, &e->at[1], "a logic")->name;
  } else if (kind == COMMAND_SET_OPTION && sexpr_is(&e->at[1], ":global-declarations")) {
    s->keeps_names = sexpr_flag(s->mem, &e->at[2], ":global-declarations");
  }
}

/* The subject of a query must not hold. A bare relation stands for all of its arguments. */
static const term *denied(arena *mem, signature *names, const sexpr *subject) {
  const declaration *d = subject->kind == SEXPR_SYMBOL ? subject->symbol->declaration : NULL;
  if (!d || d->kind > DECLARED_RELATION || d->range != &bool_sort)
    return term_not(&names->store, elaborate_as(mem, names, subject, &bool_sort));
  terms arguments = {0};
  FOR_EACH (s, d->domain)
    PUSH(mem, arguments, term_variable(&names->store, "x", *s));
  return term_not(&names->store, term_apply(&names->store, d, arguments, &bool_sort));
}

static void add_assumptions(arena *mem, problem *p, const term *t, table *seen) {
  work(mem, 1);
  if (!set_add(mem, seen, id_of(t)))
    return;
  terms open = {0};
  for (size_t i = 0; t->op == OP_AND && i < t->len; i++)
    add_assumptions(mem, p, t->at[i], seen);
  if (t->op == OP_AND || (t->contents & DEPENDENCIES) != HAS_FUNCTION)
    return;
  term_free_variables(mem, t, &(table){0}, &open);
  if (!open.len)
    PUSH(mem, p->assumptions, t);
}

problem problem_read(arena *mem, signature *names, commands script) {
  stack s = {.mem = mem, .problem.names = names};
  size_t last = NONE, end = 0;
  for (command_kind kind; end < script.len && (kind = kind_of(mem, script.at[end])) != COMMAND_EXIT;
       end++)
    last = kind >= COMMAND_CHECK_SAT && kind <= COMMAND_QUERY ? end : last;
  for (size_t i = 0; i < smaller(last, end); i++)
    execute(&s, script.at[i]);
  command_kind question = last == NONE ? COMMAND_CHECK_SAT : kind_of(mem, script.at[last]);
  if (question == COMMAND_CHECK_SAT_ASSUMING)
    FOR_EACH (e, *sexpr_list(mem, &script.at[last]->at[1], "assumptions"))
      add_clause(&s, e);
  problem p = s.problem;
  FOR_EACH (t, p.clauses)
    add_assumptions(mem, &p, *t, &(table){0});
  if (question == COMMAND_QUERY)
    PUSH(mem, p.clauses, denied(mem, names, &script.at[last]->at[1]));
  declarations all = signature_declarations(mem, names);
  FOR_EACH (d, all)
    if ((*d)->kind == DECLARED_FUNCTION && !(*d)->domain.len && (*d)->range != &bool_sort)
      PUSH(mem, p.constants, (*d)->body);
  return p;
}

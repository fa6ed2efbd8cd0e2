#include "solver/script/commands/request.h"

#define BIT(kind) (1u << ((kind)-COMMAND_GET_CLOSED_FORM))

enum {
  SUMMARY = BIT(COMMAND_GET_LOOP_SUMMARY),
  REFLECTION = BIT(COMMAND_GET_REFLECTION),
  CLOSED_FORM = BIT(COMMAND_GET_CLOSED_FORM),
  INVARIANT = BIT(COMMAND_GET_INVARIANT),
  BODY = BIT(COMMAND_GET_CONE) | BIT(COMMAND_GET_VANISHING_IDEAL)
};

static const struct {
  const char *name;
  unsigned commands; /* that use it */
  bool is_inherited; /* by the summaries of inner loops */
} known[ATTRIBUTE_COUNT] = {
    {":best", SUMMARY | CLOSED_FORM | INVARIANT, false},
    {":reachable", SUMMARY | CLOSED_FORM, false},
    {":degree", SUMMARY | REFLECTION | CLOSED_FORM | INVARIANT, true},
    {":at-least", SUMMARY, false},
    {":ultimate", SUMMARY | REFLECTION | CLOSED_FORM, true},
    {":inequalities", SUMMARY, true},
    {":refine", SUMMARY | CLOSED_FORM, true},
    {":modular", SUMMARY | REFLECTION | CLOSED_FORM | INVARIANT, true},
    {":multipliers", SUMMARY | CLOSED_FORM, true},
    {":equations", INVARIANT, false},
    {":conjunctive", INVARIANT, false},
};

static bool can_be_auto(command_kind kind) { return BIT(kind) & (SUMMARY | INVARIANT); }

static attribute attribute_named(arena *mem, const sexpr *key) {
  if (key->kind != SEXPR_KEYWORD)
    fail(mem, key->where, "expected an attribute such as :degree, found %.80s", sexpr_brief(key));
  spelling guess = {.word = key->text};
  text all = {.mem = mem};
  for (attribute a = 0; a < ATTRIBUTE_COUNT; a++) {
    if (sexpr_is(key, known[a].name))
      return a;
    spelling_offer(&guess, known[a].name);
    text_format(&all, "%s%s",
                !a                        ? "; there are "
                : a + 1 < ATTRIBUTE_COUNT ? ", "
                                          : " and ",
                known[a].name);
  }
  fail(mem, key->where, "unknown attribute %.80s%s", key->text,
       guess.best ? spelling_hint(mem, &guess) : text_string(&all));
}

static void read_degree(arena *mem, request *r, const sexpr *argument) {
  r->is_auto = sexpr_is(argument, "auto");
  r->has_degree = !r->is_auto;
  if (r->is_auto && !can_be_auto(r->kind))
    fail(mem, argument->where,
         ":degree auto is for get-loop-summary and get-invariant; give a numeral");
  if (!r->is_auto && argument->kind != SEXPR_NUMERAL && can_be_auto(r->kind))
    fail(mem, argument->where, "expected a numeral or auto for :degree, found %.80s",
         sexpr_brief(argument));
  if (!(r->op.degree = r->is_auto ? 1 : sexpr_count(mem, argument, ":degree", MAX_DEGREE)))
    fail(mem, argument->where, ":degree must be at least 1");
}

static void read_attribute(arena *mem, request *r, const sexpr *key, const sexpr *argument) {
  enum { MOST_ITERATIONS = 1000000000 };
  bool *const flags[ATTRIBUTE_COUNT] = {[ATTRIBUTE_BEST] = &r->is_best,
                                        [ATTRIBUTE_REACHABLE] = &r->is_reachable,
                                        [ATTRIBUTE_ULTIMATE] = &r->op.ultimate,
                                        [ATTRIBUTE_INEQUALITIES] = &r->op.inequalities,
                                        [ATTRIBUTE_REFINE] = &r->op.refine,
                                        [ATTRIBUTE_MODULAR] = &r->op.modular,
                                        [ATTRIBUTE_MULTIPLIERS] = &r->op.multipliers,
                                        [ATTRIBUTE_EQUATIONS] = &r->equations_only,
                                        [ATTRIBUTE_CONJUNCTIVE] = &r->is_conjunctive};
  attribute which = attribute_named(mem, key);
  if (!argument)
    fail(mem, key->where, "%s needs a value", key->text);
  r->given[which] = key->where;
  if (flags[which])
    *flags[which] = sexpr_flag(mem, argument, key->text);
  else if (which == ATTRIBUTE_AT_LEAST)
    r->op.at_least = sexpr_count(mem, argument, key->text, MOST_ITERATIONS);
  else
    read_degree(mem, r, argument);
}

request request_read(arena *mem, const idealhorn *s, command_kind kind, const sexpr *e) {
  request r = {.kind = kind,
               .op = {.degree = larger(options_degree(&s->options), 1), .ultimate = true},
               .is_auto = s->options.degree == DEGREE_AUTO && can_be_auto(kind),
               .is_best = s->options.best,
               .has_degree = options_degree(&s->options) > 0};
  size_t next = 1;
  if (e->len > 1 && (e->at[1].kind != SEXPR_KEYWORD || (BIT(kind) & BODY))) {
    const symbol *name = sexpr_symbol(mem, &e->at[next], "a name");
    r.name = name->name;
    r.target = name->declaration;
    r.name_at = e->at[next++].where;
  }
  for (; next < e->len; next += 2)
    read_attribute(mem, &r, &e->at[next], next + 1 < e->len ? &e->at[next + 1] : NULL);
  r.is_best &= (known[ATTRIBUTE_BEST].commands & BIT(kind)) != 0;
  r.is_reachable &= (known[ATTRIBUTE_REACHABLE].commands & BIT(kind)) != 0;
  return r;
}

/* An attribute that is given wins. */
static bool allows(const request *r, attribute a, bool setting, bool by_default) {
  return r->given[a].line ? setting : by_default;
}

loop_methods request_methods(const request *r) {
  enum { HIGHEST_DEGREE = 4 };
  loop_methods m = {.given = r->op,
                    .most = r->op,
                    .fits = r->is_auto || (r->is_best && !r->has_degree),
                    .is_best = r->is_best};
  m.most.degree = m.fits ? HIGHEST_DEGREE : r->op.degree;
  m.most.multipliers = allows(r, ATTRIBUTE_MULTIPLIERS, r->op.multipliers, m.fits || r->is_best);
  m.most.inequalities = allows(r, ATTRIBUTE_INEQUALITIES, r->op.inequalities, r->is_best);
  m.most.refine = allows(r, ATTRIBUTE_REFINE, r->op.refine, r->is_best);
  m.most.modular = allows(r, ATTRIBUTE_MODULAR, r->op.modular, r->is_best);
  m.most.thorough = r->is_best && m.most.inequalities;
  return m;
}

void request_warn(arena *mem, idealhorn *s, const request *r, const char *command,
                  bool had_inner_loops) {
  for (attribute a = 0; a < ATTRIBUTE_COUNT; a++)
    if (r->given[a].line && !(known[a].commands & BIT(r->kind)) &&
        !(had_inner_loops && known[a].is_inherited))
      session_warn(mem, s, r->given[a], arena_format(mem, "%s ignores %s", command, known[a].name));
}

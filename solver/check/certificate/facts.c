#include "solver/check/certificate/facts.h"

#include "solver/check/certificate/library.h"

void facts_add(fact_list *f, const term *hint) {
  arena *mem = f->c->mem;
  if (!set_add(mem, &f->seen, id_of(hint)))
    return;
  PUSH(mem, f->found, hint);
  term_outer_parts(mem, lemma_expand(f->c, hint), &f->seen, &f->parts);
}

bool facts_can_name(const fact_list *f, terms all) {
  FOR_EACH (t, all)
    if (!lemma_can_name(f->c, f->lemma, *t))
      return false;
  return true;
}

lowering facts_lowering(const fact_list *f, const term *claim, laws theorems, size_t depth) {
  certifier *c = f->c;
  lowering l = {.mem = arena_open(c->mem),
                .store = c->store,
                .definitions = c->open_ends,
                .depth = depth,
                .theorems = theorems};
  formulas parts = {0};
  PUSH(l.mem, parts, lower_formula(&l, claim)->negation);
  FOR_EACH (hint, f->found)
    PUSH(l.mem, parts, lower_formula(&l, lemma_expand(c, *hint)));
  lower_finish(&l, formula_all(l.mem, parts));
  return l;
}

general_form general_form_of(certifier *c, const term *t, bool keeps_literals, size_t copy) {
  general_form g = {0};
  terms arguments = term_arguments(c->mem, t);
  FOR_EACH (argument, arguments) {
    if (keeps_literals && !term_varies(*argument))
      continue;
    const char *name = arena_format(c->mem, "%c%zu", copy ? 'y' : 'x', g.variables.len + 1);
    table_entry *known =
        name_entry(c->mem, &c->stand_ins,
                   arena_format(c->mem, "%s %p", name, (const void *)(*argument)->sort));
    if (!known->pointer)
      known->pointer = term_variable(c->store, name, (*argument)->sort);
    PUSH(c->mem, g.arguments, *argument);
    PUSH(c->mem, g.variables, *argument = known->pointer);
  }
  term pattern = *t;
  pattern.at = arguments.at;
  g.form = term_make(c->store, pattern);
  return g;
}

void facts_add_congruence(fact_list *f, const term *first, const term *second) {
  certifier *c = f->c;
  general_form a = general_form_of(c, first, false, 0), b = general_form_of(c, second, false, 1);
  terms same = {0}, parameters = {0}, arguments = {0};
  for (size_t i = 0; i < a.variables.len; i++) {
    PUSH(c->mem, same, term_equal(c->store, a.variables.at[i], b.variables.at[i]));
    APPEND(c->mem, parameters, TERMS(a.variables.at[i], b.variables.at[i]));
    APPEND(c->mem, arguments, TERMS(a.arguments.at[i], b.arguments.at[i]));
  }
  const term *statement =
      term_binary(c->store, OP_IMPLIES, &bool_sort, term_fold(c->store, OP_AND, &bool_sort, same),
                  term_equal(c->store, a.form, b.form));
  facts_add(f, lemma_stating(c, "congruence", parameters, statement, arguments));
}

void facts_add_congruences(fact_list *f, const term *t) {
  /* Effort only: further terms of one form are not compared. */
  enum { MOST_ALIKE = 16 };
  certifier *c = f->c;
  general_form own = general_form_of(c, t, false, 0);
  terms *earlier = MAP_OBJECT(c->mem, &f->alike, id_of(own.form), terms);
  if (earlier->len == MOST_ALIKE)
    return;
  FOR_EACH (other, *earlier)
    if (*other != t)
      facts_add_congruence(f, t, *other);
  PUSH(c->mem, *earlier, t);
}

/* Of a function that is not known by its laws alone. */
static bool is_call(const fact_list *f, const term *t) {
  const library_entry *entry = library_entry_of(f->c, t);
  return term_applies(t, DECLARED_RECURSIVE) && !set_has(&f->c->readings, id_of(t->declaration)) &&
         !(entry && entry->unfolds == UNFOLDS_NEVER) && !library_is_long_sum(f->c, t);
}

static void unfold_all(fact_list *f, bool is_last_resort) {
  certifier *c = f->c;
  for (size_t i = 0, count = f->parts.len; i < count; i++) {
    const term *t = f->parts.at[i];
    const library_entry *entry = library_entry_of(c, t);
    if (!is_call(f, t) ||
        (entry && entry->unfolds == UNFOLDS_LAST && (f->wanted & FACTS_LAWS) && !is_last_resort))
      continue;
    const declaration *d = t->declaration;
    const term *statement =
        term_equal(c->store, term_apply(c->store, d, d->parameters, d->range), d->unfolding);
    facts_add(f, lemma_stating(c, arena_format(c->mem, "%s.unfolding", d->name), d->parameters,
                               statement, term_arguments(c->mem, t)));
  }
}

static void add_division(fact_list *f, const term *t) {
  bool by_variable = term_varies(t->at[1]);
  if (t->op == OP_DIVIDE && !by_variable)
    return;
  facts_add(f, library_apply(f->c, term_arguments(f->c->mem, t), "%s",
                             t->op == OP_DIV   ? "quotient.Int"
                             : t->op == OP_MOD ? "remainder.Int"
                                               : "ratio.Real"));
  if (by_variable)
    facts_add_congruences(f, t);
}

terms facts_for(certifier *c, const lemma *l, const term *claim, unsigned wanted, size_t depth) {
  fact_list f = {.c = c, .lemma = l, .wanted = wanted};
  term_outer_parts(c->mem, claim, &f.seen, &f.parts);
  FOR_EACH (hint, l->hints)
    facts_add(&f, *hint);
  if (l->is_clause && wanted != FACTS_LAWS)
    facts_add_instances(&f, claim, depth);
  if (wanted & FACTS_LAWS)
    facts_add_laws(&f, claim, l->theorems, depth > 1);
  for (size_t i = 0; (wanted & FACTS_UNFOLDINGS) && i < depth; i++)
    unfold_all(&f, i > 0);
  for (size_t i = 0; wanted != FACTS_LAWS && i < f.parts.len; i++) {
    const term *t = f.parts.at[i];
    if (term_is_division(t))
      add_division(&f, t);
    else if (is_call(&f, t) && t->len)
      facts_add_congruences(&f, t);
    else if (wanted & FACTS_RING)
      facts_add_of_word(&f, t);
  }
  return f.found;
}

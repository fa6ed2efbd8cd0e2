#include "solver/script/commands/invariant.h"

#include "algebra/ideal/ideal.h"
#include "lirr/prover/concise.h"
#include "solver/engine/lemmas.h"
#include "solver/horn/run/completeness.h"
#include "solver/script/commands/verdict.h"
#include "solver/search/candidates.h"
#include "solver/search/terms/cells.h"
#include "solver/theory/words/express_words.h"

/* For the ideal of one predicate's equations. */
enum { TIDYING_MS = 300 };

static void publish(inquiry *q, definitions found) {
  function_texts answers = {0};
  FOR_EACH (d, found)
    PUSH(q->mem, answers,
         (function_text){.name = arena_format(q->mem, "%s.invariant", d->declaration->name),
                         .parameters = d->parameters,
                         .body = d->body});
  inquiry_publish(q, answers);
}

/* Each is `true` until more is known. */
static const bool *predicates_asked_for(inquiry *q) {
  const request *r = q->request;
  const problem *p = &q->job->problem;
  bool *wanted = NEW_ARRAY(q->mem, bool, p->declared.len + 1);
  declarations all = {0};
  definitions found = {0};
  FOR_EACH (d, p->declared) {
    if (!is_predicate(p, *d))
      continue;
    wanted[all.len] = !r->name || *d == r->target;
    if (wanted[all.len])
      PUSH(q->mem, found,
           (definition){.declaration = *d,
                        .parameters = predicate_parameters(q->mem, &q->store, q->rules, *d),
                        .body = term_bool(&q->store, true)});
    PUSH(q->mem, all, *d);
  }
  if (r->name && !found.len)
    inquiry_not_found(q, "predicate", all);
  publish(q, found);
  return wanted;
}

/* The magnitudes of the numbers in the clauses, and their neighbours, as constant polynomials. */
static table numbers_of(arena *mem, const horn_system *s) {
  table numbers = {0};
  FOR_EACH (c, s->clauses) {
    formulas literals = formula_literals(mem, (*c)->constraint);
    FOR_EACH (l, literals)
      FOR_EACH (each, (*l)->poly)
        for (slong offset = -1; offset <= 1; offset++)
          poly_set_index(mem, &numbers,
                         poly_constant(mem, rational_add(mem, rational_abs(mem, each->coefficient),
                                                         rational_of(offset))),
                         0);
  }
  return numbers;
}

/* A convex hull joins far corners by bounds such as 4294967287n ≥ 1073741822q. They have several
 * large coefficients, and not all of those are in the program. */
static bool is_chord(arena *mem, const formula *fact, const table *numbers) {
  enum { SMALL_BITS = 12 };
  size_t large = 0;
  bool is_foreign = false;
  FOR_EACH (s, fact->poly)
    if (s->monomial.degree && rational_bits(s->coefficient) > SMALL_BITS) {
      large++;
      is_foreign |=
          poly_index(numbers, poly_constant(mem, rational_abs(mem, s->coefficient))) == NONE;
    }
  return formula_is_inequality(fact) && large > 1 && is_foreign;
}

static const formulas *without_chords(const inquiry *q, const formulas *facts) {
  table numbers = numbers_of(q->mem, &q->system);
  lemma_sets kept = NEW_ARRAY(q->mem, formulas, q->system.predicates.len);
  for (size_t p = 0; p < system_goal(&q->system); p++)
    FOR_EACH (f, facts[p])
      if (!is_chord(q->mem, *f, &numbers))
        PUSH(q->mem, kept[p], *f);
  return kept;
}

static bool is_shown(const inquiry *q, const formula *fact) {
  if (q->request->equations_only)
    return system_is_word_equation(&q->system, fact);
  bool splits = fact->len || fact->kind == FORMULA_NONZERO || fact->kind == FORMULA_INDIVISIBLE;
  return !splits || !q->request->is_conjunctive;
}

static void tidy_ideal(arena *mem, void *data) {
  polys *ideal = data;
  *ideal = ideal_tidy(mem, *ideal);
}

/* Engines find many true things that follow from a few others. The generators of an ideal all stay,
 * even if one implies another in ordinary arithmetic. */
static const formula *shown_facts(inquiry *q, const predicate *p, formulas facts, bool is_final) {
  arena *mem = q->mem;
  polys ideal = lemmas_ideal(mem, facts);
  attempt_within(mem, milliseconds(TIDYING_MS), tidy_ideal, &ideal);
  formulas others = {0};
  FOR_EACH (f, facts)
    if ((*f)->kind != FORMULA_ZERO && is_shown(q, *f))
      PUSH(mem, others, *f);
  expresser e = {.mem = mem, .store = &q->store};
  terms parameters = predicate_parameters(mem, &q->store, q->rules, p->declaration);
  express_name(&e, p->pre, views_at(mem, &q->store, &p->views, parameters, NULL));
  const formula *equations = formula_of_ideal(mem, ideal),
                *ranges = express_word_ranges(&e, p->pre);
  const formula *rest = express_word_weakened(&e, formula_all(mem, others));
  if (!is_final)
    return formula_and(mem, equations, rest);
  if (!q->request->equations_only)
    return formula_all(mem, formula_concise(mem, formula_and(mem, equations, rest), ranges));
  formulas congruences = formula_concise(mem, rest, formula_and(mem, equations, ranges));
  return formula_and(mem, equations, formula_all(mem, congruences));
}

/* What is proved as terms: as facts where the views can say it, and otherwise as it is. */
typedef struct {
  const formulas *facts;
  definitions rest;
} proved_terms;

static proved_terms lowered_knowledge(const inquiry *q, const bool *wanted, knowledge known) {
  lemma_sets facts = NEW_ARRAY(q->mem, formulas, q->system.predicates.len);
  proved_terms found = {.facts = facts};
  bool takes_terms = !q->request->equations_only && !q->request->is_conjunctive;
  FOR_EACH (d, known.invariants) {
    size_t p = system_find(&q->system, d->declaration);
    if (!wanted[p])
      continue;
    lowered_definition lowered =
        definition_lowered(q->mem, &q->system, d, q->system.predicates.at[p].pre);
    if (lowered.seems_whole || !takes_terms || (d->body->contents & HAS_QUANTIFIER))
      APPEND(q->mem, facts[p], lowered.consequences);
    else
      PUSH(q->mem, found.rest, *d);
  }
  return found;
}

static void conjoin(inquiry *q, definitions found, definitions more) {
  FOR_EACH (d, found)
    FOR_EACH (other, more)
      if (other->declaration == d->declaration)
        d->body = terms_conjoined(
            &q->store, d->body,
            term_substitute(q->mem, &q->store, other->body, other->parameters, d->parameters));
}

static definitions definitions_of(inquiry *q, const bool *wanted, const formulas *facts,
                                  definitions more, bool is_final) {
  definitions all = {0};
  for (size_t i = 0; i < system_goal(&q->system); i++) {
    const predicate *p = &q->system.predicates.at[i];
    if (wanted[i])
      PUSH(q->mem, all,
           definition_of(q->mem, &q->store, q->rules, p, shown_facts(q, p, facts[i], is_final)));
  }
  conjoin(q, all, more);
  return all;
}

static void publish_complete_degree(inquiry *q, const bool *wanted, const formulas *facts) {
  horn_system exact = system_exact(q->mem, &q->system);
  size_t degree = options_degree(&q->job->options);
  degree = degree ? degree : tuned(q->mem, TUNE_fit_degree);
  bool wants_any = false;
  for (size_t p = 0; degree && p < system_goal(&exact); p++) {
    wants_any |= wanted[p];
    if (wanted[p])
      degree = completeness_of(q->mem, &exact, p, lemmas_ideal(q->mem, facts[p]), degree).degree;
  }
  inquiry_publish_complete_degree(q, wants_any ? degree : 0);
}

/* What needs a function or a quantifier. */
static void add_terms(inquiry *q, search_question asked, definitions found) {
  asked.names_functions = true;
  conjoin(q, found, job_search(q->mem, q->job, asked).model);
  publish(q, found);
  conjoin(q, found,
          cells_invariants(q->mem, &q->store, &q->job->problem,
                           rules_of(q->mem, &q->store, &q->job->problem), found));
  publish(q, found);
}

/* From the hints, and from a search that has ended in `unknown`. */
typedef struct {
  const inquiry *inquiry;
  knowledge proved;
} head_start;

static void prove_terms(arena *mem, void *data) {
  head_start *h = data;
  const job *j = h->inquiry->job;
  knowledge earlier = j->basis ? verdict_knowledge(mem, j->basis->result) : (knowledge){0};
  h->proved = candidates_proved(mem, &j->problem, h->inquiry->rules, earlier);
}

void invariant_answer(inquiry *q) {
  const request *r = q->request;
  search_question asked = {.purpose = r->equations_only ? PURPOSE_EQUATIONS : PURPOSE_FACTS,
                           .rules = q->rules,
                           .system = &q->system,
                           .wanted = predicates_asked_for(q)};
  if (r->is_last_resort)
    return;
  if (r->given[ATTRIBUTE_DEGREE].line)
    q->job->options.degree = r->is_auto ? DEGREE_AUTO : r->op.degree;
  const double share = 0.3; /* of the time limit; the search needs the rest */
  head_start start = {.inquiry = q};
  attempt_until(q->mem, limits_deadline_at(q->mem->budget->limits, share), prove_terms, &start);
  asked.known = start.proved;
  asked.rules = q->rules = rules_assuming(q->mem, &q->store, q->rules, asked.known.invariants);
  inquiry_build_system(q);
  proved_terms given = lowered_knowledge(q, asked.wanted, asked.known);
  if (asked.known.invariants.len)
    publish(q, definitions_of(q, asked.wanted, without_chords(q, given.facts), given.rest, false));
  const formulas *facts = without_chords(
      q, lemmas_joined(q->mem, &q->system, job_search(q->mem, q->job, asked).facts, given.facts));
  publish(q, definitions_of(q, asked.wanted, facts, given.rest, false));
  definitions found = definitions_of(q, asked.wanted, facts, given.rest, true);
  publish(q, found);
  if (r->is_auto || r->equations_only)
    publish_complete_degree(q, asked.wanted, facts);
  if (r->is_best && !r->equations_only && !r->is_conjunctive)
    add_terms(q, asked, found);
}

#include "solver/horn/rules/rule.h"

#include "solver/horn/rules/premises.h"

/* More rules are an error. Past a few constraints, repeated ones are no longer looked for. */
enum { MOST_RULES = 1 << 20, FEW_CONSTRAINTS = 64 };

/* A rule is one way for the assertion to fail: a conjunction in the disjunctive normal form of its
 * negation. Only the connectives above predicates are expanded. */
typedef struct {
  arena *mem;
  term_store *store;
  const problem *problem;
  position where;
  const term *whole;
  table expanded;
  table first_predicate; /* of each term, or NULL */
  table negated;         /* the heads that were written as negations */
  bool has_quantified_premise;
} splitter;

static bool is_call(const splitter *s, const term *t) {
  return t->op == OP_APPLY && is_predicate(s->problem, t->declaration);
}

/* The first application of a predicate in t, or NULL. One inside the definition of a recursive
 * function does not count: it stays in a constraint, where the engines take it for an unknown
 * function, and the checker gives it its meaning. */
static const term *predicate_in(splitter *s, const term *t) {
  work(s->mem, 2);
  if (!(t->contents & HAS_RELATION) || is_call(s, t))
    return t->contents & HAS_RELATION ? t : NULL;
  const table_entry *known = table_find(&s->first_predicate, id_of(t), NULL, NULL);
  if (known)
    return known->pointer;
  const term *found = NULL;
  for (size_t i = 0; i < t->len && !found; i++)
    found = predicate_in(s, t->at[i]);
  map_put(s->mem, &s->first_predicate, id_of(t), found);
  return found;
}

static _Noreturn void misplaced(splitter *s, const term *t, const char *place) {
  fail(s->mem, s->where, "not a Horn clause: the predicate %.80s occurs %s",
       predicate_in(s, t)->declaration->name, place);
}

static _Noreturn void refuse_heads(splitter *s, const term *a, const term *b) {
  const term *negated = set_has(&s->negated, id_of(a)) ? a : b;
  if (set_has(&s->negated, id_of(negated)))
    fail(s->mem, s->where, "not a Horn clause: a premise negates the predicate %.80s",
         negated->declaration->name);
  fail(s->mem, s->where, "not a Horn clause: it has two heads, %.80s and %.80s",
       a->declaration->name, b->declaration->name);
}

static bool contains(terms list, const term *t) {
  FOR_EACH (member, list)
    if (*member == t)
      return true;
  return false;
}

/* Conjoins `b` to `a`, which owns its vectors. Two different heads are an error, unless one of them
 * is also a premise. The rule is then a tautology, and the result is false. */
static bool extend(splitter *s, rule *a, const rule *b) {
  work(s->mem, 4 + b->constraints.len + b->body.len * (1 + a->body.len / 4));
  bool two_heads = a->head && b->head && a->head != b->head;
  if (two_heads && (contains(a->body, a->head) || contains(a->body, b->head) ||
                    contains(b->body, a->head) || contains(b->body, b->head)))
    return false;
  if (two_heads)
    refuse_heads(s, a->head, b->head);
  a->head = a->head ? a->head : b->head;
  a->is_weakened |= b->is_weakened;
  FOR_EACH (constraint, b->constraints)
    if (a->constraints.len > FEW_CONSTRAINTS || !contains(a->constraints, *constraint))
      PUSH(s->mem, a->constraints, *constraint);
  FOR_EACH (call, b->body)
    if (!contains(a->body, *call))
      PUSH(s->mem, a->body, *call);
  return true;
}

static rules only(splitter *s, rule r) {
  rules result = {0};
  PUSH(s->mem, result, r);
  return result;
}

static rules either(splitter *s, rules a, rules b) {
  APPEND(s->mem, a, b);
  if (a.len > MOST_RULES)
    fail(s->mem, s->where, "this assertion expands to more than the limit of %d clauses",
         MOST_RULES);
  return a;
}

static rules both(splitter *s, rules a, rules b) {
  rules result = {0};
  FOR_EACH (x, a)
    FOR_EACH (y, b) {
      rule r = b.len == 1 ? *x : (rule){0};
      if ((b.len == 1 || extend(s, &r, x)) && extend(s, &r, y))
        result = either(s, result, (rules){.at = &r, .len = 1});
    }
  return result;
}

static rules cases(splitter *s, const term *t, bool truth);

static rules branches(splitter *s, const term *condition, const term *a, bool a_truth,
                      const term *b, bool b_truth) {
  rules then = both(s, cases(s, condition, true), cases(s, a, a_truth));
  return either(s, then, both(s, cases(s, condition, false), cases(s, b, b_truth)));
}

/* Parts without predicates stay together as one constraint. */
static rules junction(splitter *s, const term *t, bool truth) {
  bool conjunctive = (t->op == OP_AND) == truth;
  rules result = conjunctive ? only(s, (rule){0}) : (rules){0};
  terms plain = {0};
  for (size_t i = 0; i < t->len; i++) {
    bool part_truth = t->op == OP_IMPLIES && i == 0 ? !truth : truth;
    if (!predicate_in(s, t->at[i]))
      PUSH(s->mem, plain, part_truth ? t->at[i] : term_not(s->store, t->at[i]));
    else
      result = (conjunctive ? both : either)(s, result, cases(s, t->at[i], part_truth));
  }
  if (conjunctive)
    return both(s, result, only(s, (rule){.constraints = plain}));
  return plain.len
             ? either(s, result, cases(s, term_fold(s->store, OP_OR, &bool_sort, plain), true))
             : result;
}

static rules call_case(splitter *s, const term *t, bool truth) {
  FOR_EACH (argument, *t)
    if (predicate_in(s, *argument))
      misplaced(s, *argument, "in the argument of another");
  rule r = {.head = truth ? NULL : t};
  if (truth)
    PUSH(s->mem, r.body, t);
  return only(s, r);
}

/* The body of a quantifier, whose variables become the rule's. An inner quantifier may also stand
 * elsewhere and stay there, so its variables are renewed. */
static const term *opened(splitter *s, const term *t) {
  if (t != s->whole)
    t = term_substitute(s->mem, s->store, t, (terms){0}, (terms){0});
  return LAST(*t);
}

static rules negation(splitter *s, const term *t, bool truth) {
  rules found = cases(s, t->at[0], !truth);
  FOR_EACH (r, found)
    if (truth && r->head)
      set_add(s->mem, &s->negated, id_of(r->head));
  return found;
}

static rules expand(splitter *s, const term *t, bool truth) {
  work(s->mem, 4);
  if (t->op == OP_NOT)
    return negation(s, t, truth);
  if (term_is_quantifier(t) && (t->op == OP_EXISTS) == truth)
    return cases(s, opened(s, t), truth);
  if (t->op == (truth ? OP_FALSE : OP_TRUE))
    return (rules){0};
  if (!predicate_in(s, t)) {
    rule r = {0};
    PUSH(s->mem, r.constraints, truth ? t : term_not(s->store, t));
    return only(s, r);
  }
  if (is_call(s, t))
    return call_case(s, t, truth);
  if (t->op == OP_AND || t->op == OP_OR || t->op == OP_IMPLIES)
    return junction(s, t, truth);
  if (t->op == OP_ITE)
    return branches(s, t->at[0], t->at[1], truth, t->at[2], truth);
  if (term_is_quantifier(t)) { /* it waits among the premises until the rule is complete */
    s->has_quantified_premise = true;
    rule r = {0};
    PUSH(s->mem, r.body, t);
    return only(s, r);
  }
  bool comparison = t->op == OP_EQUAL || t->op == OP_XOR || t->op == OP_DISTINCT;
  if (!comparison || t->len != 2 || t->at[0]->sort != &bool_sort)
    misplaced(s, t, "inside a term");
  bool same = (t->op == OP_EQUAL) == truth;
  return branches(s, t->at[0], t->at[1], same, t->at[1], !same);
}

static rules copy_of(splitter *s, rules original) {
  rules copy = {0};
  FOR_EACH (r, original) {
    PUSH(s->mem, copy, (rule){0});
    extend(s, &LAST(copy), r);
  }
  return copy;
}

/* The ways in which `t` can have that truth value. A term that is met again is remembered. */
static rules cases(splitter *s, const term *t, bool truth) {
  uint64_t id = id_of(t) + truth;
  const rules *known = map_get(&s->expanded, id);
  if (known)
    return copy_of(s, *known);
  bool repeated = !set_add(s->mem, &s->expanded, id);
  rules found = expand(s, t, truth);
  if (!repeated)
    return found;
  map_put(s->mem, &s->expanded, id, arena_copy(s->mem, &found, sizeof found));
  return copy_of(s, found);
}

/* The rule with instances in the place of each premise that is still a quantifier. */
static rules instantiated(splitter *s, const rule *r) {
  rule rest = *r;
  rest.body = (terms){0};
  const term *quantifier = NULL;
  FOR_EACH (premise, r->body)
    if (!quantifier && term_is_quantifier(*premise))
      quantifier = *premise;
    else
      PUSH(s->mem, rest.body, *premise);
  rest.is_weakened |= quantifier != NULL;
  rules ways = only(s, rest), result = {0};
  if (!quantifier)
    return ways;
  terms instances = premise_instances(s->mem, s->store, r, quantifier);
  ways = copy_of(s, ways);
  FOR_EACH (instance, instances) {
    rules holds = cases(s, *instance, quantifier->op == OP_FORALL);
    FOR_EACH (way, holds)
      if (way->head)
        misplaced(s, way->head, "under an existential quantifier");
    ways = both(s, ways, holds);
  }
  FOR_EACH (way, ways)
    result = either(s, result, instantiated(s, way));
  return result;
}

static rules ways_to_fail(arena *mem, term_store *store, const problem *p, size_t index) {
  const assertion *a = &p->assertions.at[index];
  splitter s = {.mem = mem, .store = store, .problem = p, .where = a->where, .whole = a->term};
  rules ways = cases(&s, a->term, false), result = {0};
  if (!s.has_quantified_premise)
    return ways;
  FOR_EACH (way, ways)
    result = either(&s, result, instantiated(&s, way));
  return result;
}

/* Those of the assertion's outer quantifier come first, in their order. */
static terms variables_of(arena *mem, const term *whole, const rule *r) {
  table seen = {0};
  terms used = {0}, ordered = {0};
  FOR_EACH (t, r->body)
    term_free_variables(mem, *t, &seen, &used);
  FOR_EACH (t, r->constraints)
    term_free_variables(mem, *t, &seen, &used);
  if (r->head)
    term_free_variables(mem, r->head, &seen, &used);
  table listed = {0};
  for (size_t i = 0; whole->op == OP_FORALL && i + 1 < whole->len; i++)
    if (set_add(mem, &listed, id_of(whole->at[i])))
      PUSH(mem, ordered, whole->at[i]);
  FOR_EACH (v, used)
    if (!set_has(&listed, id_of(*v)))
      PUSH(mem, ordered, *v);
  return ordered;
}

rules rules_of_assertion(arena *mem, term_store *store, const problem *p, size_t index) {
  rules ways = ways_to_fail(mem, store, p, index);
  FOR_EACH (r, ways) {
    r->assertion = index;
    r->variables = variables_of(mem, p->assertions.at[index].term, r);
  }
  return ways;
}

void assertion_require_horn(arena *mem, const problem *p, size_t index) {
  ways_to_fail(mem, &(term_store){.mem = mem}, p, index);
}

const rule *rules_find_weakened(rules all) {
  FOR_EACH (r, all)
    if (r->is_weakened)
      return r;
  return NULL;
}

const term *rule_term(arena *mem, term_store *store, const rule *r) {
  terms premises = {0};
  APPEND(mem, premises, r->body);
  APPEND(mem, premises, r->constraints);
  return term_binary(store, OP_IMPLIES, &bool_sort, term_fold(store, OP_AND, &bool_sort, premises),
                     r->head ? r->head : term_bool(store, false));
}

/* In a script that uses declare-rel, a Boolean function that no rule derives is more likely meant
 * as an input than as an empty relation. So it is an error. */
static void refuse_underived_functions(arena *mem, const problem *p, rules all) {
  bool has_relations = false;
  FOR_EACH (d, p->declared)
    has_relations |= (*d)->kind == DECLARED_RELATION;
  table derived = {0};
  FOR_EACH (r, all)
    if (has_relations && r->head)
      set_add(mem, &derived, id_of(r->head->declaration));
  FOR_EACH (r, all)
    FOR_EACH (call, r->body) {
      const declaration *d = (*call)->declaration;
      if (has_relations && d->kind == DECLARED_FUNCTION && !set_has(&derived, id_of(d)))
        fail(mem, p->assertions.at[r->assertion].where,
             "no rule derives %.80s; use declare-var for an input, or declare-rel for a relation",
             d->name);
    }
}

static void require_query_as_only_goal(arena *mem, const problem *p, const rule *r) {
  if (!r->head != (r->assertion + 1 == p->assertions.len))
    fail(mem, p->assertions.at[r->assertion].where,
         r->head ? "a query cannot ask that a relation fails"
                 : "this assertion is a goal of its own, which query cannot take; use check-sat");
}

rules rules_of(arena *mem, term_store *store, const problem *p) {
  rules found = {0};
  for (size_t i = 0; i < p->assertions.len; i++) {
    const assertion *a = &p->assertions.at[i];
    if (a->stray_variable)
      refuse_stray_variable(mem, a->where, a->stray_variable->name);
    APPEND(mem, found, rules_of_assertion(mem, store, p, i));
  }
  for (size_t i = 0; p->ends_in_query && i < found.len; i++)
    require_query_as_only_goal(mem, p, &found.at[i]);
  if (p->ends_in_query)
    refuse_underived_functions(mem, p, found);
  return found;
}

bool problem_is_horn(arena *mem, const problem *p) {
  splitter s = {.mem = mem, .problem = p};
  FOR_EACH (a, p->assertions)
    if (predicate_in(&s, a->term))
      return true;
  return false;
}

static void split_each(arena *mem, void *data) {
  const problem *p = data;
  for (size_t i = 0; i < p->assertions.len; i++) {
    arena *scratch = arena_open(mem);
    if (rules_find_weakened(ways_to_fail(scratch, &(term_store){.mem = scratch}, p, i)))
      fail(mem, p->assertions.at[i].where, "only Horn clauses have their premises weakened");
    arena_close(scratch);
  }
}

void problem_choose_reading(arena *mem, problem *p) {
  stop_reason stop =
      p->may_be_plain && problem_is_horn(mem, p) ? attempt(mem, split_each, p) : STOP_NONE;
  if (stop == STOP_ERROR)
    p->functions_are_predicates = p->constants_are_predicates = false;
  else if (stop)
    unwind(mem, stop);
}

static void take_names(const term *call, const declaration *d, const term **sources) {
  for (size_t i = 0; call && call->declaration == d && i < call->len; i++) {
    bool repeated = false;
    for (size_t j = 0; !sources[i] && j < call->len; j++)
      repeated |= sources[j] == call->at[i];
    if (!sources[i] && !repeated && call->at[i]->op == OP_VARIABLE)
      sources[i] = call->at[i];
  }
}

terms predicate_parameters(arena *mem, term_store *store, rules all, const declaration *d) {
  enum { OWN_LOOP, ANY_BODY, ANY_HEAD };
  const term **sources = NEW_ARRAY(mem, const term *, d->domain.len);
  for (int pass = OWN_LOOP; pass <= ANY_HEAD; pass++)
    FOR_EACH (r, all) {
      if (pass == ANY_HEAD)
        take_names(r->head, d, sources);
      else if (pass == ANY_BODY || (r->head && r->head->declaration == d))
        FOR_EACH (call, r->body)
          take_names(*call, d, sources);
    }
  terms parameters = {0};
  for (size_t i = 0; i < d->domain.len; i++) {
    const char *name = sources[i] ? sources[i]->name : arena_format(store->mem, "x%zu", i + 1);
    PUSH(mem, parameters, term_variable(store, name, d->domain.at[i]));
  }
  return parameters;
}

void rule_subterms(arena *mem, const rule *r, table *seen, terms *found) {
  FOR_EACH (constraint, r->constraints)
    term_subterms(mem, *constraint, seen, found);
  if (r->head)
    term_subterms(mem, r->head, seen, found);
}

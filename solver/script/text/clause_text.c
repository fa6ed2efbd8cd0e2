#include "solver/script/text/clause_text.h"

#include "parser/print.h"
#include "solver/script/text/respond.h"

typedef struct {
  const problem *problem;
  const table *invariants;
  terms constants;
  const term *failure; /* or NULL */
} context;

typedef struct {
  arena *mem;
  term_store store;
  const context *context;
  terms variables, constraints;
  terms inputs; /* the variables for the constants */
  table replaced;
} clause_text;

static const term *without_constants(clause_text *c, const term *t) {
  return c->inputs.len ? term_map(c->mem, &c->store, t, NULL, NULL, &c->replaced) : t;
}

/* The format wants variables as arguments, and distinct ones in the head. */
static const term *with_variables(clause_text *c, const term *application, bool distinct) {
  terms arguments = {0};
  table used = {0};
  FOR_EACH (argument, *application) {
    const term *v = *argument;
    if (v->op != OP_VARIABLE || (distinct && !set_add(c->mem, &used, id_of(v)))) {
      v = term_variable(&c->store, v->op == OP_VARIABLE ? v->name : "v", v->sort);
      PUSH(c->mem, c->variables, v);
      PUSH(c->mem, c->constraints, term_binary(&c->store, OP_EQUAL, &bool_sort, v, *argument));
    }
    PUSH(c->mem, arguments, v);
  }
  const definition *d =
      distinct ? NULL : map_get(c->context->invariants, id_of(application->declaration));
  if (d && d->body->op != OP_TRUE)
    PUSH(c->mem, c->constraints,
         term_substitute(c->mem, &c->store, d->body, d->parameters, arguments));
  if (application != c->context->failure)
    APPEND(c->mem, arguments, c->inputs);
  return term_make(&c->store, (term){.op = OP_APPLY,
                                     .sort = &bool_sort,
                                     .declaration = application->declaration,
                                     .len = arguments.len,
                                     .at = arguments.at});
}

static void add_conjuncts(arena *mem, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (t->op == OP_TRUE || !set_add(mem, seen, id_of(t)))
    return;
  if (t->op != OP_AND)
    PUSH(mem, *found, t);
  for (size_t i = 0; t->op == OP_AND && i < t->len; i++)
    add_conjuncts(mem, t->at[i], seen, found);
}

static void print_rule(text *out, const rule *r, const context *shared) {
  arena *mem = out->mem;
  clause_text c = {.mem = mem, .store.mem = mem, .context = shared};
  FOR_EACH (constant, shared->constants) {
    PUSH(mem, c.inputs, term_variable(&c.store, (*constant)->declaration->name, (*constant)->sort));
    map_put(mem, &c.replaced, id_of(*constant), LAST(c.inputs));
  }
  APPEND(mem, c.variables, r->variables);
  APPEND(mem, c.variables, c.inputs);
  APPEND(mem, c.constraints, r->constraints);
  APPEND(mem, c.constraints, shared->problem->assumptions);
  terms body = {0};
  FOR_EACH (application, r->body)
    PUSH(mem, body, with_variables(&c, *application, false));
  const term *head = r->head ? with_variables(&c, r->head, true) : term_bool(&c.store, false);
  table seen = {0};
  terms conjuncts = {0};
  FOR_EACH (t, c.constraints)
    add_conjuncts(mem, without_constants(&c, *t), &seen, &conjuncts);
  const term *constraint = term_fold(&c.store, OP_AND, &bool_sort, conjuncts);
  if (!c.variables.len) /* the format has no clause without a quantifier */
    PUSH(mem, c.variables, term_variable(&c.store, "unused", &bool_sort));
  printer p = {.out = out};
  printer_reserve(&p, head);
  printer_reserve(&p, constraint);
  FOR_EACH (application, body)
    printer_reserve(&p, *application);
  text_add(out, "(assert (forall ");
  print_binders(&p, c.variables);
  text_add(out, body.len ? "\n  (=> (and " : "\n  (=> ");
  FOR_EACH (application, body) {
    print_term(&p, *application);
    text_add(out, " ");
  }
  print_shared(&p, constraint);
  text_add(out, body.len ? ")\n      " : "\n      ");
  print_term(&p, head);
  text_add(out, ")))\n");
}

static terms constants_in(arena *mem, const problem *p) {
  table seen = {0};
  terms parts = {0}, found = {0};
  FOR_EACH (a, p->assertions)
    if (a->term->contents & HAS_FUNCTION)
      term_subterms(mem, a->term, &seen, &parts);
  FOR_EACH (t, p->assumptions)
    term_subterms(mem, *t, &seen, &parts);
  bool recursive = false; /* then a constant may be mentioned where it cannot be replaced */
  FOR_EACH (d, p->declared)
    if ((*d)->kind == DECLARED_RECURSIVE)
      recursive |= (*d)->unfolding->contents & HAS_FUNCTION;
  if (recursive)
    fail(mem, (position){0},
         "a recursive function that mentions a constant cannot be written in Horn clauses");
  FOR_EACH (d, p->declared)
    if ((*d)->kind == DECLARED_FUNCTION && (*d)->body && !is_predicate(p, *d) &&
        set_has(&seen, id_of((*d)->body)))
      PUSH(mem, found, (*d)->body);
  return found;
}

/* Adds z3's List to `presets` if the sort has it. */
static void check_sort(arena *mem, const sort *s, table *seen, sort_declarations *presets) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(s)))
    return;
  FOR_EACH (argument, s->arguments)
    check_sort(mem, *argument, seen, presets);
  if (s->kind != SORT_DECLARED)
    return;
  if (s->declaration->some_value)
    fail(mem, (position){0}, "no script is written, because the logic HORN has no sort %.80s",
         sort_string(mem, s));
  if (s->declaration->is_preset && !presets->len)
    PUSH(mem, *presets, s->declaration);
}

static sort_declarations sorts_to_declare(arena *mem, const signature *names, const problem *p) {
  sort_declarations own = signature_sorts(mem, names), all = {0};
  declarations functions = {0};
  terms parts = {0};
  table seen = {0};
  APPEND(mem, functions, p->declared);
  FOR_EACH (type, own)
    APPEND(mem, functions, (*type)->constructors);
  FOR_EACH (d, functions) {
    FOR_EACH (s, (*d)->domain)
      check_sort(mem, *s, &seen, &all);
    if ((*d)->unfolding)
      term_subterms(mem, (*d)->unfolding, &seen, &parts);
  }
  FOR_EACH (a, p->assertions)
    term_subterms(mem, a->term, &seen, &parts);
  FOR_EACH (t, p->assumptions)
    term_subterms(mem, *t, &seen, &parts);
  FOR_EACH (t, parts)
    check_sort(mem, (*t)->sort, &seen, &all);
  APPEND(mem, all, own);
  return all;
}

static void print_declarations(text *out, const signature *names, const problem *p,
                               terms constants) {
  arena *mem = out->mem;
  sort_declarations declared_sorts = sorts_to_declare(mem, names, p);
  print_sort_declarations(out, declared_sorts.at, declared_sorts.len);
  declarations recursive = {0};
  FOR_EACH (d, p->declared) {
    declaration wider = **d;
    if (wider.kind == DECLARED_RECURSIVE)
      PUSH(mem, recursive, *d);
    if (wider.kind > DECLARED_RELATION || (!wider.domain.len && !is_predicate(p, *d)))
      continue;
    wider.domain.cap = 0;
    for (size_t i = 0; is_predicate(p, *d) && i < constants.len; i++)
      PUSH(mem, wider.domain, constants.at[i]->sort);
    print_declaration(out, &wider);
    text_add(out, "\n");
  }
  print_recursive(out, recursive, false, "");
}

/* A predicate for all queries to derive, with a name that the script does not have. */
static const term *declare_failure(text *out, term_store *store, const signature *names) {
  declaration *d = NEW(out->mem, declaration);
  *d = (declaration){DECLARED_RELATION, "query-fails", .range = &bool_sort};
  for (size_t n = 1; name_find(&names->symbols.names, d->name); n++)
    d->name = arena_format(out->mem, "query-fails-%zu", n);
  print_declaration(out, d);
  text_add(out, "\n");
  return term_apply(store, d, (terms){0}, &bool_sort);
}

void print_clauses(text *out, const signature *names, const problem *p, definitions invariants) {
  arena *mem = out->mem;
  term_store store = {.mem = mem};
  table by_declaration = definitions_by_declaration(mem, invariants);
  context shared = {p, &by_declaration, constants_in(mem, p), NULL};
  text_add(out, "(set-logic HORN)\n");
  print_declarations(out, names, p, shared.constants);
  rules all = rules_of(mem, &store, p), ordered = {0}, queries = {0};
  FOR_EACH (r, all)
    PUSH(mem, *(r->head ? &ordered : &queries), *r);
  rule last = queries.len == 1 ? queries.at[0] : (rule){0};
  if (!queries.len)
    PUSH(mem, last.constraints, term_bool(&store, false));
  if (queries.len > 1) {
    PUSH(mem, last.body, declare_failure(out, &store, names));
    FOR_EACH (query, queries)
      query->head = last.body.at[0];
    APPEND(mem, ordered, queries);
    shared.failure = last.body.at[0];
  }
  PUSH(mem, ordered, last);
  FOR_EACH (r, ordered) {
    text line = {.mem = arena_open(mem)};
    print_rule(&line, r, &shared);
    text_bytes(out, line.at, line.len);
    arena_close(line.mem);
  }
  text_add(out, "(check-sat)\n");
}

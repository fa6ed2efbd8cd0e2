#include "solver/script/text/clause_text.h"

#include "parser/print.h"
#include "solver/script/text/respond.h"

#include <string.h>

typedef struct {
  const problem *problem;
  const signature *names;
  table invariants;
  table renamed; /* from functions of z3's List to their copies */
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

static const term *with_new_name(void *data, const term *t) {
  clause_text *c = data;
  term pattern = *t;
  pattern.declaration =
      t->op == OP_APPLY ? map_get(&c->context->renamed, id_of(t->declaration)) : NULL;
  return pattern.declaration ? term_make(&c->store, pattern) : t;
}

/* With variables for the constants, and with the new names. */
static const term *as_written(clause_text *c, const term *t) {
  return c->inputs.len || c->context->renamed.len
             ? term_map(c->mem, &c->store, t, with_new_name, c, &c->replaced)
             : t;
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
      distinct ? NULL : map_get(&c->context->invariants, id_of(application->declaration));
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
    add_conjuncts(mem, as_written(&c, *t), &seen, &conjuncts);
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

/* All that the clauses and assumptions are made of. */
static terms parts_of(arena *mem, const problem *p) {
  table seen = {0};
  terms parts = {0};
  FOR_EACH (a, p->assertions)
    term_dependencies(mem, a->term, &seen, &parts);
  FOR_EACH (t, p->assumptions)
    term_dependencies(mem, *t, &seen, &parts);
  return parts;
}

/* The first declared function in `t` that has arguments, or that has none; or NULL. */
static const declaration *function_in(arena *mem, const term *t, bool with_arguments) {
  terms parts = {0};
  term_dependencies(mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if (term_applies(*part, DECLARED_FUNCTION) && ((*part)->len > 0) == with_arguments)
      return (*part)->declaration;
  return NULL;
}

/* The script's own functions of one kind that occur, in the order of their declarations. */
static declarations functions_among(arena *mem, const problem *p, terms parts,
                                    declaration_kind kind) {
  table applied = {0};
  declarations found = {0};
  FOR_EACH (t, parts)
    if (term_applies(*t, kind))
      set_add(mem, &applied, id_of((*t)->declaration));
  FOR_EACH (d, p->declared)
    if (set_has(&applied, id_of(*d)))
      PUSH(mem, found, *d);
  return found;
}

/* Nothing inside a recursive function can be replaced, strengthened or bound. An assumption on a
 * function would become a premise, which another solver could make false by its choice of the
 * function. */
static void require_writable(arena *mem, const problem *p, declarations recursive) {
  FOR_EACH (d, recursive)
    if (function_in(mem, (*d)->unfolding, false) ||
        ((*d)->contents & (HAS_RELATION | HAS_HIDDEN_VARIABLE)))
      fail(mem, (position){0},
           "a recursive function that mentions a constant, a predicate or a variable of the rules "
           "cannot be written in Horn clauses");
  FOR_EACH (t, p->assumptions) {
    const declaration *f = function_in(mem, *t, true);
    if (f)
      fail(mem, (position){0},
           "an assumption on the function %.80s cannot be written in Horn clauses", f->name);
  }
}

static bool is_declared_as(const signature *names, const char *name, const void *meaning) {
  const symbol *s = name_find(&names->symbols.names, name)->object;
  return s->declaration == meaning || s->sort == meaning;
}

static const char *unused_name(arena *mem, const signature *names, const char *wanted) {
  const char *name = wanted;
  for (size_t n = 1; name_find(&names->symbols.names, name); n++)
    name = arena_format(mem, "%s-%zu", wanted, n);
  return name;
}

/* A copy of a function of z3's List, with another name if the script has taken its own. */
static declaration *preset_copy(arena *mem, context *c, const declaration *d) {
  declaration *copy = arena_copy(mem, d, sizeof *d);
  if (!is_declared_as(c->names, d->name, d)) {
    copy->name = unused_name(mem, c->names, d->name);
    map_put(mem, &c->renamed, id_of(d), copy);
  }
  copy->selectors = (declarations){0};
  FOR_EACH (selector, d->selectors)
    PUSH(mem, copy->selectors, preset_copy(mem, c, *selector));
  return copy;
}

/* Declares z3's List if the sort is the first that has it. */
static void prepare_sort(text *out, context *c, const sort *s, table *seen) {
  arena *mem = out->mem;
  work(mem, 2);
  if (!set_add(mem, seen, id_of(s)))
    return;
  FOR_EACH (argument, s->arguments)
    prepare_sort(out, c, *argument, seen);
  const sort_declaration *type = s->declaration;
  if (s->kind != SORT_DECLARED || !set_add(mem, seen, id_of(type)))
    return;
  if (type->some_value)
    fail(mem, (position){0}, "no script is written, because the logic HORN has no sort %.80s",
         sort_string(mem, s));
  if (!is_declared_as(c->names, type->name, type))
    fail(mem, (position){0}, "no script is written, because two sorts could have the name %.80s",
         type->name);
  if (!type->is_preset)
    return;
  sort_declaration copy = *type;
  copy.constructors = (declarations){0};
  FOR_EACH (constructor, type->constructors)
    PUSH(mem, copy.constructors, preset_copy(mem, c, *constructor));
  print_sort_declarations(out, (const sort_declaration *[]){&copy}, 1);
}

static void print_sorts(text *out, context *c, terms parts) {
  table seen = {0};
  FOR_EACH (d, c->problem->declared) {
    FOR_EACH (s, (*d)->domain)
      prepare_sort(out, c, *s, &seen);
    if (declaration_is_uninterpreted(*d) && (*d)->domain.len)
      prepare_sort(out, c, (*d)->range, &seen);
  }
  FOR_EACH (t, parts)
    prepare_sort(out, c, (*t)->sort, &seen);
  sort_declarations own = signature_sorts(out->mem, c->names);
  print_sort_declarations(out, own.at, own.len);
}

static void print_functions(text *out, const context *c, declarations recursive) {
  arena *mem = out->mem;
  const problem *p = c->problem;
  FOR_EACH (d, p->declared) {
    declaration wider = **d;
    if (!declaration_is_uninterpreted(&wider) || (!wider.domain.len && !is_predicate(p, *d)))
      continue;
    wider.domain.cap = 0;
    for (size_t i = 0; is_predicate(p, *d) && i < c->constants.len; i++)
      PUSH(mem, wider.domain, c->constants.at[i]->sort);
    print_declaration(out, &wider);
    text_add(out, "\n");
  }
  clause_text bodies = {.mem = mem, .store.mem = mem, .context = c};
  FOR_EACH (d, recursive) {
    declaration *copy = arena_copy(mem, *d, sizeof **d);
    copy->unfolding = as_written(&bodies, copy->unfolding);
    *d = copy;
  }
  print_recursive((printer){.out = out}, recursive, "");
}

/* A predicate for all queries to derive, with a name that the script does not have. */
static const term *declare_failure(text *out, term_store *store, const signature *names) {
  declaration *d = NEW(out->mem, declaration);
  *d = (declaration){.kind = DECLARED_RELATION,
                     .name = unused_name(out->mem, names, "query-fails"),
                     .range = &bool_sort};
  print_declaration(out, d);
  text_add(out, "\n");
  return term_apply(store, d, (terms){0}, &bool_sort);
}

void print_clauses(text *out, const signature *names, const problem *p, definitions invariants) {
  arena *mem = out->mem;
  term_store store = {.mem = mem};
  context shared = {.problem = p,
                    .names = names,
                    .invariants = definitions_by_declaration(mem, invariants),
                    .failure = NULL};
  terms parts = parts_of(mem, p);
  declarations recursive = functions_among(mem, p, parts, DECLARED_RECURSIVE),
               functions = functions_among(mem, p, parts, DECLARED_FUNCTION);
  require_writable(mem, p, recursive);
  FOR_EACH (d, functions)
    if ((*d)->body && !is_predicate(p, *d))
      PUSH(mem, shared.constants, (*d)->body);
  text_add(out, "(set-logic HORN)\n");
  print_sorts(out, &shared, parts);
  print_functions(out, &shared, recursive);
  rules all = rules_of(mem, &store, p), ordered = {0}, queries = {0};
  const rule *weakened = rules_find_weakened(all);
  if (weakened)
    fail(mem, p->assertions.at[weakened->assertion].where,
         "no script is written, because its format has no premise under a universal quantifier");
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

#include "solver/check/certificate/statements.h"

#include "parser/builtin.h"
#include "solver/law/termination/calls.h"

/* Copies terms to the certificate's store, with their sorts, variables and functions. */
typedef struct {
  certifier *c;
  const problem *problem;
  table model, images;
  terms constants; /* as variables */
} importer;

static const char *claimed(certifier *c, const char *name) {
  if (name_find(&c->taken, name) || name_find(&c->variables, name))
    fail(c->mem, (position){0},
         "there is no certificate: it needs the name %s, which the script has declared", name);
  return certifier_name(c, name);
}

/* Other solvers lack z3's List, so the certificate declares it. */
static void note_preset(certifier *c, const sort_declaration *list) {
  c->preset = list;
  FOR_EACH (constructor, list->constructors) {
    claimed(c, (*constructor)->name);
    FOR_EACH (selector, (*constructor)->selectors)
      claimed(c, (*selector)->name);
  }
}

static const sort *imported_sort(certifier *c, const sort *s) {
  if (s == &bool_sort || sort_is_numeric(s))
    return s;
  if (s->kind == SORT_DECLARED && s->declaration->is_preset && !c->preset)
    note_preset(c, s->declaration);
  sort pattern = *s;
  pattern.arguments = (sorts){0};
  FOR_EACH (argument, s->arguments)
    PUSH(c->mem, pattern.arguments, imported_sort(c, *argument));
  const sort *copy = sort_make(c->store, pattern);
  if (sort_is_datatype(s) && !set_has(&c->instances, id_of(s->declaration)))
    map_put(c->mem, &c->instances, id_of(s->declaration), copy);
  c->has_siblings |= sort_is_datatype(s) && map_get(&c->instances, id_of(s->declaration)) != copy;
  return copy;
}

static const term *variable_for(certifier *c, const char *name, const sort *s) {
  return term_variable(c->store, is_plain_name(name) ? name : "x", s);
}

static const term *imported(void *data, const term *t);

static terms imported_all(importer *m, terms list, bool with_constants) {
  terms result = {0};
  FOR_EACH (t, list)
    PUSH(m->c->mem, result, imported(m, *t));
  if (with_constants)
    APPEND(m->c->mem, result, m->constants);
  return result;
}

/* The copy is known before its body is made, which may apply it. */
static declaration *copy_of(importer *m, const declaration *f, terms parameters) {
  declaration *copy = arena_copy(m->c->mem, f, sizeof *f);
  copy->body = NULL;
  copy->range = imported_sort(m->c, f->range);
  bool depends = f->kind != DECLARED_MACRO && (f->kind != DECLARED_RECURSIVE || f->contents);
  certifier_parameters(m->c, copy, imported_all(m, parameters, depends));
  map_put(m->c->mem, &m->images, id_of(f), copy);
  return copy;
}

/* Outside its domain, a function of the script gets the values of a new, unknown function. So its
 * definition cannot contradict itself, and no proof can rely on what it says there. */
static const term *guarded(importer *m, const declaration *copy, const term *body) {
  certifier *c = m->c;
  if (!copy->ends_where || copy->ends_where->op == OP_TRUE)
    return body;
  declaration *unknown = NEW(c->mem, declaration);
  *unknown =
      (declaration){.kind = DECLARED_FUNCTION,
                    .name = certifier_name(c, arena_format(c->mem, "%s.unspecified", copy->name)),
                    .domain = copy->domain,
                    .range = copy->range};
  return term_ite(c->store, imported(m, copy->ends_where), body,
                  term_apply(c->store, unknown, copy->parameters, copy->range));
}

static void import_recursive(importer *m, const declaration *f) {
  arena *mem = m->c->mem;
  if (f->contents & HAS_HIDDEN_VARIABLE)
    fail(mem, (position){0}, "there is no certificate: %.80s uses a variable of declare-var",
         f->name);
  declarations members = f->group.len ? f->group : calls_component(mem, f), group = {0};
  VECTOR(declaration *) copies = {0};
  FOR_EACH (member, members) {
    PUSH(mem, copies, copy_of(m, *member, (*member)->parameters));
    PUSH(mem, group, LAST(copies));
    if (f->group.len)
      LAST(copies)->name = certifier_name(m->c, (*member)->name);
  }
  FOR_EACH (copy, copies) {
    (*copy)->group = group;
    (*copy)->unfolding = guarded(m, *copy, imported(m, (*copy)->unfolding));
    (*copy)->ends_where = f->group.len ? NULL : term_bool(m->c->store, true);
  }
}

static const declaration *imported_function(importer *m, const declaration *f) {
  const definition *d = map_get(&m->model, id_of(f));
  if (!d && f->kind != DECLARED_RECURSIVE)
    return f;
  if (d && !set_has(&m->images, id_of(f))) {
    const declaration *copy = copy_of(m, f, d->parameters);
    const term *body = imported(m, d->body);
    map_put(m->c->mem, &m->c->bodies, id_of(copy), body);
  }
  if (!set_has(&m->images, id_of(f)))
    import_recursive(m, f);
  return map_get(&m->images, id_of(f));
}

static const term *imported(void *data, const term *t) {
  importer *m = data;
  work(m->c->mem, 2);
  const term *image = map_get(&m->images, id_of(t));
  if (image)
    return image;
  term pattern = *t;
  pattern.sort = imported_sort(m->c, t->sort);
  if (t->op == OP_VARIABLE) {
    image = variable_for(m->c, t->name, pattern.sort);
  } else if (t->op == OP_APPLY) {
    const declaration *f = imported_function(m, t->declaration);
    terms arguments = imported_all(m, term_arguments(m->c->mem, t), f->domain.len > t->len);
    image = term_apply(m->c->store, f, arguments, pattern.sort);
  } else {
    image = term_rebuilt(m->c, pattern, imported, m);
  }
  map_put(m->c->mem, &m->images, id_of(t), image);
  return image;
}

/* Appends the free variables of `t` that the list lacks. */
static terms with_free_variables(arena *mem, terms known, const term *t) {
  table seen = {0};
  terms all = {0};
  APPEND(mem, all, known);
  FOR_EACH (v, known)
    set_add(mem, &seen, id_of(*v));
  term_free_variables(mem, t, &seen, &all);
  return all;
}

/* The clauses have their macros expanded. A reader who puts the script's own text in their place
 * needs those, so they are given where they mean the same here. */
static void give_macro(importer *m, const declaration *f, declarations *given) {
  if (is_builtin_name(f->name) || !is_plain_name(f->name) ||
      (f->body->contents & HAS_HIDDEN_VARIABLE))
    return;
  const declaration *copy = copy_of(m, f, f->parameters);
  const term *body = imported(m, f->body);
  if (with_free_variables(m->c->mem, copy->parameters, body).len > copy->parameters.len)
    return;
  map_put(m->c->mem, &m->c->bodies, id_of(copy), body);
  PUSH(m->c->mem, *given, copy);
}

static const declaration *clause_of(importer *m, const assertion *a, const char *name) {
  certifier *c = m->c;
  terms bound = a->opens_with_forall ? term_arguments(c->mem, a->term) : (terms){0};
  const term *statement = bound.len ? bound.at[--bound.len] : a->term;
  terms parameters = imported_all(m, with_free_variables(c->mem, bound, statement), true);
  terms premises = imported_all(m, m->problem->assumptions, false);
  statement = imported(m, statement);
  if (premises.len)
    statement = term_binary(c->store, OP_IMPLIES, &bool_sort,
                            term_fold(c->store, OP_AND, &bool_sort, premises), statement);
  lemma *l = lemma_new(c, name, parameters, statement);
  l->proof = PROOF_SOUGHT;
  l->facts = FACTS_ALL;
  l->theorems = c->theorems;
  l->is_clause = true;
  for (size_t i = 0; a->bound_sorts && i < bound.len; i++)
    PUSH(c->mem, l->sorts, a->bound_sorts[i]);
  return &l->function;
}

static law imported_theorem(importer *m, const law *theorem) {
  law copy = *theorem;
  copy.function = imported_function(m, theorem->function);
  copy.parameters = imported_all(m, theorem->parameters, false);
  copy.statement = imported(m, theorem->statement);
  copy.triggers = imported_all(m, theorem->triggers, false);
  copy.is_the_librarys = false;
  copy.other = theorem->other ? imported(m, theorem->other) : NULL;
  copy.measure = theorem->measure ? imported(m, theorem->measure) : NULL;
  copy.hypotheses = (tuples){0};
  FOR_EACH (arguments, theorem->hypotheses)
    PUSH(m->c->mem, copy.hypotheses, imported_all(m, *arguments, false));
  return copy;
}

void state_problem(certificate *result, const problem *p, assertions stated, definitions model,
                   laws theorems) {
  certifier *c = &result->parts;
  arena *mem = c->mem;
  /* z3 would take a variable of such a name for the operator. */
  static const char *const indexed[] = {"is",          "const",  "extract", "zero_extend",
                                        "sign_extend", "int2bv", "BitVec"};
  importer m = {.c = c, .problem = p, .model = definitions_by_declaration(mem, model)};
  FOR_EACH (d, p->declared) {
    bool is_variable =
        (*d)->kind == DECLARED_MACRO && (*d)->body->op == OP_VARIABLE && !(*d)->domain.len;
    name_entry(mem, is_variable || is_constant(p, *d) ? &c->variables : &c->taken, (*d)->name);
    if ((*d)->kind == DECLARED_CONSTRUCTOR) /* z3 has a tester of this name */
      name_entry(mem, &c->taken, arena_format(mem, "is-%s", (*d)->name));
  }
  for (size_t i = 0; i < COUNT(indexed); i++)
    name_entry(mem, &c->taken, indexed[i]);
  FOR_EACH (d, p->declared) {
    const sort *range = imported_sort(c, (*d)->range);
    FOR_EACH (s, (*d)->domain)
      imported_sort(c, *s);
    if (!is_constant(p, *d))
      continue;
    PUSH(mem, m.constants, variable_for(c, (*d)->name, range));
    map_put(mem, &m.images, id_of((*d)->body), LAST(m.constants));
  }
  FOR_EACH (theorem, theorems)
    PUSH(mem, c->theorems, imported_theorem(&m, theorem));
  for (size_t i = 0; i < stated.len; i++)
    PUSH(mem, result->clauses,
         clause_of(&m, &stated.at[i], claimed(c, arena_format(mem, "clause-%zu", i + 1))));
  FOR_EACH (d, p->declared)
    if (set_has(&m.model, id_of(*d)))
      PUSH(mem, result->given, imported_function(&m, *d));
    else if ((*d)->kind == DECLARED_MACRO)
      give_macro(&m, *d, &result->given);
}

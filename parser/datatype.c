#include "parser/datatype.h"

#include "parser/elaborate.h"
#include "parser/print.h"

#include <inttypes.h>

enum { MAX_PARAMETERS = 64 };

static sorts parameter_sorts(signature *s, size_t count) {
  sorts parameters = {0};
  for (size_t i = 0; i < count; i++)
    PUSH(s->mem, parameters, sort_make(&s->store, (sort){.kind = SORT_PARAMETER, .number = i}));
  return parameters;
}

static const sort *generic_sort(signature *s, const sort_declaration *type) {
  return sort_make(
      &s->store, (sort){.kind = SORT_DECLARED, .declaration = type, .arguments = type->parameters});
}

/* The sorts of a constructor's fields, with the names in `parameters` standing for the type's. */
static sorts field_sorts(arena *mem, signature *s, const sort_declaration *type,
                         const sexpr *parameters, const sexpr *constructor) {
  size_t mark = signature_mark(s);
  for (size_t i = 0; parameters && i < parameters->len; i++)
    signature_bind_sort(s, sexpr_symbol(mem, &parameters->at[i], "a sort parameter"),
                        type->parameters.at[i]);
  sorts fields = {0};
  for (size_t i = 1; i < constructor->len; i++) {
    const sexpr *field = &constructor->at[i];
    if (field->kind != SEXPR_LIST || field->len != 2)
      fail(mem, field->where, "expected (selector sort)");
    PUSH(s->mem, fields, elaborate_sort(mem, s, &field->at[1]));
  }
  signature_restore(s, mark);
  return fields;
}

static void declare_constructor(arena *mem, signature *s, sort_declaration *type,
                                const sexpr *parameters, const sexpr *e) {
  sorts self = {0};
  PUSH(s->mem, self, generic_sort(s, type));
  declaration d = {.kind = DECLARED_CONSTRUCTOR, .range = self.at[0]};
  d.domain = field_sorts(mem, s, type, parameters, e);
  declaration *constructor = signature_declare(s, e->len ? e->at : e, d);
  for (size_t i = 0; i < d.domain.len; i++) {
    declaration selector = {.kind = DECLARED_SELECTOR, .domain = self, .range = d.domain.at[i]};
    PUSH(s->mem, constructor->selectors, signature_declare(s, e->at[i + 1].at, selector));
  }
  PUSH(s->mem, type->constructors, constructor);
}

static bool is_parametric(const sexpr *body) {
  return body->len == 3 && sexpr_is(body->at, "par") && body->at[1].kind == SEXPR_LIST;
}

/* In z3's older syntax, `shared` has the parameters of all types, and the body starts with a name.
 */
static void define_type(arena *mem, signature *s, sort_declaration *type, const sexpr *body,
                        const sexpr *shared) {
  const sexpr *parameters = shared ? shared : is_parametric(body) ? &body->at[1] : NULL;
  size_t first = shared != NULL;
  if ((parameters ? parameters->len : 0) != type->parameters.len)
    fail(mem, body->where, "%.80s was declared with %zu parameters", type->name,
         type->parameters.len);
  sexpr_list(mem, body = parameters && !shared ? &body->at[2] : body, "constructors");
  if (body->len <= first)
    fail(mem, body->where, "the datatype %.80s has no constructor", type->name);
  for (size_t i = first; i < body->len; i++)
    declare_constructor(mem, s, type, parameters, &body->at[i]);
}

static sort_declaration *declare_type(signature *s, const sexpr *name, size_t arity) {
  return signature_declare_sort(s, name,
                                (sort_declaration){.parameters = parameter_sorts(s, arity)});
}

typedef VECTOR(sort_declaration *) datatypes;

/* The least fixed point of "has a value". An instance of a generic type is known by its declaration
 * and by which of its arguments have one. */
typedef struct {
  arena *mem;
  table declared; /* the new types */
  table inhabited, visited;
} habitation;

/* Bit i of `parameters` says whether sort parameter i has a value. */
static bool has_value(habitation *h, const sort *s, uint64_t parameters) {
  work(h->mem, 2);
  if (s->kind == SORT_PARAMETER)
    return parameters >> s->number & 1;
  if (s->kind == SORT_ARRAY)
    return has_value(h, s->arguments.at[1], parameters);
  if (s->kind != SORT_DECLARED || !s->declaration->constructors.len)
    return true;
  uint64_t arguments = UINT64_MAX;
  for (size_t i = 0; i < s->arguments.len; i++)
    arguments ^= (uint64_t)!has_value(h, s->arguments.at[i], parameters) << i;
  const char *instance =
      arena_format(h->mem, "%" PRIx64 " %" PRIx64, id_of(s->declaration), arguments);
  if ((arguments == UINT64_MAX && !set_has(&h->declared, id_of(s->declaration))) ||
      name_find(&h->inhabited, instance))
    return true;
  if (name_entry(h->mem, &h->visited, instance)->number++)
    return false;
  FOR_EACH (constructor, s->declaration->constructors) {
    bool all = true;
    FOR_EACH (field, (*constructor)->domain)
      all = all && has_value(h, *field, arguments);
    if (all)
      return name_entry(h->mem, &h->inhabited, instance) != NULL;
  }
  return false;
}

/* Here bit i of `parameters` says whether sort parameter i mentions one of the new types. */
static bool mentions_new_type(const habitation *h, const sort *s, uint64_t parameters) {
  work(h->mem, 2);
  bool mentions = s->kind == SORT_PARAMETER ? parameters >> s->number & 1
                                            : set_has(&h->declared, id_of(s->declaration));
  FOR_EACH (argument, s->arguments)
    mentions = mentions || mentions_new_type(h, *argument, parameters);
  return mentions;
}

/* Whether a value of the sort can hold an array whose index mentions a new type. */
static bool has_new_index(habitation *h, const sort *s, uint64_t parameters) {
  if (s->kind == SORT_ARRAY && mentions_new_type(h, s->arguments.at[0], parameters))
    return true;
  uint64_t arguments = 0;
  for (size_t i = 0; i < s->arguments.len; i++) {
    if (has_new_index(h, s->arguments.at[i], parameters))
      return true;
    arguments |= (uint64_t)mentions_new_type(h, s->arguments.at[i], parameters) << i;
  }
  if (s->kind != SORT_DECLARED || (!arguments && !set_has(&h->declared, id_of(s->declaration))))
    return false;
  const char *instance =
      arena_format(h->mem, "%" PRIx64 " %" PRIx64, id_of(s->declaration), arguments);
  if (name_entry(h->mem, &h->visited, instance)->number++)
    return false;
  FOR_EACH (constructor, s->declaration->constructors)
    FOR_EACH (field, (*constructor)->domain)
      if (has_new_index(h, *field, arguments))
        return true;
  return false;
}

/* A type in the index of its own array would have more values than itself, by Cantor's theorem. */
static void check_well_founded(arena *mem, signature *s, datatypes types, position where) {
  habitation h = {.mem = mem};
  FOR_EACH (type, types)
    set_add(mem, &h.declared, id_of(*type));
  FOR_EACH (type, types)
    if (has_new_index(&h, generic_sort(s, *type), 0))
      fail(mem, where, "the datatype %.80s is recursive through the index of an array",
           (*type)->name);
  for (size_t i = 0; i < types.len;) {
    size_t before = h.inhabited.len;
    h.visited = (table){0};
    if (has_value(&h, generic_sort(s, types.at[i]), UINT64_MAX))
      i++;
    else if (h.inhabited.len == before)
      fail(mem, where, "the datatype %.80s has no finite value", types.at[i]->name);
  }
}

void datatypes_declare(arena *mem, signature *s, const sexpr *command) {
  const sexpr *heads = &command->at[1], *bodies = sexpr_list(mem, &command->at[2], "constructors");
  if (sexpr_is(command->at, "declare-datatype")) {
    size_t arity = is_parametric(bodies) ? smaller(bodies->at[1].len, MAX_PARAMETERS) : 0;
    sort_declaration *type = declare_type(s, heads, arity);
    define_type(mem, s, type, bodies, NULL);
    check_well_founded(mem, s, (datatypes){.at = &type, .len = 1}, bodies->where);
    return;
  }
  bool old_form =
      !sexpr_list(mem, heads, "the sorts to declare")->len || heads->at->kind == SEXPR_SYMBOL;
  if (!old_form && heads->len != bodies->len)
    fail(mem, bodies->where, "%zu sorts are declared, but %zu are defined", heads->len,
         bodies->len);
  datatypes types = {0};
  for (size_t i = 0; i < bodies->len; i++) {
    const sexpr *head = old_form ? &bodies->at[i] : &heads->at[i];
    if (old_form ? !head->len : head->len != 2)
      fail(mem, head->where, "expected (name arity); sort parameters go after par");
    size_t arity = old_form ? smaller(heads->len, MAX_PARAMETERS)
                            : sexpr_count(mem, &head->at[1], "an arity", MAX_PARAMETERS);
    PUSH(mem, types, declare_type(s, head->at, arity));
    LAST(types)->joins_previous = i > 0;
    LAST(types)->is_open = old_form;
  }
  for (size_t i = 0; i < bodies->len; i++)
    define_type(mem, s, types.at[i], &bodies->at[i], old_form ? heads : NULL);
  FOR_EACH (type, types)
    (*type)->is_open = false;
  check_well_founded(mem, s, types, bodies->where);
}

/* Presets are not on the trail, so they stay whatever is popped. */
static declaration *declare_preset(signature *s, const char *name, declaration d) {
  d.is_preset = true;
  d.name = name;
  declaration *stored = arena_copy(s->mem, &d, sizeof d);
  symbol_intern(&s->symbols, name)->declaration = stored;
  return stored;
}

void datatypes_register(signature *s) {
  sort_declaration *type = NEW(s->mem, sort_declaration);
  *type =
      (sort_declaration){.name = "List", .parameters = parameter_sorts(s, 1), .is_preset = true};
  symbol_intern(&s->symbols, type->name)->sort = type;
  sorts self = {0};
  PUSH(s->mem, self, generic_sort(s, type));
  declaration d = {.kind = DECLARED_CONSTRUCTOR, .range = self.at[0]};
  PUSH(s->mem, type->constructors, declare_preset(s, "nil", d));
  for (int i = 0; i < 2; i++) {
    PUSH(s->mem, d.domain, i ? self.at[0] : type->parameters.at[0]);
    declaration selector = {.kind = DECLARED_SELECTOR, .domain = self, .range = LAST(d.domain)};
    PUSH(s->mem, d.selectors, declare_preset(s, i ? "tail" : "head", selector));
  }
  PUSH(s->mem, type->constructors, declare_preset(s, "insert", d));
}

/* Widens the parameters by what `given` says, where it has the shape of `generic`. */
static void infer(term_store *store, const sort *generic, const sort *given,
                  const sort **parameters) {
  work(store->mem, 2);
  if (generic->kind == SORT_PARAMETER)
    parameters[generic->number] = sort_join(store, parameters[generic->number], given);
  else if (generic->kind == given->kind && generic->declaration == given->declaration)
    for (size_t i = 0; i < generic->arguments.len; i++)
      infer(store, generic->arguments.at[i], given->arguments.at[i], parameters);
}

const term *datatype_apply(const declaration *f, application *call) {
  size_t count = (f->kind == DECLARED_CONSTRUCTOR ? f->range : f->domain.at[0])->arguments.len;
  const sort **parameters = NEW_ARRAY(call->mem, const sort *, count);
  for (size_t i = 0; i < count; i++)
    parameters[i] = &untold_sort;
  for (size_t i = 0; i < f->domain.len; i++)
    infer(call->store, f->domain.at[i], call->arguments.at[i]->sort, parameters);
  for (size_t i = 0; i < f->domain.len; i++)
    expect_sort(call, i, sort_instantiate(call->store, f->domain.at[i], parameters));
  return term_apply(call->store, f, call->arguments,
                    sort_instantiate(call->store, f->range, parameters));
}

const term *term_field(term_store *store, const declaration *selector, const term *subject) {
  const sort *range = sort_instantiate(store, selector->range, subject->sort->arguments.at);
  return term_apply(store, selector, (terms){.at = &subject, .len = 1}, range);
}

/* An equation says it in a form that every solver reads; z3 has no (_ is C) in the logic HORN. */
const term *term_is_built_by(arena *mem, term_store *store, const declaration *constructor,
                             const term *subject) {
  terms fields = {0};
  FOR_EACH (selector, constructor->selectors)
    PUSH(mem, fields, term_field(store, *selector, subject));
  return term_binary(store, OP_EQUAL, &bool_sort, subject,
                     term_apply(store, constructor, fields, subject->sort));
}

bool term_rebuilds(const term *built, const term *subject) {
  bool fits = term_applies(built, DECLARED_CONSTRUCTOR);
  for (size_t i = 0; fits && i < built->len; i++)
    fits = built->at[i]->op == OP_APPLY &&
           built->at[i]->declaration == built->declaration->selectors.at[i] &&
           built->at[i]->at[0] == subject;
  return fits;
}

size_t selector_place(const term *selection, size_t *field) {
  declarations constructors = selection->at[0]->sort->declaration->constructors;
  for (size_t place = 0;; place++)
    for (*field = 0; *field < constructors.at[place]->selectors.len; ++*field)
      if (constructors.at[place]->selectors.at[*field] == selection->declaration)
        return place;
}

const declaration *constructor_of_field(const term *selection) {
  size_t field;
  return selection->at[0]->sort->declaration->constructors.at[selector_place(selection, &field)];
}

const term *datatype_test(const declaration *constructor, application *call) {
  expect_arity(call, 1, 1);
  if (call->arguments.at[0]->sort->declaration != constructor->range->declaration)
    expect_sort(call, 0, constructor->range);
  return term_is_built_by(call->mem, call->store, constructor, call->arguments.at[0]);
}

/* Binds the pattern's variables. Returns its constructor, or NULL if it matches anything. */
static const declaration *bind_pattern(arena *mem, signature *s, const sexpr *pattern,
                                       const term *subject) {
  symbol *head = sexpr_symbol(mem, pattern->len ? pattern->at : pattern, "a pattern");
  const declaration *constructor = head->declaration;
  const sort *type = subject->sort;
  bool fits = is_constructor(constructor) && constructor->range->declaration == type->declaration;
  if (!fits && !pattern->len) {
    signature_bind(s, head, subject);
    return NULL;
  }
  if (!fits || constructor->domain.len != (pattern->len ? pattern->len - 1 : 0))
    fail(mem, pattern->where, "this pattern does not fit the sort %.100s", sort_string(mem, type));
  for (size_t i = 0; i < constructor->domain.len; i++)
    signature_bind(s, sexpr_symbol(mem, &pattern->at[i + 1], "a name"),
                   term_field(&s->store, constructor->selectors.at[i], subject));
  return constructor;
}

const term *datatype_match(arena *mem, signature *s, const sexpr *e) {
  if (e->len != 3 || !e->at[2].len)
    fail(mem, e->where, "expected (match term ((pattern term) ...))");
  const term *subject = elaborate_term(mem, s, &e->at[1]);
  const sort_declaration *type = subject->sort->declaration;
  if (!type || !type->constructors.len)
    fail(mem, e->at[1].where, "match needs a term of a datatype");
  const sexpr *branches = e->at[2].at;
  declarations patterns = {0};
  terms values = {0};
  table covered = {0};
  const sort *common = &untold_sort;
  FOR_EACH (branch, e->at[2]) {
    if (branch->len != 2)
      fail(mem, branch->where, "expected (pattern term)");
    size_t mark = signature_mark(s);
    PUSH(mem, patterns, bind_pattern(mem, s, branch->at, subject));
    PUSH(mem, values, elaborate_partly(mem, s, &branch->at[1]));
    signature_unbind(s, mark);
    set_add(mem, &covered, id_of(LAST(patterns)));
    common = sort_join(&s->store, common, LAST(values)->sort);
  }
  if (!set_has(&covered, id_of(NULL)) && covered.len < type->constructors.len)
    fail(mem, e->where, "this match leaves out a constructor of %.80s", type->name);
  const term *result = NULL;
  for (size_t i = values.len; i-- > 0;) {
    const term *value = term_as(mem, &s->store, values.at[i], common, branches[i].at[1].where);
    result = result && patterns.at[i]
                 ? term_ite(&s->store, term_is_built_by(mem, &s->store, patterns.at[i], subject),
                            value, result)
                 : value;
  }
  return result;
}

#include "parser/elaborate.h"

#include "parser/bitvector.h"
#include "parser/datatype.h"
#include "parser/foreign.h"
#include "parser/number.h"
#include "parser/print.h"
#include "parser/z3/sets.h"

#include <string.h>

static const sort *named_sort(arena *mem, signature *s, const sexpr *name, sorts arguments) {
  const symbol *head = sexpr_symbol(mem, name, "a sort");
  const sort_declaration *d = head->sort;
  const sort *foreign = d ? NULL : foreign_sort(&s->store, head->name, arguments);
  const sort *set = d ? NULL : set_sort_named(&s->store, head->name, arguments);
  if (foreign || set)
    return foreign ? foreign : set;
  if (d && d->is_open && !arguments.len)
    arguments = d->parameters;
  const sort *basic = !strcmp(head->name, "Int")    ? &int_sort
                      : !strcmp(head->name, "Bool") ? &bool_sort
                      : !strcmp(head->name, "Real") ? &real_sort
                                                    : NULL;
  if (!d && !basic && strcmp(head->name, "Array") != 0)
    fail(mem, name->where, "unknown sort %.80s", head->name);
  size_t arity = d ? d->parameters.len : basic ? 0 : 2;
  if (arguments.len != arity)
    fail(mem, name->where, "the sort %.80s takes %zu arguments, not %zu", head->name, arity,
         arguments.len);
  if (d && d->definition)
    return arity ? sort_instantiate(&s->store, d->definition, arguments.at) : d->definition;
  if (!d && basic)
    return basic;
  return sort_make(
      &s->store,
      (sort){.kind = d ? SORT_DECLARED : SORT_ARRAY, .declaration = d, .arguments = arguments});
}

const sort *elaborate_sort(arena *mem, signature *s, const sexpr *e) {
  work(mem, 2);
  if (e->kind != SEXPR_LIST || e->len < 2)
    return named_sort(mem, s, e, (sorts){0});
  if (sexpr_is(e->at, "_")) {
    const sort *foreign = foreign_indexed_sort(mem, &s->store, e);
    if (foreign)
      return foreign;
    if (e->len != 3 || !sexpr_names(&e->at[1], "BitVec"))
      fail(mem, e->where, "unknown sort %.80s", sexpr_brief(&e->at[1]));
    return bitvector_sort(&s->store, sexpr_count(mem, &e->at[2], "a width", BITVECTOR_MAX_WIDTH),
                          e->where);
  }
  sorts arguments = {0};
  for (size_t i = 1; i < e->len; i++)
    PUSH(mem, arguments, elaborate_sort(mem, s, &e->at[i]));
  return named_sort(mem, s, e->at, arguments);
}

static void require_told(arena *mem, const term *t, position where) {
  if (t->sort->is_untold)
    fail(mem, where,
         "the sort of this term, %.100s, cannot be told from its context; give it with as",
         sort_string(mem, t->sort));
}

const term *elaborate_term(arena *mem, signature *s, const sexpr *e) {
  const term *t = elaborate_partly(mem, s, e);
  require_told(mem, t, e->where);
  return t;
}

const term *elaborate_as(arena *mem, signature *s, const sexpr *e, const sort *wanted) {
  return term_as(mem, &s->store, elaborate_partly(mem, s, e), wanted, e->where);
}

/* Checks that a list holds (name something) pairs with distinct names. */
static void check_bindings(arena *mem, const sexpr *list, const char *form) {
  table seen = {0};
  sexpr_list(mem, list, "a list of bindings");
  FOR_EACH (pair, *list) {
    if (pair->kind != SEXPR_LIST || pair->len != 2)
      fail(mem, pair->where, "expected %s", form);
    const symbol *name = sexpr_symbol(mem, pair->at, "a name");
    if (list->len > 1 && !set_add(mem, &seen, id_of(name)))
      fail(mem, pair->at->where, "%.80s is bound twice in one list", name->name);
  }
}

terms elaborate_binders(arena *mem, signature *s, const sexpr *list) {
  check_bindings(mem, list, "(name sort)");
  terms bound = {0};
  FOR_EACH (pair, *list) {
    symbol *name = pair->at->symbol;
    PUSH(mem, bound, term_variable(&s->store, name->name, elaborate_sort(mem, s, &pair->at[1])));
    signature_bind(s, name, LAST(bound));
  }
  return bound;
}

static void bind_let(arena *mem, signature *s, const sexpr *e) {
  if (e->len != 3)
    fail(mem, e->where, "expected (let ((name term) ...) term)");
  const sexpr *bindings = &e->at[1];
  check_bindings(mem, bindings, "(name term)");
  const term **values = NEW_ARRAY(mem, const term *, bindings->len);
  for (size_t i = 0; i < bindings->len; i++)
    values[i] = elaborate_partly(mem, s, &bindings->at[i].at[1]);
  for (size_t i = 0; i < bindings->len; i++)
    signature_bind(s, bindings->at[i].at->symbol, values[i]);
}

/* Front ends nest a `let` for each subterm, so a chain of them must not take stack. */
static const term *elaborate_let(arena *mem, signature *s, const sexpr *e) {
  size_t mark = signature_mark(s);
  for (; e->kind == SEXPR_LIST && e->len && sexpr_is(e->at, "let"); e = &e->at[2])
    bind_let(mem, s, e);
  const term *body = elaborate_partly(mem, s, e);
  signature_unbind(s, mark);
  return body;
}

static const term *elaborate_quantifier(arena *mem, signature *s, const sexpr *e, operation op) {
  if (e->len != 3)
    fail(mem, e->where, "expected (%s ((name sort) ...) term)", operation_name(op));
  size_t mark = signature_mark(s);
  terms bound = elaborate_binders(mem, s, &e->at[1]);
  const term *body = elaborate_as(mem, s, &e->at[2], &bool_sort);
  signature_unbind(s, mark);
  return term_quantified(&s->store, op, bound, body);
}

static const term *elaborate_lambda(arena *mem, signature *s, const sexpr *e) {
  if (e->len != 3 || e->at[1].len != 1)
    fail(mem, e->where, "expected (lambda ((name sort)) term), with one variable");
  size_t mark = signature_mark(s);
  terms bound = elaborate_binders(mem, s, &e->at[1]);
  const term *cell = elaborate_term(mem, s, &e->at[2]);
  signature_unbind(s, mark);
  assert(bound.len);
  const sort *array = sort_array(&s->store, bound.at[0]->sort, cell->sort);
  return term_binary(&s->store, OP_LAMBDA, array, bound.at[0], cell);
}

static const term *elaborate_annotation(arena *mem, signature *s, const sexpr *e) {
  if (e->len < 3 || e->at[2].kind != SEXPR_KEYWORD)
    fail(mem, e->where, "expected (! term :attribute ...)");
  const term *t = elaborate_partly(mem, s, &e->at[1]);
  for (size_t i = 2; i + 1 < e->len; i++) {
    if (!sexpr_is(&e->at[i], ":named"))
      continue;
    require_told(mem, t, e->at[1].where);
    table seen = {0};
    terms open = {0};
    term_free_variables(mem, t, &seen, &open);
    if (!open.len) /* a name for an open term would let its variables escape */
      signature_declare(s, &e->at[i + 1],
                        (declaration){.kind = DECLARED_MACRO, .range = t->sort, .body = t});
  }
  return t;
}

static const term *apply_declared(const declaration *f, application *call) {
  expect_arity(call, f->domain.len, f->domain.len);
  if (declaration_is_of_datatype(f))
    return datatype_apply(f, call);
  for (size_t i = 0; i < f->domain.len; i++)
    expect_sort(call, i, f->domain.at[i]);
  if (f->kind != DECLARED_MACRO)
    return term_apply(call->store, f, call->arguments, f->range);
  if (!f->domain.len)
    return f->body;
  arena *scratch = arena_open(call->mem);
  const term *instance =
      term_substitute(scratch, call->store, f->body, f->parameters, call->arguments);
  arena_close(scratch);
  return instance;
}

static _Noreturn void undeclared(arena *mem, const signature *s, const sexpr *name) {
  spelling guess = {.word = name->symbol->name};
  builtins_offer(&guess);
  for (size_t i = s->trail.len - smaller(s->trail.len, 1000); i < s->trail.len; i++)
    spelling_offer(&guess, s->trail.at[i].symbol->name);
  fail(mem, name->where, "undeclared symbol %.80s%s", guess.word, spelling_hint(mem, &guess));
}

static const term *apply_symbol(signature *s, const sexpr *head, application *call,
                                const sort *ascribed) {
  symbol *name = sexpr_symbol(call->mem, head, "a function");
  call->name = name->name;
  if (name->local && !call->arguments.len)
    return name->local;
  if (name->declaration)
    return apply_declared(name->declaration, call);
  if (name->builtin) {
    name->builtin_used = true;
    return builtin_apply(name->builtin, call);
  }
  if (name->local)
    fail(call->mem, head->where, "%.80s is a variable and takes no arguments", name->name);
  if (!call->arguments.len && !head->quoted && is_negative_number(name->name))
    return number_from_text(call->mem, &s->store, name->name, head->where);
  const symbol *tested =
      strncmp(name->name, "is-", 3) ? NULL : symbol_intern(&s->symbols, name->name + 3);
  if (tested && is_constructor(tested->declaration))
    return datatype_test(tested->declaration, call);
  const term *unreserved = set_apply(call);
  unreserved = unreserved ? unreserved : foreign_apply(head, call, ascribed);
  if (unreserved)
    return unreserved;
  undeclared(call->mem, s, head);
}

static const term *apply_ascribed(signature *s, const sexpr *name, application *call,
                                  const sort *ascribed) {
  if (!sexpr_names(name, "const") || ascribed->kind != SORT_ARRAY)
    return apply_symbol(s, name, call, ascribed);
  call->name = "const";
  expect_arity(call, 1, 1);
  expect_sort(call, 0, ascribed->arguments.at[1]);
  return term_unary(&s->store, OP_CONSTANT_ARRAY, ascribed, call->arguments.at[0]);
}

typedef struct {
  signature *names;
  const sexpr *name;
} named_function;

static const term *apply_to_cells(void *data, application *cells) {
  const named_function *f = data;
  return apply_symbol(f->names, f->name, cells, NULL);
}

/* An index that names a function may be a list, in which z3 adds the sorts. */
static const sexpr *function_in(const sexpr *index) { return index->len ? index->at : index; }

static const term *apply_indexed(signature *s, const sexpr *head, application *call) {
  call->name = sexpr_symbol(call->mem, &head->at[1], "a function")->name;
  if (head->len == 3 && sexpr_names(&head->at[1], "map"))
    return array_map(call, apply_to_cells,
                     &(named_function){.names = s, .name = function_in(&head->at[2])});
  if (head->len != 3 || !sexpr_names(&head->at[1], "is")) {
    const term *foreign = foreign_apply(head, call, NULL);
    return foreign ? foreign : indexed_apply(head, call);
  }
  const sexpr *name = function_in(&head->at[2]);
  const declaration *constructor = sexpr_symbol(call->mem, name, "a constructor")->declaration;
  if (!is_constructor(constructor))
    fail(call->mem, head->at[2].where, "%.80s is not a constructor", sexpr_brief(&head->at[2]));
  return datatype_test(constructor, call);
}

/* Only a constructor or an `ite` can pass an untold sort on to its own context. */
static const term *elaborate_application(arena *mem, signature *s, const sexpr *head,
                                         const sexpr *arguments, size_t count) {
  application call = {.mem = mem, .store = &s->store, .where = head->where, .syntax = arguments};
  call.arguments =
      (terms){.at = arena_take(mem, count * sizeof(const term *)), .len = count, .cap = count};
  for (size_t i = 0; i < count; i++)
    call.arguments.at[i] = elaborate_partly(mem, s, &arguments[i]);
  bool is_list = head->kind == SEXPR_LIST;
  const sort *ascribed = is_list && head->len == 3 && sexpr_is(head->at, "as")
                             ? elaborate_sort(mem, s, &head->at[2])
                             : NULL;
  const term *t = ascribed ? apply_ascribed(s, &head->at[1], &call, ascribed)
                  : is_list && head->len >= 3 && sexpr_is(head->at, "_")
                      ? apply_indexed(s, head, &call)
                      : apply_symbol(s, head, &call, NULL);
  bool passes_on = t->sort->is_untold && (t->op == OP_ITE || term_applies(t, DECLARED_CONSTRUCTOR));
  for (size_t i = 0; !passes_on && i < count; i++)
    require_told(mem, call.arguments.at[i], arguments[i].where);
  return ascribed ? term_as(mem, &s->store, t, ascribed, head->where) : t;
}

static const term *elaborate_list(arena *mem, signature *s, const sexpr *e) {
  if (!e->len)
    fail(mem, e->where, "expected a term, found ()");
  if (sexpr_is(e->at, "let"))
    return elaborate_let(mem, s, e);
  if (sexpr_is(e->at, "forall") || sexpr_is(e->at, "exists"))
    return elaborate_quantifier(mem, s, e, sexpr_is(e->at, "forall") ? OP_FORALL : OP_EXISTS);
  if (sexpr_is(e->at, "lambda") && !e->at->symbol->declaration)
    return elaborate_lambda(mem, s, e);
  if (sexpr_is(e->at, "!"))
    return elaborate_annotation(mem, s, e);
  if (sexpr_is(e->at, "match") && !e->at->symbol->declaration)
    return datatype_match(mem, s, e);
  if (sexpr_is(e->at, "as") || sexpr_is(e->at, "_"))
    return elaborate_application(mem, s, e, NULL, 0);
  return elaborate_application(mem, s, e->at, e->at + 1, e->len - 1);
}

const term *elaborate_partly(arena *mem, signature *s, const sexpr *e) {
  work(mem, 2);
  switch (e->kind) {
  case SEXPR_LIST:
    return elaborate_list(mem, s, e);
  case SEXPR_SYMBOL:
    return e->symbol->local ? e->symbol->local : elaborate_application(mem, s, e, NULL, 0);
  case SEXPR_NUMERAL:
  case SEXPR_DECIMAL:
    return number_from_text(mem, &s->store, e->text, e->where);
  case SEXPR_BITS:
    return bitvector_literal(mem, &s->store, e);
  case SEXPR_STRING:
    return string_literal(&s->store, e->text);
  default:
    fail(mem, e->where, "expected a term, found %.80s", e->text);
  }
}

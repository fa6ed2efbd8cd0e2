#include "parser/print.h"

#include "parser/bitvector.h"
#include "parser/builtin.h"
#include "parser/foreign.h"
#include "parser/number.h"

#include <string.h>

bool word_is_listed(const char *list, const char *name) {
  size_t length = strlen(name);
  if (!length || strchr(name, ' '))
    return false;
  for (const char *at = list; (at = strstr(at, name)); at++)
    if (at[-1] == ' ' && at[length] == ' ')
      return true;
  return false;
}

static bool needs_bars(const char *name) {
  static const char plain[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_-+=<>.?/";
  static const char reserved[] =
      " _ ! as let exists forall match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING assert echo"
      " exit pop push reset const lambda is char simplify include update check-sat "
      "check-sat-assuming"
      " declare-const declare-datatype declare-datatypes declare-fun declare-sort define-const"
      " define-fun define-fun-rec define-funs-rec define-sort get-assertions get-assignment"
      " get-info get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value"
      " reset-assertions set-info set-logic set-option ";
  const char *digits = name + (name[0] == '-');
  return !name[0] || (*digits >= '0' && *digits <= '9') || name[strspn(name, plain)] ||
         word_is_listed(reserved, name);
}

void print_symbol(text *out, const char *name) {
  if (needs_bars(name))
    text_format(out, "|%s|", name);
  else
    text_add(out, name);
}

void print_string(text *out, const char *content) {
  text_add(out, "\"");
  for (const char *quote; (quote = strchr(content, '"')); content = quote + 1) {
    text_bytes(out, content, (size_t)(quote - content));
    text_add(out, "\"\"");
  }
  text_format(out, "%s\"", content);
}

void print_sexpr(text *out, const sexpr *e) {
  if (e->kind == SEXPR_STRING) {
    print_string(out, e->text);
  } else if (e->kind != SEXPR_LIST) {
    text_format(out, e->quoted ? "|%s|" : "%s", sexpr_brief(e));
  } else {
    text_add(out, "(");
    for (size_t i = 0; i < e->len; i++) {
      text_add(out, i ? " " : "");
      print_sexpr(out, &e->at[i]);
    }
    text_add(out, ")");
  }
}

/* Parameter i is called par!N, where N is `first` + i. */
static void print_generic_sort(text *out, const sort *s, size_t first) {
  static const char *const names[] = {"Bool", "Int", "Real", "Array"};
  text_add(out, s->arguments.len ? "(" : "");
  if (s->kind == SORT_BITVECTOR)
    text_format(out, "(_ BitVec %zu)", s->number);
  else if (sort_is_floating(s))
    text_format(out, "(_ FloatingPoint %zu %zu)", s->number >> FLOATING_INDEX_BITS,
                s->number % (1 << FLOATING_INDEX_BITS));
  else if (s == &untold_sort)
    text_add(out, "?");
  else if (s->kind == SORT_PARAMETER)
    text_format(out, "par!%zu", first + s->number);
  else
    print_symbol(out, s->kind == SORT_DECLARED ? s->declaration->name : names[s->kind]);
  FOR_EACH (argument, s->arguments) {
    text_add(out, " ");
    print_generic_sort(out, *argument, first);
  }
  text_add(out, s->arguments.len ? ")" : "");
}

void print_sort(text *out, const sort *s) { print_generic_sort(out, s, 0); }

const char *sort_string(arena *mem, const sort *s) {
  text out = {.mem = mem};
  print_sort(&out, s);
  return text_string(&out);
}

void printer_reserve(printer *p, const term *t) {
  arena *mem = p->out->mem;
  work(mem, 2);
  if (t->op == OP_VARIABLE || !set_add(mem, &p->scanned, id_of(t)))
    return;
  if (t->op == OP_APPLY || t->op == OP_FOREIGN)
    name_entry(mem, &p->taken, t->op == OP_APPLY ? t->declaration->name : t->name);
  for (size_t i = 0; i < t->len; i++)
    printer_reserve(p, t->at[i]);
}

bool is_reserved_word(const char *name) {
  return word_is_listed(" _ ! as let exists forall match lambda root-obj ", name);
}

static const char *fresh_name(printer *p, const char *wanted) {
  arena *mem = p->out->mem;
  if (wanted[0] == '@' || wanted[0] == '.') /* the standard leaves these to solvers */
    wanted = arena_format(mem, "_%s", wanted);
  const char *name = wanted;
  while (name_find(&p->taken, name) || is_builtin_name(name) || is_reserved_word(name) ||
         (p->avoided && name_find(p->avoided, name)))
    name = arena_format(mem, "%s_%zu", wanted, ++name_entry(mem, &p->taken, wanted)->number);
  return name_entry(mem, &p->taken, name)->key;
}

const char *printer_name(printer *p, const term *variable) {
  const char *name = map_get(&p->names, id_of(variable));
  if (name)
    return name;
  table_entry *spare = name_find(&p->spare, variable->name);
  name = spare && spare->pointer ? spare->pointer : fresh_name(p, variable->name);
  if (spare)
    spare->pointer = NULL;
  map_put(p->out->mem, &p->names, id_of(variable), name);
  return name;
}

void print_binders(printer *p, terms bound) {
  text_add(p->out, "(");
  FOR_EACH (v, bound) {
    text_add(p->out, v == bound.at ? "(" : " (");
    print_symbol(p->out, printer_name(p, *v));
    text_add(p->out, " ");
    print_sort(p->out, (*v)->sort);
    text_add(p->out, ")");
  }
  text_add(p->out, ")");
}

static void print_function(text *out, const term *t) {
  const declaration *f = t->op == OP_APPLY ? t->declaration : NULL;
  bool ascribed =
      f ? f->kind == DECLARED_CONSTRUCTOR && t->sort->arguments.len : t->op == OP_CONSTANT_ARRAY;
  text_add(out, ascribed ? "(as " : "");
  if (f)
    print_symbol(out, f->name);
  else if (t->op == OP_BITVECTOR || t->op == OP_NUMBER)
    print_word_function(out, t);
  else
    text_add(out, ascribed ? "const" : t->op == OP_FOREIGN ? t->name : operation_name(t->op));
  if (ascribed) {
    text_add(out, " ");
    print_sort(out, t->sort);
  }
  text_add(out, ascribed ? ")" : "");
}

terms printer_open_scope(printer *p, const term *binder) {
  terms passing = {0};
  for (size_t i = 0; p->reuses_names && i + 1 < binder->len; i++)
    if (!map_get(&p->names, id_of(binder->at[i])))
      PUSH(p->out->mem, passing, binder->at[i]);
  return passing;
}

void printer_close_scope(printer *p, terms passing) {
  FOR_EACH (v, passing) {
    const char *name = printer_name(p, *v);
    name_entry(p->out->mem, &p->spare, (*v)->name)->pointer = name;
    map_put(p->out->mem, &p->names, id_of(*v), NULL);
  }
}

static void print_scope(printer *p, const term *binder) {
  terms bound = term_bound_variables(p->out->mem, binder), passing = printer_open_scope(p, binder);
  text_add(p->out, " ");
  print_binders(p, bound);
  text_add(p->out, " ");
  print_shared(p, LAST(*binder));
  printer_close_scope(p, passing);
}

static void print_node(printer *p, const term *t) {
  text_add(p->out, t->len ? "(" : "");
  print_function(p->out, t);
  if (term_is_binder(t))
    print_scope(p, t);
  for (size_t i = 0; i < t->len && !term_is_binder(t); i++) {
    text_add(p->out, " ");
    print_term(p, t->at[i]);
  }
  text_add(p->out, t->len ? ")" : "");
}

void print_term(printer *p, const term *t) {
  const char *name = t->op == OP_VARIABLE ? printer_name(p, t) : map_get(&p->names, id_of(t));
  if (name)
    print_symbol(p->out, name);
  else if (t->op == OP_NUMBER && !sort_is_word(t->sort))
    print_number(p->out, t->value, t->sort);
  else
    print_node(p, t);
}

typedef struct {
  table uses;
  table
      binders; /* for a term that is no subject of `let` here, the depth of its outermost binder */
  terms order; /* subterms before the terms that hold them */
} census;

/* `depth` counts the quantifiers above `t`. Returns its entry in `binders`, or NONE. */
static size_t count_uses(printer *p, census *c, const term *t, size_t depth) {
  arena *mem = p->out->mem;
  work(mem, 2);
  if (!t->len || map_get(&p->names, id_of(t)))
    return index_get(&c->binders, id_of(t));
  size_t uses = index_get(&c->uses, id_of(t)), binder = NONE;
  index_put(mem, &c->uses, id_of(t), uses == NONE ? 1 : uses + 1);
  if (uses != NONE)
    return index_get(&c->binders, id_of(t));
  bool binds = term_is_binder(t);
  for (size_t i = 0; i < t->len; i++) {
    if (binds && i + 1 < t->len)
      index_put(mem, &c->binders, id_of(t->at[i]), depth);
    else
      binder = smaller(binder, count_uses(p, c, t->at[i], depth + binds));
  }
  if (binder < depth)
    index_put(mem, &c->binders, id_of(t), binder);
  PUSH(mem, c->order, t);
  return binder < depth ? binder : NONE;
}

terms printer_shared_parts(printer *p, const term *t) {
  enum { SMALL = 20 };
  arena *mem = p->out->mem;
  census c = {0};
  count_uses(p, &c, t, 0);
  table sizes = {0};
  terms chosen = {0};
  bool waiting = false;
  FOR_EACH (part, c.order) {
    size_t size = term_is_binder(*part) ? SMALL : 1;
    FOR_EACH (child, **part)
      size += set_has(&sizes, id_of(*child)) ? index_get(&sizes, id_of(*child)) : 1;
    if (size <= SMALL || index_get(&c.uses, id_of(*part)) == 1)
      index_put(mem, &sizes, id_of(*part), size);
    else if (set_has(&c.binders, id_of(*part)))
      waiting = true;
    else
      PUSH(mem, chosen, *part);
  }
  p->settled = !waiting;
  return chosen;
}

const char *printer_abbreviate(printer *p, const term *t) {
  const char *name = fresh_name(p, "t");
  map_put(p->out->mem, &p->names, id_of(t), name);
  return name;
}

/* Opens a `let` for each shared part, and returns those. */
static terms bind_shared(printer *p, const term *t) {
  terms chosen = printer_shared_parts(p, t);
  FOR_EACH (part, chosen) {
    text_format(p->out, "(let ((%s ", printer_abbreviate(p, *part));
    print_node(p, *part);
    text_add(p->out, ")) ");
  }
  return chosen;
}

void print_shared(printer *p, const term *t) {
  bool settled = p->settled;
  terms bound = settled ? (terms){0} : bind_shared(p, t);
  print_term(p, t);
  FOR_EACH (part, bound) {
    map_put(p->out->mem, &p->names, id_of(*part), NULL);
    text_add(p->out, ")");
  }
  p->settled = settled;
}

void print_value(text *out, const term *t) {
  printer p = {.out = out};
  printer_reserve(&p, t);
  print_shared(&p, t);
}

static void print_sorts(text *out, sorts list, size_t first) {
  text_add(out, "(");
  FOR_EACH (s, list) {
    text_add(out, s == list.at ? "" : " ");
    print_generic_sort(out, *s, first);
  }
  text_add(out, ")");
}

void print_declaration(text *out, const declaration *d) {
  text_add(out, "(declare-fun ");
  print_symbol(out, d->name);
  text_add(out, " ");
  print_sorts(out, d->domain, 0);
  text_format(out, " %s)", sort_string(out->mem, d->range));
}

static void print_constructors(text *out, const sort_declaration *type, size_t first) {
  if (type->parameters.len) {
    text_add(out, "(par ");
    print_sorts(out, type->parameters, first);
  }
  text_add(out, "(");
  FOR_EACH (constructor, type->constructors) {
    text_add(out, "(");
    print_symbol(out, (*constructor)->name);
    FOR_EACH (selector, (*constructor)->selectors) {
      text_add(out, " (");
      print_symbol(out, (*selector)->name);
      text_add(out, " ");
      print_generic_sort(out, (*selector)->range, first);
      text_add(out, ")");
    }
    text_add(out, ")");
  }
  text_add(out, type->parameters.len ? "))" : ")");
}

/* The least number from which on the type's parameters hide none of the sorts. */
static size_t first_free_parameter(arena *mem, const table *names, const sort_declaration *type) {
  size_t first = 0;
  for (size_t next = 0; next < first + type->parameters.len; next++)
    if (name_find(names, arena_format(mem, "par!%zu", next)))
      first = next + 1;
  return first;
}

void print_sort_declarations(text *out, const sort_declaration *const *all, size_t count) {
  table names = {0};
  for (size_t i = 0; i < count; i++)
    name_entry(out->mem, &names, all[i]->name);
  text bodies = {.mem = out->mem};
  for (size_t i = 0; i < count; i++) {
    if (all[i]->definition)
      continue;
    bool datatype = all[i]->constructors.len > 0;
    text_add(out, !datatype ? "(declare-sort " : bodies.len ? "(" : "(declare-datatypes ((");
    print_symbol(out, all[i]->name);
    text_format(out, " %zu)%s", all[i]->parameters.len, datatype ? "" : "\n");
    if (!datatype)
      continue;
    print_constructors(&bodies, all[i], first_free_parameter(out->mem, &names, all[i]));
    if (i + 1 < count && all[i + 1]->joins_previous)
      continue;
    text_format(out, ") (%s))\n", text_string(&bodies));
    bodies.len = 0;
  }
}

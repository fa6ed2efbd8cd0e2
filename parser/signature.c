#include "parser/signature.h"

#include "parser/builtin.h"

#include <string.h>

signature *signature_new(arena *mem) {
  signature *s = NEW(mem, signature);
  s->mem = s->symbols.mem = s->store.mem = mem;
  builtins_register(&s->symbols);
  return s;
}

static void remember(signature *s, symbol *name) {
  PUSH(s->mem, s->trail, (shadowed){name, name->local, name->declaration, name->sort});
}

void signature_restore(signature *s, size_t mark) {
  for (; s->trail.len > mark; s->trail.len--) {
    const shadowed *old = &LAST(s->trail);
    old->symbol->local = old->local;
    old->symbol->declaration = old->declaration;
    old->symbol->sort = old->sort;
  }
}

void signature_bind(signature *s, symbol *name, const term *value) {
  remember(s, name);
  name->local = value;
}

void signature_hide(signature *s, symbol *name) {
  remember(s, name);
  name->declaration = NULL;
}

static bool is_declaring(const shadowed *old) {
  return old->declaration != old->symbol->declaration;
}

void signature_unbind(signature *s, size_t mark) {
  for (size_t i = s->trail.len; i-- > mark;)
    s->trail.at[i].symbol->local = s->trail.at[i].local;
  size_t kept = mark;
  for (size_t i = mark; i < s->trail.len; i++) {
    shadowed old = s->trail.at[i];
    old.local = old.symbol->local;
    if (is_declaring(&old))
      s->trail.at[kept++] = old;
  }
  s->trail.len = kept;
}

declaration *signature_declare(signature *s, const sexpr *name, declaration d) {
  symbol *target = sexpr_symbol(s->mem, name, "a name");
  if (target->declaration && !target->declaration->is_preset)
    fail(s->mem, name->where, "%.80s is already declared", target->name);
  if (target->builtin && builtin_is_reserved(target->builtin, s->logic))
    fail(s->mem, name->where, "%s is built in and cannot be declared", target->name);
  if (target->builtin_used && d.kind != DECLARED_MACRO) /* the two would print alike */
    fail(s->mem, name->where, "%s is built in and has been used, so it cannot be declared",
         target->name);
  d.name = target->name;
  declaration *stored = arena_copy(s->mem, &d, sizeof d);
  if (declaration_is_uninterpreted(&d) && !d.domain.len)
    stored->body = term_apply(&s->store, stored, (terms){0}, d.range);
  remember(s, target);
  target->declaration = stored;
  return stored;
}

static sort_declaration *set_sort(signature *s, symbol *name, sort_declaration d) {
  d.name = name->name;
  sort_declaration *stored = arena_copy(s->mem, &d, sizeof d);
  remember(s, name);
  name->sort = stored;
  return stored;
}

sort_declaration *signature_declare_sort(signature *s, const sexpr *name, sort_declaration d) {
  static const char *const built_in[] = {"Bool", "Int", "Real", "Array"};
  symbol *target = sexpr_symbol(s->mem, name, "the name of a sort");
  bool taken = target->sort && !target->sort->is_preset;
  for (size_t i = 0; i < COUNT(built_in); i++)
    taken |= strcmp(target->name, built_in[i]) == 0;
  if (taken)
    fail(s->mem, name->where, "the sort %.80s is already declared", target->name);
  return set_sort(s, target, d);
}

void signature_bind_sort(signature *s, symbol *name, const sort *value) {
  set_sort(s, name, (sort_declaration){.definition = value});
}

declarations signature_declarations(arena *mem, const signature *s) {
  declarations all = {0};
  table seen = {0};
  FOR_EACH (old, s->trail)
    if (is_declaring(old) && set_add(mem, &seen, id_of(old->symbol)))
      PUSH(mem, all, old->symbol->declaration);
  return all;
}

sort_declarations signature_sorts(arena *mem, const signature *s) {
  sort_declarations all = {0};
  table seen = {0};
  FOR_EACH (old, s->trail)
    if (old->sort != old->symbol->sort && set_add(mem, &seen, id_of(old->symbol)))
      PUSH(mem, all, old->symbol->sort);
  return all;
}

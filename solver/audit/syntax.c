/* Solvers read the corners of SMT-LIB in different ways, and an audit is worth nothing if the
 * solver sees another script. So a certificate must keep to the part on which they agree. */
#include "parser/print.h"
#include "solver/audit/audit.h"

#include <ctype.h>
#include <string.h>

/* Of those that the parser has built in. The operations on strings, sequences and floating point
 * are not among those: they have no meaning here, and are compared by name. */
static const char accepted_operators[] =
    " true false not and or => xor ite = distinct <= < >= > + - * / div mod abs to_real to_int "
    "is_int select store concat bvnot bvneg bvand bvor bvxor bvnand bvnor bvxnor bvcomp bvadd "
    "bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr bvult bvule bvugt bvuge "
    "bvslt bvsle bvsgt bvsge bv2nat ";

typedef struct {
  arena *mem;
  table bound; /* the names of the command's variables */
} scan;

static _Noreturn void refuse(arena *mem, const sexpr *e, const char *what) {
  fail(mem, e->where, "a certificate must be plain SMT-LIB, without %s: %.80s", what,
       sexpr_brief(e));
}

static void check_variable(scan *s, const sexpr *name) {
  const symbol *v = sexpr_symbol(s->mem, name, "a name");
  if (v->declaration || v->builtin || is_reserved_word(v->name))
    fail(s->mem, name->where, "no name may be shadowed: %.80s is in use", v->name);
  set_add(s->mem, &s->bound, id_of(v));
}

static void check_variables(scan *s, const sexpr *list) {
  FOR_EACH (pair, *list)
    check_variable(s, pair->at);
}

static void check_symbol(const scan *s, const sexpr *e) {
  const char *name = e->symbol->name;
  if (e->quoted && (is_reserved_word(name) || strchr(name, '\\')))
    refuse(s->mem, e, "keywords or backslashes between bars");
  if (!e->quoted && name[0] == '-' && isdigit((unsigned char)name[1]))
    refuse(s->mem, e, "negative numerals");
  if (e->symbol->builtin_used && !word_is_listed(accepted_operators, name))
    refuse(s->mem, e, "operators that solvers read in different ways");
  if (sexpr_is(e, "!") || sexpr_is(e, "match"))
    refuse(s->mem, e, "annotations or match");
}

/* So that no solver takes it for a sort of its own. */
static bool is_parameter_name(const symbol *s) {
  const char *number = strncmp(s->name, "par!", strlen("par!")) == 0 ? s->name + strlen("par!")
                       : isupper((unsigned char)s->name[0])          ? s->name + 1
                                                                     : "none";
  return !s->sort && !number[strspn(number, "0123456789")];
}

static void check_parts(scan *s, const sexpr *e) {
  work(s->mem, 1);
  if (e->kind == SEXPR_SYMBOL)
    check_symbol(s, e);
  if (e->kind != SEXPR_LIST || !e->len)
    return;
  if (e->len == 3 && e->at[1].kind == SEXPR_LIST && !e->at->quoted &&
      word_is_listed(" let forall exists lambda ", sexpr_brief(e->at)))
    check_variables(s, &e->at[1]);
  for (size_t i = 0; e->len == 3 && sexpr_is(e->at, "par") && i < e->at[1].len; i++)
    if (!is_parameter_name(sexpr_symbol(s->mem, &e->at[1].at[i], "a sort parameter")))
      refuse(s->mem, &e->at[1].at[i], "sort parameters other than T, T1 or par!1");
  const symbol *named = e->len > 2 && e->at[1].kind == SEXPR_SYMBOL ? e->at[1].symbol : NULL;
  if (named &&
      (sexpr_is(e->at, "_") || (sexpr_is(e->at, "as") && sexpr_names(&e->at[1], "const"))) &&
      (named->declaration || set_has(&s->bound, id_of(named))))
    fail(s->mem, e->where, "no name may be shadowed: %.80s is built in", named->name);
  FOR_EACH (part, *e)
    check_parts(s, part);
}

void syntax_restrict(arena *mem, signature *names) {
  symbol *list = symbol_intern(&names->symbols, "List"); /* in the logic ALL, z3 has none */
  FOR_EACH (constructor, list->sort->constructors) {
    symbol_intern(&names->symbols, (*constructor)->name)->declaration = NULL;
    FOR_EACH (selector, (*constructor)->selectors)
      symbol_intern(&names->symbols, (*selector)->name)->declaration = NULL;
  }
  list->sort = NULL;
  /* z3 4.8 rounds a Real down before it converts it. As a macro, to_real takes an Int only. */
  declaration *convert = NEW(mem, declaration);
  *convert = (declaration){.kind = DECLARED_MACRO, .name = "to_real", .range = &real_sort};
  PUSH(mem, convert->domain, &int_sort);
  PUSH(mem, convert->parameters, term_variable(&names->store, "x", &int_sort));
  convert->body = term_to_real(&names->store, convert->parameters.at[0]);
  symbol_intern(&names->symbols, convert->name)->declaration = convert;
}

void syntax_check(arena *mem, command_kind kind, const sexpr *e) {
  scan s = {.mem = arena_open(mem)};
  if (kind == COMMAND_DEFINE_FUN || kind == COMMAND_DEFINE_FUN_REC)
    check_variables(&s, &e->at[2]);
  for (size_t i = 0; kind == COMMAND_DEFINE_FUNS_REC && i < e->at[1].len; i++)
    check_variables(&s, &e->at[1].at[i].at[1]);
  if (kind == COMMAND_DEFINE_SORT && e->at[2].len)
    refuse(mem, e->at, "parameters here");
  if (sexpr_is(e->at, "declare-datatypes") && (!e->at[1].len || e->at[1].at->kind != SEXPR_LIST))
    refuse(mem, e->at, "z3's older form");
  check_parts(&s, e);
  arena_close(s.mem);
}

void syntax_check_bytes(arena *mem, const char *bytes, size_t length) {
  position where = {.line = 1, .column = 1, .file = NULL};
  for (size_t i = 0; i < length; i++) {
    bool ends_line =
        bytes[i] == '\n' || (bytes[i] == '\r' && i + 1 < length && bytes[i + 1] == '\n');
    if ((unsigned char)bytes[i] < ' ' && bytes[i] != '\t' && !ends_line)
      fail(mem, where, "a certificate must be plain text, without the byte 0x%02x", bytes[i]);
    where = bytes[i] == '\n'
                ? (position){.line = where.line + 1, .column = 1, .file = NULL}
                : (position){.line = where.line, .column = where.column + 1, .file = NULL};
  }
}

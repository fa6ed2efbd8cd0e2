#include "parser/infix.h"

#include "parser/bitvector.h"
#include "parser/builtin.h"
#include "parser/number.h"

#include <string.h>

typedef enum { LOOSEST, DISJUNCTION, CONJUNCTION, COMPARISON, SUM, PRODUCT, TIGHTEST } binding;

static binding binding_of(const term *t) {
  if (word_under_int(t, &(bool){0}))
    return TIGHTEST;
  switch (t->op) {
  case OP_FORALL:
  case OP_EXISTS:
  case OP_IMPLIES:
  case OP_ITE:
    return LOOSEST;
  case OP_OR:
    return DISJUNCTION;
  case OP_AND:
    return CONJUNCTION;
  case OP_NOT:
  case OP_EQUAL:
  case OP_LE:
  case OP_LT:
  case OP_GE:
  case OP_GT:
    return COMPARISON;
  case OP_ADD:
  case OP_SUB:
    return SUM;
  case OP_MUL:
  case OP_DIV:
  case OP_MOD:
    return PRODUCT;
  case OP_BITVECTOR:
    return t->word.kind == WORD_ADD || t->word.kind == WORD_SUB ? SUM
           : t->word.kind == WORD_MUL                           ? PRODUCT
           : t->sort == &bool_sort                              ? COMPARISON
                                                                : TIGHTEST;
  case OP_NUMBER:
    return mpq_sgn(t->value) < 0 || mpz_cmp_ui(mpq_denref(t->value), 1) != 0 ? SUM : TIGHTEST;
  default:
    return TIGHTEST;
  }
}

void print_infix_name(text *out, const char *name) {
  bool plain = *name && !strchr("0123456789'.", *name);
  for (const char *c = name; *c; c++)
    plain &= !strchr(" \t\r\n+-*/^<>=(),:", *c);
  text_format(out, plain ? "%s" : "|%s|", name);
}

static const term *bare(const term *t) { return t->op == OP_TO_REAL ? t->at[0] : t; }

static void print_within(printer *p, const term *t, binding context) {
  bool parentheses = binding_of(bare(t)) < context;
  text_add(p->out, parentheses ? "(" : "");
  print_infix(p, t);
  text_add(p->out, parentheses ? ")" : "");
}

static void print_product(printer *p, const term *t) {
  for (size_t i = 0, end; i < t->len; i = end) {
    for (end = i + 1; end < t->len && t->at[end] == t->at[i];)
      end++;
    text_add(p->out, i ? "*" : "");
    print_within(p, t->at[i], TIGHTEST);
    if (end - i > 1)
      text_format(p->out, "^%zu", end - i);
  }
}

static void print_chain(printer *p, const term *t, const char *separator, binding context) {
  for (size_t i = 0; i < t->len; i++) {
    if (i)
      text_format(p->out, " %s ", separator);
    print_within(p, t->at[i], !i && context == PRODUCT ? SUM : context);
  }
}

static void print_quantifier(printer *p, const term *t) {
  terms passing = printer_open_scope(p, t);
  text_add(p->out, operation_name(t->op));
  for (size_t i = 0; i + 1 < t->len; i++) {
    text_add(p->out, i ? ", " : " ");
    print_infix(p, t->at[i]);
  }
  text_add(p->out, ". ");
  print_infix(p, LAST(*t));
  printer_close_scope(p, passing);
}

static void print_conditional(printer *p, const term *t) {
  text_add(p->out, "if ");
  print_within(p, t->at[0], DISJUNCTION);
  text_add(p->out, " then ");
  print_within(p, t->at[1], DISJUNCTION);
  text_add(p->out, " else ");
  print_within(p, t->at[2], t->at[2]->op == OP_ITE ? LOOSEST : DISJUNCTION);
}

static void print_prefix(printer *p, const term *t) {
  if (t->op == OP_NOT && t->at[0]->op == OP_EQUAL) {
    print_chain(p, t->at[0], "!=", SUM);
    return;
  }
  text_add(p->out, t->op == OP_NOT ? "not " : "-");
  print_within(p, t->at[0], PRODUCT);
}

static void print_signed_side(printer *p, const term *t) {
  if (t->op == OP_NUMBER)
    print_signed_value(p->out, t);
  else
    print_within(p, t, SUM);
}

/* Comparisons say how they read their words: u is unsigned, and s signed. */
static void print_word_operation(printer *p, const term *t) {
  static const char *const signs[] = {[WORD_ADD] = "+",   [WORD_SUB] = "-",  [WORD_ULT] = "<u",
                                      [WORD_ULE] = "<=u", [WORD_SLT] = "<s", [WORD_SLE] = "<=s"};
  if (word_is_signed_comparison(t->word.kind)) {
    print_signed_side(p, t->at[0]);
    text_format(p->out, " %s ", signs[t->word.kind]);
    print_signed_side(p, t->at[1]);
    return;
  }
  if (t->word.kind != WORD_MUL) {
    print_chain(p, t, signs[t->word.kind], (binding)(binding_of(t) + 1));
    return;
  }
  print_within(p, t->at[0], PRODUCT);
  text_add(p->out, "*");
  print_within(p, t->at[1], PRODUCT);
}

/* A word, read as an integer. */
static void print_reading(printer *p, const term *t) {
  bool is_signed;
  const term *word = word_under_int(t, &is_signed);
  text_add(p->out, is_signed ? "signed(" : "unsigned(");
  print_infix(p, word);
  text_add(p->out, ")");
}

static void print_application(printer *p, const term *t) {
  if (t->op == OP_SELECT)
    print_infix(p, t->at[0]);
  else
    print_infix_name(p->out, t->op == OP_TO_INT ? "floor" : t->declaration->name);
  for (size_t first = t->op == OP_SELECT, i = first; i < t->len; i++) {
    text_add(p->out, i > first ? ", " : first ? "[" : "(");
    print_infix(p, t->at[i]);
  }
  text_add(p->out, t->op == OP_SELECT ? "]" : t->len ? ")" : "");
}

void print_infix(printer *p, const term *t) {
  t = bare(t);
  const char *abbreviation = t->len ? map_get(&p->names, id_of(t)) : NULL;
  if (abbreviation) {
    print_infix_name(p->out, abbreviation);
  } else if (t->op == OP_NUMBER) {
    text_add(p->out, mpq_sgn(t->value) < 0 ? "-" : "");
    print_magnitude(p->out, mpq_numref(t->value));
    if (mpz_cmp_ui(mpq_denref(t->value), 1) != 0) {
      text_add(p->out, "/");
      print_magnitude(p->out, mpq_denref(t->value));
    }
  } else if (t->op == OP_VARIABLE) {
    print_infix_name(p->out, printer_name(p, t));
  } else if (t->op == OP_APPLY || t->op == OP_SELECT || t->op == OP_TO_INT) {
    print_application(p, t);
  } else if (word_under_int(t, &(bool){0})) {
    print_reading(p, t);
  } else if (binding_of(t) == TIGHTEST) {
    print_term(p, t);
  } else if (t->op == OP_BITVECTOR) {
    print_word_operation(p, t);
  } else if (term_is_quantifier(t)) {
    print_quantifier(p, t);
  } else if (t->op == OP_ITE) {
    print_conditional(p, t);
  } else if (t->op == OP_MUL) {
    print_product(p, t);
  } else if (t->len == 1) {
    print_prefix(p, t);
  } else {
    print_chain(p, t, operation_name(t->op),
                t->op == OP_OR ? COMPARISON : (binding)(binding_of(t) + 1));
  }
}

void print_infix_abbreviations(printer *p, const term *t, const char *indent) {
  bool settled = p->settled;
  terms shared = printer_shared_parts(p, t);
  p->settled = settled;
  FOR_EACH (part, shared) {
    text *out = p->out, meaning = {.mem = out->mem};
    p->out = &meaning;
    print_infix(p, *part);
    p->out = out;
    text_format(out, "%s%s := %s\n", indent, printer_abbreviate(p, *part), text_string(&meaning));
  }
}

void print_infix_lines(printer *p, const term *t, const char *indent) {
  if (t->op == OP_AND) {
    FOR_EACH (conjunct, *t)
      print_infix_lines(p, *conjunct, indent);
    return;
  }
  text_add(p->out, indent);
  print_infix(p, t);
  text_add(p->out, "\n");
}

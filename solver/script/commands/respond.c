#include "solver/script/commands/respond.h"

#include "parser/infix.h"

static void print_for_people(printer *p, const function_text *f, const char *indent) {
  text *out = p->out;
  text_add(out, indent);
  print_infix_name(out, f->name);
  text_add(out, "(");
  FOR_EACH (v, f->parameters) {
    text_add(out, v == f->parameters.at ? "" : ", ");
    print_infix(p, *v);
  }
  text_add(out, "):\n");
  for (size_t i = 0; i < f->names.len; i++) {
    text_format(out, "%s  %s := ", indent, printer_name(p, f->names.at[i]));
    print_infix(p, f->meanings.at[i]);
    text_add(out, "\n");
  }
  print_infix_lines(p, f->body, arena_format(out->mem, "%s  ", indent));
}

static void print_body(printer *p, const function_text *f, const char *indent) {
  void (*print)(printer *, const term *) = f->unshared ? print_term : print_shared;
  if (f->body->op != OP_AND) {
    print(p, f->body);
    return;
  }
  for (size_t i = 0; i < f->body->len; i++) {
    text_format(p->out, i ? "\n%s     " : "(and ", indent);
    print(p, f->body->at[i]);
  }
  text_add(p->out, ")");
}

void print_function_text(text *out, const function_text *f, bool infix, const char *indent) {
  printer p = {.out = out};
  printer_reserve(&p, f->body);
  if (infix) {
    print_for_people(&p, f, indent);
    return;
  }
  text_format(out, "%s(define-fun ", indent);
  print_symbol(out, f->name);
  text_add(out, " ");
  print_binders(&p, f->parameters);
  const char *inner = arena_format(out->mem, "%s  ", indent);
  text_format(out, " %s\n%s", sort_string(out->mem, f->body->sort), inner);
  for (size_t i = 0; i < f->names.len; i++) {
    text_add(out, i ? " (" : "(let ((");
    print_term(&p, f->names.at[i]);
    text_add(out, " ");
    print_term(&p, f->meanings.at[i]);
    text_add(out, ")");
  }
  if (f->names.len)
    text_format(out, ")\n%s", inner = arena_format(out->mem, "%s  ", inner));
  print_body(&p, f, inner);
  text_add(out, f->names.len ? "))\n" : ")\n");
}

void print_list_open(text *out, bool infix) { text_add(out, infix ? "" : "(\n"); }
void print_list_close(text *out, bool infix) { text_add(out, infix ? "" : ")\n"); }

void print_model(text *out, definitions model, bool infix) {
  print_list_open(out, infix);
  FOR_EACH (d, model)
    print_function_text(
        out, &(function_text){d->declaration->name, d->parameters, d->body, .unshared = false},
        infix, infix ? "" : "  ");
  print_list_close(out, infix);
}

#include "solver/script/text/respond.h"

#include "parser/infix.h"
#include "solver/script/text/factored.h"

static void print_for_people(printer *p, const function_text *f, const char *indent) {
  text *out = p->out;
  text_add(out, indent);
  if (f->lines.len)
    text_add(out, f->name);
  else
    print_infix_name(out, f->name);
  text_add(out, "(");
  FOR_EACH (v, f->parameters) {
    text_add(out, v == f->parameters.at ? "" : ", ");
    print_infix(p, *v);
  }
  text_add(out, "):\n");
  for (size_t i = 0; i < f->names.len && !f->lines.len; i++) {
    text_format(out, "%s  %s := ", indent, printer_name(p, f->names.at[i]));
    print_infix(p, f->meanings.at[i]);
    text_add(out, "\n");
  }
  const char *inner = arena_format(out->mem, "%s  ", indent);
  FOR_EACH (line, f->lines)
    text_format(out, "%s%s\n", inner, *line);
  if (f->lines.len)
    return;
  const term *body = term_factored(out->mem, &(term_store){.mem = out->mem}, f->body);
  if (sort_is_compound(body->sort))
    print_infix_abbreviations(p, body, inner);
  print_infix_lines(p, body, inner);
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
  printer p = {.out = out, .reuses_names = true};
  printer_reserve(&p, f->body);
  FOR_EACH (meaning, f->meanings)
    printer_reserve(&p, *meaning);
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
    if (i && f->in_turn)
      text_format(out, ")\n%s", inner);
    text_add(out, i && !f->in_turn ? " (" : "(let ((");
    print_term(&p, f->names.at[i]);
    text_add(out, " ");
    print_term(&p, f->meanings.at[i]);
    text_add(out, ")");
  }
  if (f->names.len)
    text_format(out, ")\n%s", inner = arena_format(out->mem, "%s  ", inner));
  print_body(&p, f, inner);
  for (size_t i = 0; i < (f->in_turn ? f->names.len : smaller(f->names.len, 1)); i++)
    text_add(out, ")");
  text_add(out, ")\n");
}

void print_recursive(printer blank, declarations group, const char *indent) {
  if (!group.len)
    return;
  text *out = blank.out;
  printer *each = NEW_ARRAY(out->mem, printer, group.len);
  bool single = group.len == 1;
  text_format(out, single ? "%s(define-fun-rec " : "%s(define-funs-rec (", indent);
  for (size_t i = 0; i < group.len; i++) {
    const declaration *d = group.at[i];
    each[i] = blank;
    printer_reserve(&each[i], d->unfolding);
    text_add(out, single ? "" : i ? " (" : "(");
    print_symbol(out, d->name);
    text_add(out, " ");
    print_binders(&each[i], d->parameters);
    text_format(out, single ? " %s" : " %s)", sort_string(out->mem, d->range));
  }
  text_add(out, single ? "" : ") (");
  for (size_t i = 0; i < group.len; i++) {
    text_format(out, "\n%s  ", indent);
    print_shared(&each[i], group.at[i]->unfolding);
  }
  text_add(out, single ? ")\n" : "))\n");
}

void print_helpers(text *out, const term *t, table *seen, bool infix, const char *indent) {
  terms parts = {0};
  if (t->contents & HAS_RECURSION)
    term_subterms(out->mem, t, seen, &parts);
  FOR_EACH (part, parts) {
    const declaration *d = (*part)->op == OP_APPLY ? (*part)->declaration : NULL;
    if (!d || !d->group.len || !set_add(out->mem, seen, id_of(d->group.at[0])))
      continue;
    FOR_EACH (member, d->group)
      print_helpers(out, (*member)->unfolding, seen, infix, indent);
    if (!infix)
      print_recursive((printer){.out = out}, d->group, indent);
    else
      FOR_EACH (f, d->group)
        print_function_text(out,
                            &(function_text){.name = (*f)->name,
                                             .parameters = (*f)->parameters,
                                             .body = (*f)->unfolding,
                                             .unshared = false},
                            true, indent);
  }
}

void print_list_open(text *out, bool infix) { text_add(out, infix ? "" : "(\n"); }
void print_list_close(text *out, bool infix) { text_add(out, infix ? "" : ")\n"); }

void print_model(text *out, definitions model, bool infix) {
  table seen = {0};
  print_list_open(out, infix);
  FOR_EACH (d, model)
    print_helpers(out, d->body, &seen, infix, infix ? "" : "  ");
  FOR_EACH (d, model)
    print_function_text(out,
                        &(function_text){.name = d->declaration->name,
                                         .parameters = d->parameters,
                                         .body = d->body,
                                         .unshared = false},
                        infix, infix ? "" : "  ");
  print_list_close(out, infix);
}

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

static const term *conclusion_term(term_store *store, const inference *i) {
  const term *head = i->rule->head;
  if (!head)
    return term_bool(store, false);
  const value *values = inference_conclusion(store->mem, i);
  terms arguments = {0};
  for (size_t k = 0; k < head->len; k++)
    PUSH(store->mem, arguments, term_of_value(store, values[k], head->at[k]->sort));
  return term_apply(store, head->declaration, arguments, &bool_sort);
}

static void print_step_for_people(printer *p, const inference *i, const term *conclusion) {
  print_infix_name(p->out, i->rule->head ? conclusion->declaration->name : "false");
  for (size_t k = 0; k < conclusion->len; k++) {
    text_add(p->out, k ? ", " : "(");
    print_infix(p, conclusion->at[k]);
  }
  text_format(p->out, "%s  by clause %zu", conclusion->len ? ")" : "", i->rule->assertion + 1);
  for (size_t k = 0; k < i->rule->body.len; k++)
    text_format(p->out, k ? ", %zu" : " from %zu", i->premises[k] + 1);
  text_add(p->out, "\n");
}

void print_inference(text *out, derivation d, size_t index, bool infix) {
  const inference *i = &d.at[index];
  term_store store = {.mem = out->mem};
  printer p = {.out = out};
  const term *conclusion = conclusion_term(&store, i);
  if (infix) {
    text_format(out, "%zu. ", index + 1);
    print_step_for_people(&p, i, conclusion);
    return;
  }
  text_format(out, "  (step %zu :clause %zu :premises (", index + 1, i->rule->assertion + 1);
  for (size_t k = 0; k < i->rule->body.len; k++)
    text_format(out, k ? " %zu" : "%zu", i->premises[k] + 1);
  text_add(out, ") :values (");
  for (size_t k = 0; k < i->rule->variables.len; k++) {
    const term *v = i->rule->variables.at[k];
    text_add(out, k ? " (" : "(");
    print_term(&p, v);
    text_add(out, " ");
    print_term(&p, term_of_value(&store, i->values[k], v->sort));
    text_add(out, ")");
  }
  text_add(out, ") :derives ");
  print_term(&p, conclusion);
  text_add(out, ")\n");
}

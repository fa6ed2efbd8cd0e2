#include "solver/script/text/proof_text.h"

#include "solver/horn/trace.h"

size_t proof_premise_number(const inference *i, size_t k) {
  return i->premises[k] == ROUND_START ? 0 : i->premises[k] + 1;
}

const term *proof_conclusion(term_store *store, const inference *i, bool in_cycle) {
  arena *mem = store->mem;
  evaluator e;
  const term *head =
      in_cycle ? inference_head(mem, store, i) : inference_conclusion(mem, store, i, &e);
  if (!head || in_cycle)
    return head ? head : term_bool(store, false);
  terms arguments = {0};
  FOR_EACH (argument, *head) {
    const term *known = term_of_value(store, evaluate(&e, *argument), (*argument)->sort);
    PUSH(mem, arguments, known ? known : *argument);
  }
  return term_apply(store, head->declaration, arguments, &bool_sort);
}

static void print_values(step_writer *w, const inference *i) {
  printer *p = &w->printer, keys = {.out = p->out}; /* each step of a cycle has the same names */
  text_add(p->out, " :values (");
  for (size_t k = 0; k < i->rule->variables.len; k++) {
    const term *v = i->rule->variables.at[k];
    text_add(p->out, k ? " (" : "(");
    print_term(i->values ? p : &keys, v);
    text_add(p->out, " ");
    if (i->values)
      print_value(p->out, term_of_value(&w->store, i->values[k], v->sort));
    else
      print_term(p, i->terms.at[k]);
    text_add(p->out, ")");
  }
  text_add(p->out, ")");
}

/* Each argument has its own `let`s, so that the predicate still comes first. */
static void print_atom(text *out, const term *atom) {
  if (!atom->len) {
    print_value(out, atom);
    return;
  }
  text_add(out, "(");
  print_symbol(out, atom->declaration->name);
  FOR_EACH (argument, *atom) {
    text_add(out, " ");
    print_value(out, *argument);
  }
  text_add(out, ")");
}

static void print_step(step_writer *w, const inference *i, size_t number, int depth) {
  printer *p = &w->printer;
  text_format(p->out, "%*s(step %zu ", 2 + 2 * depth, "", number);
  if (i->repeat) {
    text_add(p->out, ":repeat ");
    print_term(p, i->repeat->count);
    text_add(p->out, " :round ");
    print_term(p, i->repeat->round);
  } else {
    text_format(p->out, ":clause %zu", i->rule->assertion + 1);
  }
  text_add(p->out, " :premises (");
  for (size_t k = 0; k < inference_premises(i); k++)
    text_format(p->out, k ? " %zu" : "%zu", proof_premise_number(i, k));
  text_add(p->out, i->repeat ? ") :cycle (\n" : ")");
  for (size_t n = 0; i->repeat && n < i->repeat->cycle.len; n++)
    print_step(w, &i->repeat->cycle.at[n], n + 1, depth + 1);
  if (i->repeat)
    text_format(p->out, "%*s)", 2 + 2 * depth, "");
  else
    print_values(w, i);
  text_add(p->out, " :derives ");
  const term *conclusion = proof_conclusion(&w->store, i, depth > 0);
  if (depth || (conclusion->contents & HAS_VARIABLE))
    print_term(p, conclusion);
  else
    print_atom(p->out, conclusion);
  text_add(p->out, ")\n");
}

static bool write_step(arena *scratch, void *data, const inference *i) {
  enum { PIECE = 1 << 15 };
  step_writer *w = data;
  text line = {.mem = scratch};
  /* The variables that a repetition prints are its rounds, which are ours. */
  w->printer = (printer){.out = &line,
                         .avoided = i->repeat ? &w->session->stack.signature->symbols.names : NULL};
  w->store = (term_store){.mem = scratch};
  w->print(w, i);
  text_bytes(&w->out, text_string(&line), line.len);
  if (w->out.len > PIECE)
    session_flush(w->session, &w->out);
  return !w->session->output_failed;
}

void write_steps(arena *mem, step_writer *w, derivation d) {
  idealhorn *s = w->session;
  bool in_full = s->options.trace != TRACE_SHORT && derivation_length(mem, d, MOST_STEPS) != NONE;
  if (in_full)
    derivation_unfold(mem, d, write_step, w);
  for (size_t n = 0; !in_full && n < d.len && !s->output_failed; n++) {
    arena *scratch = arena_open(mem);
    write_step(scratch, w, &d.at[n]);
    arena_close(scratch);
  }
  session_flush(s, &w->out);
}

static void print_outer_step(step_writer *w, const inference *i) {
  size_t *written = w->data;
  print_step(w, i, ++*written, 0);
}

void write_proof(arena *mem, idealhorn *s, derivation d) {
  size_t written = 0;
  step_writer w = {.session = s, .out.mem = mem, .print = print_outer_step, .data = &written};
  text_add(&w.out, "(\n");
  write_steps(mem, &w, d);
  session_respond(s, ")\n");
}

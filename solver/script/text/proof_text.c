#include "solver/script/text/proof_text.h"

#include "parser/infix.h"
#include "solver/horn/trace.h"
#include "solver/script/text/respond.h"

typedef struct {
  idealhorn *session;
  text out;
  size_t written;
  /* For the step in hand. */
  printer printer;
  term_store store;
} writer;

/* A value that the derivation leaves open stays a term. */
static const term *conclusion_of(writer *w, const inference *i, bool in_cycle) {
  arena *mem = w->store.mem;
  evaluator e;
  const term *head =
      in_cycle ? inference_head(mem, &w->store, i) : inference_conclusion(mem, &w->store, i, &e);
  if (!head || in_cycle)
    return head ? head : term_bool(&w->store, false);
  terms arguments = {0};
  FOR_EACH (argument, *head) {
    const term *known = term_of_value(&w->store, evaluate(&e, *argument), (*argument)->sort);
    PUSH(mem, arguments, known ? known : *argument);
  }
  return term_apply(&w->store, head->declaration, arguments, &bool_sort);
}

/* The state that a round starts from is step 0. */
static size_t premise_number(const inference *i, size_t k) {
  return i->premises[k] == ROUND_START ? 0 : i->premises[k] + 1;
}

static void print_for_people(writer *w, const inference *i, size_t number, int depth) {
  printer *p = &w->printer;
  const term *conclusion = conclusion_of(w, i, depth > 0);
  if (!depth) {
    printer_reserve(p, conclusion);
    print_infix_abbreviations(p, conclusion, "   ");
  }
  text_format(p->out, "%*s%zu. ", 3 * depth, "", number);
  print_infix_name(p->out, conclusion->op == OP_APPLY ? conclusion->declaration->name : "false");
  for (size_t k = 0; k < conclusion->len; k++) {
    text_add(p->out, k ? ", " : "(");
    print_infix(p, conclusion->at[k]);
  }
  text_add(p->out, conclusion->len ? ")  by " : "  by ");
  if (i->repeat) {
    print_infix(p, i->repeat->count);
    text_add(p->out, " rounds");
  } else {
    text_format(p->out, "clause %zu", i->rule->assertion + 1);
  }
  for (size_t k = 0; k < inference_premises(i); k++)
    text_format(p->out, k ? ", %zu" : " from %zu", premise_number(i, k));
  text_add(p->out, i->repeat ? ", each:\n" : "\n");
  for (size_t n = 0; i->repeat && n < i->repeat->cycle.len; n++)
    print_for_people(w, &i->repeat->cycle.at[n], n + 1, depth + 1);
}

static void print_values(writer *w, const inference *i) {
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

static void print_step(writer *w, const inference *i, size_t number, int depth) {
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
    text_format(p->out, k ? " %zu" : "%zu", premise_number(i, k));
  text_add(p->out, i->repeat ? ") :cycle (\n" : ")");
  for (size_t n = 0; i->repeat && n < i->repeat->cycle.len; n++)
    print_step(w, &i->repeat->cycle.at[n], n + 1, depth + 1);
  if (i->repeat)
    text_format(p->out, "%*s)", 2 + 2 * depth, "");
  else
    print_values(w, i);
  text_add(p->out, " :derives ");
  const term *conclusion = conclusion_of(w, i, depth > 0);
  if (depth || (conclusion->contents & HAS_VARIABLE))
    print_term(p, conclusion);
  else
    print_atom(p->out, conclusion);
  text_add(p->out, ")\n");
}

static bool write_step(arena *scratch, void *data, const inference *i) {
  enum { PIECE = 1 << 15 };
  writer *w = data;
  text line = {.mem = scratch};
  /* The variables that a repetition prints are its rounds, which are ours. */
  w->printer = (printer){.out = &line,
                         .avoided = i->repeat ? &w->session->stack.signature->symbols.names : NULL};
  w->store = (term_store){.mem = scratch};
  (w->session->options.infix ? print_for_people : print_step)(w, i, ++w->written, 0);
  text_bytes(&w->out, line.at, line.len);
  if (w->out.len > PIECE)
    session_flush(w->session, &w->out);
  return !w->session->output_failed;
}

void write_proof(arena *mem, idealhorn *s, derivation d) {
  writer w = {.session = s, .out.mem = mem};
  print_list_open(&w.out, s->options.infix);
  bool in_full = s->options.trace != TRACE_SHORT && derivation_length(mem, d, MOST_STEPS) != NONE;
  if (in_full)
    derivation_unfold(mem, d, write_step, &w);
  for (size_t n = 0; !in_full && n < d.len && !s->output_failed; n++) {
    arena *scratch = arena_open(mem);
    write_step(scratch, &w, &d.at[n]);
    arena_close(scratch);
  }
  print_list_close(&w.out, s->options.infix);
  session_flush(s, &w.out);
}

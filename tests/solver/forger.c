/* Tries to fool the checker. It solves the script that is its argument, and then breaks one thing
 * in the evidence at a time. It prints what the checker says of each piece of evidence, and the
 * piece; the first is the real one. test_checker.py asks z3 which of them are false. */
#include "parser/bitvector.h"
#include "solver/script/commands/verdict.h"
#include "solver/script/job.h"
#include "solver/script/text/proof_text.h"
#include "solver/script/text/respond.h"

#include <stdio.h>

typedef struct {
  arena *mem;
  term_store store;
  idealhorn *session;
  definitions model;
  laws theorems;
  derivation steps;
  bool is_accepted;
} forger;

static void judge(arena *mem, void *data) {
  forger *f = data;
  f->is_accepted = f->steps.len ? check_derivation(mem, f->steps)
                                : check_model(mem, &f->session->verdict_job->problem, f->model,
                                              f->theorems, MODEL_SAFE);
  arena_close(mem);
}

static const char *judgement(forger *f) {
  bool ended = attempt_within(f->mem, (uint64_t)1000 * MILLISECOND, judge, f);
  return !ended ? "undecided" : f->is_accepted ? "accepted" : "refused";
}

static void submit(forger *f) {
  text out = {.mem = f->mem};
  printf("(%s\n", judgement(f));
  if (f->steps.len)
    write_proof(f->mem, f->session, f->steps);
  else
    print_model(&out, f->model, false);
  printf("%s)\n", text_string(&out));
}

/* What is no value of its sort cannot be printed, and needs no judge. */
static void submit_malformed(forger *f) { printf("(%s malformed)\n", judgement(f)); }

/* Terms of the same sort that are likely to differ. */
static terms variants(forger *f, const term *t) {
  terms found = {0};
  if (t->sort == &bool_sort)
    for (int truth = 0; truth < 2; truth++)
      PUSH(f->mem, found, term_bool(&f->store, truth));
  if (sort_is_numeric(t->sort))
    PUSH(f->mem, found,
         term_binary(&f->store, OP_ADD, t->sort, t, term_integer(&f->store, 1, t->sort)));
  if (sort_is_word(t->sort))
    PUSH(f->mem, found, word_binary(&f->store, WORD_ADD, t, term_integer(&f->store, 1, t->sort)));
  return found;
}

/* A conjunct becomes true or false, or a coefficient or an argument grows by 1. */
static void forge_definition(forger *f, definition *d) {
  const term *real = d->body;
  terms parts = {0};
  term_subterms(f->mem, real, &(table){0}, &parts);
  FOR_EACH (t, parts) {
    terms others = (*t)->op == OP_VARIABLE ? (terms){0} : variants(f, *t);
    FOR_EACH (other, others) {
      table images = {0};
      map_put(f->mem, &images, id_of(*t), *other);
      d->body = term_map(f->mem, &f->store, real, NULL, NULL, &images);
      submit(f);
    }
  }
  d->body = real;
}

static value other_value(arena *mem, value v, const sort *s) {
  if (s->kind == SORT_ARRAY)
    return value_constant_array(
        mem, s, other_value(mem, value_default(mem, s->arguments.at[1]), s->arguments.at[1]));
  if (sort_is_datatype(s) && v.parts) {
    value *fields = arena_copy(mem, v.parts->at, v.parts->len * sizeof(value));
    size_t place = (size_t)v.number.num;
    *fields = other_value(mem, *fields, field_sort(&(term_store){.mem = mem}, s, place, 0));
    return value_construct(mem, place, fields, v.parts->len);
  }
  if (sort_is_datatype(s))
    return value_default(mem, s);
  return s == &bool_sort ? value_of_bool(value_is(v, false))
                         : value_of_code(mem, s, rational_add(mem, v.number, rational_of(1)));
}

/* Unknown for a sort that takes any number. */
static value malformed_value(arena *mem, value v, const sort *s) {
  rational beyond = s == &bool_sort       ? rational_of(2)
                    : sort_is_word(s)     ? rational_two_to(mem, s->number)
                    : sort_is_datatype(s) ? rational_of((slong)s->declaration->constructors.len)
                                          : rational_inverse(mem, rational_of(2));
  return s == &real_sort ? (value){0} : value_of_number(rational_add(mem, v.number, beyond));
}

static void forge_values(forger *f, inference *i) {
  const value *real = i->values;
  for (size_t k = 0; k < i->rule->variables.len; k++) {
    value *values = arena_copy(f->mem, real, i->leaves->len * sizeof *real);
    i->values = values;
    values[k] = other_value(f->mem, real[k], i->leaves->at[k]->sort);
    submit(f);
    values[k] = malformed_value(f->mem, real[k], i->leaves->at[k]->sort);
    submit_malformed(f);
  }
  i->values = real;
}

static void forge_term(forger *f, const term **place) {
  const term *real = *place;
  terms others = variants(f, real);
  FOR_EACH (other, others) {
    *place = *other;
    submit(f);
  }
  *place = real;
}

/* The step before the real premise, or the step itself. */
static void forge_premises(forger *f, inference *i, size_t own) {
  const size_t *real = i->premises;
  for (size_t k = 0; k < 2 * inference_premises(i); k++) {
    size_t *premises = arena_copy(f->mem, real, inference_premises(i) * sizeof *real);
    premises[k / 2] = k % 2 || !real[k / 2] || real[k / 2] == ROUND_START ? own : real[k / 2] - 1;
    i->premises = premises;
    submit(f);
  }
  i->premises = real;
}

static void forge_steps(forger *f, derivation steps) {
  FOR_EACH (i, steps) {
    forge_premises(f, i, (size_t)(i - steps.at));
    if (i->values)
      forge_values(f, i);
    FOR_EACH (t, i->terms)
      forge_term(f, t);
    if (!i->repeat)
      continue;
    const repetition *real = i->repeat;
    repetition copy = *real;
    i->repeat = &copy;
    forge_term(f, &copy.count);
    forge_steps(f, copy.cycle);
    i->repeat = real;
  }
}

static void forge(arena *mem, void *session) {
  forger f = {.mem = mem, .store = {.mem = mem}, .session = session, .is_accepted = false};
  const verdict *v = f.session->verdict_job->result;
  f.model = v->answer.model;
  f.theorems = v->answer.theorems;
  f.steps = v->answer.derivation;
  submit(&f);
  FOR_EACH (d, f.model)
    forge_definition(&f, d);
  forge_steps(&f, f.steps);
  if (f.steps.len > 1) {
    f.steps.len--;
    submit(&f);
  }
}

static bool show(void *data, idealhorn_channel channel, const char *content, size_t length) {
  (void)data;
  return channel != IDEALHORN_RESPONSE || fwrite(content, 1, length, stdout) == length;
}

int main(int count, char **arguments) {
  idealhorn *session = idealhorn_new(show, NULL);
  idealhorn_set_option(session, "jobs", "1");
  bool solved =
      count == 2 && idealhorn_eval(session, arguments[1]) == IDEALHORN_OK && session->verdict_job;
  idealhorn_set_option(session, "trace", "short");
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  arena *mem = arena_new(&b);
  bool forged = solved && !attempt(mem, forge, session);
  arena_close(mem);
  idealhorn_free(session);
  rational_thread_exit();
  return !forged;
}

#include "solver/script/interpreter.h"

#include "parser/command.h"
#include "parser/reader.h"
#include "solver/script/commands/strengthen.h"
#include "solver/script/execute.h"
#include "solver/script/job.h"

enum { MOST_STRAY_ERRORS = 100 };

typedef struct {
  idealhorn *session;
  reader *reader;
  reading reading;
  sequel sequel;
  size_t strays; /* top-level expressions in a row that were no commands */
} turn;

static void start_limits(idealhorn *s, bool timed) {
  s->limits.deadline = timed ? options_deadline(&s->options) : 0;
  size_t memory = options_memory_limit(&s->options);
  if (memory != s->limits.memory)
    s->limits.next_memory_check = 0;
  s->limits.memory = memory;
  atomic_store(&s->limits.stop, STOP_NONE);
  if (s->options.stats && !s->limits.phases)
    budget_charge(&s->interpreter.budget); /* the time so far belongs to no phase */
  s->limits.phases = s->options.stats ? s->statistics.phases : NULL;
}

static void read_command(arena *mem, void *data) {
  turn *t = data;
  t->reading = reader_next(mem, t->reader, &t->session->stack.signature->symbols);
  t->session->nesting = larger(t->session->nesting, t->reading.nesting);
}

static void run_command(arena *mem, void *data) {
  turn *t = data;
  if (t->reading.flaw)
    fail(mem, t->reading.flaw_at, "%s", t->reading.flaw);
  t->sequel = execute(mem, t->session, t->reading.expression);
}

static void report(idealhorn *s, stop_reason stop, position otherwise) {
  const budget *b = &s->interpreter.budget;
  session_error(s, stop == STOP_ERROR && b->where.line ? b->where : otherwise,
                stop_message(stop, b));
}

/* A run of text outside any command gets one error. Endless junk ends the input. */
static void recover(turn *t, stop_reason stop, size_t names) {
  idealhorn *s = t->session;
  const sexpr *e = t->reading.expression;
  bool stray = !e || e->kind != SEXPR_LIST;
  signature_restore(s->stack.signature, smaller(names, signature_mark(s->stack.signature)));
  if (!stray || !t->strays || t->reading.truncated)
    report(s, stop, e ? e->where : t->reading.flaw_at);
  if (t->reading.truncated || (e && command_is_essential(e)))
    session_mark_damaged(s);
  t->strays = stray ? t->strays + 1 : 0;
  if (t->strays > MOST_STRAY_ERRORS) {
    session_error(s, reader_position(t->reader),
                  "this does not look like SMT-LIB; the rest is skipped");
    session_mark_damaged(s);
    t->sequel = THEN_EXIT;
  }
}

static void take_turn(arena *mem, turn *t) {
  idealhorn *s = t->session;
  t->sequel = THEN_CONTINUE;
  start_limits(s, false);
  if (mem->budget->phase != PHASE_PARSING)
    phase_switch(mem, PHASE_PARSING);
  stop_reason stop = attempt(mem, read_command, t);
  if (stop && stop != STOP_INTERRUPTED) {
    report(s, stop, reader_position(t->reader));
    session_mark_damaged(s);
  }
  if (stop || (!t->reading.expression && !t->reading.flaw)) {
    t->sequel = THEN_EXIT;
    return;
  }
  size_t names = signature_mark(s->stack.signature);
  start_limits(s, true);
  stop = attempt(mem, run_command, t);
  if (stop)
    recover(t, stop, names);
  else
    t->strays = 0;
}

static void obey_interrupt(arena *mem, void *session) {
  if (atomic_load(&((idealhorn *)session)->interrupted))
    unwind(mem, STOP_INTERRUPTED);
}

static void start_afresh(idealhorn *s) {
  jobs_collect(s, true);
  arena *old = s->stack.mem;
  s->stack = stack_new(s->interpreter.keep);
  arena_close(old);
  s->options = s->defaults;
  s->is_inherited = s->has_checked = false;
  s->complete_degree = 0;
}

static void prepare(arena *mem, idealhorn *s) {
  mem->budget->pause = obey_interrupt;
  mem->budget->task = s;
  start_limits(s, false);
  if (!s->stack.mem)
    s->stack = stack_new(s->interpreter.keep);
}

void interpret(arena *mem, void *data) {
  const script_input *input = data;
  idealhorn *s = input->session;
  prepare(mem, s);
  s->is_inherited = s->stack.signature->logic || s->has_checked;
  turn t = {
      .session = s, .reader = reader_new(mem, input->read, input->data), .sequel = THEN_CONTINUE};
  while (t.sequel != THEN_EXIT && !s->output_failed && !atomic_load(&s->interrupted)) {
    arena *scratch = arena_open(mem);
    take_turn(scratch, &t);
    arena_close(scratch);
    if (t.sequel == THEN_RESET)
      start_afresh(s);
  }
  s->end = reader_position(t.reader);
  arena_close(mem);
}

static void write_owed_script(arena *mem, void *session) {
  idealhorn *s = session;
  command_strengthen(mem, s, s->end, (assertions){0}, false);
}

void interpret_end(arena *mem, void *data) {
  idealhorn *s = ((const script_input *)data)->session;
  prepare(mem, s);
  start_limits(s, true);
  /* Only if no verdict was asked for: a script without its query would be another problem. */
  bool owed = s->options.strengthen && !s->has_checked && !s->had_any_error &&
              (s->stack.assertions.len || !s->scripts);
  stop_reason stop = owed ? attempt(mem, write_owed_script, s) : STOP_NONE;
  if (stop)
    report(s, stop, s->end);
  if (s->options.stats) {
    text out = {.mem = mem};
    start_limits(s, false);
    statistics_print(&out, s);
    session_write(s, IDEALHORN_DIAGNOSTIC, out.at, out.len);
  }
  arena_close(mem);
}

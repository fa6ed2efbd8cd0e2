#include "solver/script/commands/hint_files.h"

#include "parser/reader.h"
#include "solver/law/termination/domain.h"
#include "solver/law/termination/termination.h"
#include "solver/script/commands/hints.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct hint_file {
  char *name, *bytes;
  size_t length;
  bool has_been_read;
  hint_file *next;
};

static bool copy_input(hint_file *f, idealhorn_reader *read, void *data) {
  FILE *copy = open_memstream(&f->bytes, &f->length);
  char buffer[BUFSIZ];
  ptrdiff_t length = -1;
  while (copy && (length = read(data, buffer, sizeof buffer)) > 0)
    if (fwrite(buffer, (size_t)length, 1, copy) != 1)
      break;
  return copy && fclose(copy) == 0 && length == 0;
}

static void free_file(hint_file *f) {
  free(f->name);
  free(f->bytes);
  free(f);
}

bool hint_files_add(idealhorn *s, const char *name, idealhorn_reader *read, void *data) {
  hint_file *f = calloc(1, sizeof *f), **end = &s->hint_files;
  if (!f)
    return false;
  if (!(f->name = strdup(name)) || !copy_input(f, read, data)) {
    free_file(f);
    return false;
  }
  while (*end)
    end = &(*end)->next;
  *end = f;
  return true;
}

void hint_files_free(idealhorn *s) {
  for (hint_file *f; (f = s->hint_files); free_file(f))
    s->hint_files = f->next;
}

/* A command of the file that defines one function, or several together. */
typedef struct {
  const sexpr *command;
  VECTOR(const sexpr *) names;
  const declaration *predicate; /* optional */
  definition hint;              /* for that, if it fits */
  bool is_visited, is_used, has_failed;
} entry;

typedef struct {
  arena *mem;
  idealhorn *session;
  hint_file *file;
  VECTOR(entry *) entries;
  table by_symbol;
  table *helper_names; /* of all files */
  entry *in_hand;
} model_reader;

static void warn(const model_reader *m, position where, const char *message) {
  where.file = m->file->name;
  if (!m->file->has_been_read)
    session_warn(m->mem, m->session, where, message);
}

/* get-invariant adds a suffix to the name. */
static const declaration *predicate_for(const model_reader *m, const symbol *name) {
  const char *dot = strrchr(name->name, '.');
  if (!name->declaration && dot && !strcmp(dot, ".invariant"))
    name = symbol_intern(&m->session->stack.signature->symbols,
                         arena_string(m->mem, name->name, (size_t)(dot - name->name)));
  problem so_far = stack_reading(&m->session->stack);
  return name->declaration && is_predicate(&so_far, name->declaration) ? name->declaration : NULL;
}

/* A model also repeats the script's own constants and functions, which keep their meaning. */
static void add_entry(model_reader *m, const sexpr *command) {
  entry *e = NEW(m->mem, entry);
  e->command = command;
  const sexpr *subject = &command->at[1];
  if (subject->kind == SEXPR_SYMBOL)
    PUSH(m->mem, e->names, subject);
  FOR_EACH (head, *subject)
    if (head->len && head->at->kind == SEXPR_SYMBOL)
      PUSH(m->mem, e->names, head->at);
  const symbol *first = e->names.len ? e->names.at[0]->symbol : NULL;
  e->predicate = first ? predicate_for(m, first) : NULL;
  if (e->predicate && !sexpr_is(command->at, "define-fun")) {
    warn(m, command->where, "a hint cannot be recursive itself, so this definition is skipped");
    return;
  }
  if (first && first->declaration && !first->declaration->is_preset && !e->predicate)
    return;
  PUSH(m->mem, m->entries, e);
  FOR_EACH (name, e->names)
    map_put(m->mem, &m->by_symbol, id_of((*name)->symbol), e);
}

/* The definitions may stand in a list, which may open with `model` and follow a verdict. */
static void add_entries(model_reader *m, const sexpr *e) {
  work(m->mem, 2);
  bool is_list = e->len && (e->at->kind == SEXPR_LIST || sexpr_is(e->at, "model"));
  if (e->len > 1 && (sexpr_is(e->at, "define-fun") || sexpr_is(e->at, "define-fun-rec") ||
                     sexpr_is(e->at, "define-funs-rec")))
    add_entry(m, e);
  else if (e->len && !is_list)
    warn(m, e->where,
         arena_format(m->mem, "(%.80s ...) is no definition, and is skipped", sexpr_brief(e->at)));
  for (size_t i = 0; is_list && i < e->len; i++)
    add_entries(m, &e->at[i]);
}

/* One that ends everywhere is a helper like the solver's own, and may be one of its library. */
static void make_helpers(arena *mem, signature *names, new_functions defined) {
  declarations group = {0};
  FOR_EACH (f, defined)
    PUSH(names->mem, group, *f);
  FOR_EACH (f, defined)
    (*f)->group = group;
  if (!group.len || recursion_ends(mem, group))
    return;
  FOR_EACH (f, defined)
    (*f)->group = (declarations){0};
  domains_find(mem, &names->store, defined);
  FOR_EACH (f, defined)
    (*f)->group = group;
}

/* Two files may have different functions of one name, and a model would print both. */
static void give_own_name(const model_reader *m, declaration *f) {
  signature *names = m->session->stack.signature;
  const char *wanted = f->name;
  for (size_t tries = 1; name_find(m->helper_names, f->name); tries++) {
    const symbol *other =
        symbol_intern(&names->symbols, arena_format(m->mem, "%s_%zu", wanted, tries));
    f->name = other->declaration ? wanted : other->name;
  }
  name_entry(m->mem, m->helper_names, f->name);
}

static void declare_entry(arena *mem, void *data) {
  const model_reader *m = data;
  entry *e = m->in_hand;
  signature *names = m->session->stack.signature;
  command_kind kind = command_classify(mem, e->command);
  FOR_EACH (name, e->names)
    signature_hide(names, (*name)->symbol);
  new_functions defined = command_declare(mem, names, kind, e->command);
  FOR_EACH (f, defined)
    give_own_name(m, *f);
  make_helpers(mem, names, defined);
  if (!e->predicate)
    return;
  const declaration *d = e->names.at[0]->symbol->declaration;
  definition hint = {.declaration = e->predicate, .parameters = d->parameters, .body = d->body};
  hint_require_fit(mem, m->session, &hint, e->command->where);
  e->hint = hint;
}

static void visit(model_reader *m, entry *e);

/* z3 may print a function after those that apply it. */
static void visit_mentioned(model_reader *m, const entry *user, const sexpr *part) {
  work(m->mem, 2);
  const table_entry *found = part->kind == SEXPR_SYMBOL
                                 ? table_find(&m->by_symbol, id_of(part->symbol), NULL, NULL)
                                 : NULL;
  entry *e = found ? found->object : NULL;
  if (e && e != user) {
    e->is_used = true;
    visit(m, e);
  }
  FOR_EACH (inner, *part)
    visit_mentioned(m, user, inner);
}

static void visit(model_reader *m, entry *e) {
  if (e->is_visited)
    return;
  e->is_visited = true;
  visit_mentioned(m, e, &LAST(*e->command));
  signature *names = m->session->stack.signature;
  size_t mark = signature_mark(names);
  m->in_hand = e;
  stop_reason stop = attempt(m->mem, declare_entry, m);
  if (stop && stop != STOP_ERROR)
    unwind(m->mem, stop);
  if (!stop)
    return;
  e->has_failed = true;
  signature_restore(names, mark);
  const budget *b = m->mem->budget;
  warn(m, b->where.line ? b->where : e->command->where,
       arena_format(m->mem, "%s, so this definition is skipped", b->message));
}

static void read_entries(arena *mem, void *data) {
  model_reader *m = data;
  source_rest *rest = NEW(mem, source_rest);
  *rest = (source_rest){m->file->bytes, m->file->length};
  reader *r = reader_new(mem, source_from_memory, rest);
  for (;;) {
    reading next = reader_next(m->mem, r, &m->session->stack.signature->symbols);
    m->session->nesting = larger(m->session->nesting, next.nesting);
    if (next.flaw)
      fail(mem, next.flaw_at, "%s", next.flaw);
    if (!next.expression)
      return;
    add_entries(m, next.expression);
  }
}

static void read_file(model_reader *m, definitions *hints) {
  stop_reason stop = attempt(m->mem, read_entries, m);
  if (stop && stop != STOP_ERROR)
    unwind(m->mem, stop);
  if (stop)
    warn(m, m->mem->budget->where,
         arena_format(m->mem, "%s, so the rest is skipped", m->mem->budget->message));
  else if (!m->entries.len)
    warn(m, (position){.line = 1, .column = 1}, "this file has no definition to take as a hint");
  signature *names = m->session->stack.signature;
  size_t mark = signature_mark(names);
  FOR_EACH (e, m->entries)
    visit(m, *e);
  signature_restore(names, mark);
  FOR_EACH (e, m->entries)
    if ((*e)->hint.body)
      PUSH(m->mem, *hints, (*e)->hint);
    else if (!(*e)->is_used && !(*e)->has_failed && (*e)->names.len)
      warn(m, (*e)->command->where,
           arena_format(m->mem, "%.80s is no predicate, so its definition is skipped",
                        (*e)->names.at[0]->symbol->name));
}

definitions hint_files_read(arena *mem, idealhorn *s) {
  definitions hints = {0};
  table helper_names = {0};
  for (hint_file *f = s->hint_files; f; f = f->next) {
    read_file(&(model_reader){.mem = mem, .session = s, .file = f, .helper_names = &helper_names},
              &hints);
    f->has_been_read = true;
  }
  return hints;
}

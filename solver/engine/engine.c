#include "solver/engine/engine.h"

#include "lirr/formula/rewrite.h"
#include "solver/engine/lemmas.h"

bool engine_wants_bounds(arena *mem, const engine *e) {
  (void)mem;
  return e->purpose != PURPOSE_EQUATIONS;
}

void engine_init(arena *keep, engine *e, fact_batch *list) {
  e->system_degree = system_degree(e->system);
  e->keep = keep;
  e->read = list;
  e->facts = NEW_ARRAY(keep, formulas, e->system->predicates.len);
}

void engine_update(engine *e) {
  fact_batch *last = facts_read(e->keep, e->read, e->system->predicates.len, e->facts);
  e->version += last != e->read;
  e->read = last;
}

void engine_tell(arena *mem, const engine *e, engine_report report) {
  e->listen(mem, e->listener, &report);
}

void engine_note(arena *mem, const engine *e, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *line = arena_vformat(mem, format, arguments);
  va_end(arguments);
  engine_tell(mem, e, (engine_report){.kind = REPORT_NOTE, .note = line});
}

void engine_run_stage(arena *mem, engine *e, tunable stage, uint64_t ticks, attempt_body *body,
                      void *data) {
  if (!tuned(mem, stage))
    return;
  engine_note(mem, e, "%s", tunable_meaning(stage));
  engine_update(e);
  arena *scratch = arena_open(mem);
  if (!attempt_within(scratch, ticks, body, data))
    engine_note(scratch, e, "gave this stage up");
  arena_close(scratch);
}

static bool is_equation(const formula *f) { return f->kind == FORMULA_ZERO; }
static bool is_literal(const formula *f) { return !f->len; }
static bool is_anything(const formula *f) { return f != NULL; }

static formulas those(arena *mem, formulas all, bool (*is_wanted)(const formula *)) {
  formulas found = {0};
  FOR_EACH (f, all)
    if (is_wanted(*f))
      PUSH(mem, found, *f);
  return found;
}

/* The lemmas that add to `known`. If the user has asked for the facts themselves, a lemma is kept
 * unless facts that are as simple imply it. The others may not be shown. */
static formulas news(const engine *e, formulas known, formulas lemmas) {
  static bool (*const kinds[])(const formula *) = {is_equation, is_literal, is_anything};
  arena *mem = e->keep;
  if (e->purpose == PURPOSE_VERDICT)
    return lemmas_new(mem, known, lemmas);
  formulas fresh = {0};
  for (size_t i = 0; i < COUNT(kinds); i++)
    APPEND(mem, fresh,
           lemmas_new(mem, those(mem, formulas_join(mem, known, fresh), kinds[i]),
                      those(mem, lemmas, kinds[i])));
  return fresh;
}

void engine_publish(arena *mem, engine *e, const formulas *lemmas) {
  lemma_sets fresh = NEW_ARRAY(e->keep, formulas, e->system->predicates.len);
  size_t count = 0;
  for (size_t p = 0; p < system_goal(e->system); p++) {
    fresh[p] = news(e, e->facts[p], lemmas[p]);
    count += fresh[p].len;
  }
  if (!count)
    return;
  facts_append(e->keep, e->read, fresh);
  engine_update(e);
  engine_tell(
      mem, e,
      (engine_report){.kind = REPORT_FACTS, .note = arena_format(mem, "proved %zu facts", count)});
}

void engine_try_model(arena *mem, engine *e, const formulas *lemmas) {
  engine_update(e);
  if (e->purpose != PURPOSE_VERDICT || (!lemmas && e->tried == e->version + 1))
    return;
  e->tried = lemmas ? e->tried : e->version + 1;
  arena *scratch = arena_open(mem);
  lemma_sets all = lemmas_joined(scratch, e->system, e->facts, lemmas);
  if (lemmas_exclude_goal(scratch, e->system, all))
    engine_tell(
        scratch, e,
        (engine_report){.kind = REPORT_MODEL, .lemmas = all, .adds_to_facts = lemmas != NULL});
  arena_close(scratch);
}

void engine_conclude(arena *mem, engine *e, const formulas *lemmas) {
  size_t before = e->version;
  engine_publish(mem, e, lemmas);
  if (e->version != before)
    engine_try_model(mem, e, NULL);
}

void engine_tell_witness(arena *mem, const engine *e, const formulas *lemmas) {
  if (e->purpose == PURPOSE_VERDICT) {
    engine_tell(mem, e, (engine_report){.kind = REPORT_MODEL, .lemmas = lemmas, .is_final = true});
    return;
  }
  lemma_sets kept = NEW_ARRAY(e->keep, formulas, e->system->predicates.len);
  for (size_t p = 0; p < system_goal(e->system); p++)
    kept[p] = formulas_copy(e->keep, lemmas[p]);
  engine_tell(mem, e, (engine_report){.kind = REPORT_WITNESS, .lemmas = kept});
}

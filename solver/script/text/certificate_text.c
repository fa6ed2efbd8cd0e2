#include "solver/script/text/certificate_text.h"

#include "parser/bitvector.h"
#include "solver/law/library.h"
#include "solver/script/text/respond.h"

#include <string.h>

typedef struct {
  text *out;
  const certifier *parts;
  table done;             /* functions that are printed, and terms whose functions are */
  table names, operators; /* of the functions and of the operators that are printed */
  bool names_sorts;       /* the script's define-sort commands are printed */
} writer;

/* Other solvers must be able to tell each function from each operator. */
static void note_name(writer *w, const char *name, bool is_operator) {
  name_entry(w->out->mem, is_operator ? &w->operators : &w->names, name);
  const struct builtin *meaning = symbol_intern(&w->parts->library->symbols, name)->builtin;
  bool is_free = is_plain_name(name) && !(meaning && builtin_is_reserved(meaning, "ALL"));
  if (name_find(is_operator ? &w->names : &w->operators, name) || (!is_operator && !is_free))
    fail(w->out->mem, (position){0},
         "there is no certificate: other solvers would misread the script's name %.80s", name);
}

static void note_operator(writer *w, const term *t) {
  text written = {.mem = w->out->mem};
  if (t->op == OP_BITVECTOR)
    print_word_function(&written, t);
  else
    text_add(&written, t->op == OP_FOREIGN          ? t->name
                       : t->op == OP_CONSTANT_ARRAY ? "const"
                                                    : operation_name(t->op));
  char *name = written.at + (written.at[0] == '(' ? strlen("(_ ") : 0);
  name[strcspn(name, " ")] = '\0';
  note_name(w, name, true);
}

/* False if the function has been met before. */
static bool note_function(writer *w, const declaration *f) {
  bool is_new = set_add(w->out->mem, &w->done, id_of(f));
  if (is_new)
    note_name(w, f->name, false);
  return is_new;
}

static void write_function(writer *w, const declaration *f);

static void write_functions_of(writer *w, const term *t) {
  terms parts = {0};
  term_subterms(w->out->mem, t, &w->done, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_APPLY)
      write_function(w, (*part)->declaration);
    else if ((*part)->len)
      note_operator(w, *part);
}

/* z3 matches two quantifiers at once only if their variables have the same names. */
static printer printer_for(const writer *w) {
  return (printer){.out = w->out, .avoided = &w->parts->taken, .reuses_names = true};
}

/* The bound variables in a lemma and in its hints, one for each name. */
static terms bound_in(const writer *w, const lemma *l) {
  arena *mem = w->out->mem;
  terms all = TERMS(lemma_statement(w->parts, l)), parts = {0}, bound = {0};
  table seen = {0}, names = {0};
  APPEND(mem, all, l->hints);
  FOR_EACH (t, all)
    if ((*t)->contents & HAS_QUANTIFIER)
      term_subterms(mem, *t, &seen, &parts);
  FOR_EACH (t, parts)
    for (size_t i = 0; term_is_quantifier(*t) && i + 1 < (*t)->len; i++)
      if (!name_entry(mem, &names, (*t)->at[i]->name)->number++)
        PUSH(mem, bound, (*t)->at[i]);
  return bound;
}

/* For the same reason, a lemma's bound variables get their names before its parameters do. */
static void write_parameters(const writer *w, printer *p, const declaration *f) {
  const lemma *l = map_get(&w->parts->lemmas, id_of(f));
  terms bound = l ? bound_in(w, l) : (terms){0};
  FOR_EACH (v, bound)
    printer_name(p, *v);
  print_binders(p, f->parameters);
  printer_close_scope(p, bound);
}

static void write_definition(const writer *w, printer *p, const declaration *f, const term *body) {
  text_add(w->out, "(define-fun ");
  print_symbol(w->out, f->name);
  text_add(w->out, " ");
  write_parameters(w, p, f);
  text_format(w->out, " %s\n  ", sort_string(w->out->mem, f->range));
  print_shared(p, body);
  text_add(w->out, ")\n");
}

static void write_group(writer *w, declarations group) {
  FOR_EACH (f, group)
    note_function(w, *f);
  FOR_EACH (f, group)
    write_functions_of(w, (*f)->unfolding);
  const library_entry *entry = map_get(&w->parts->entries, id_of(group.at[0]));
  if (entry && entry->is_abbreviation)
    write_definition(w, (printer[]){printer_for(w)}, group.at[0], group.at[0]->unfolding);
  else
    print_recursive(printer_for(w), group, "");
}

/* The rules ask for the lemma's name at the top, so no `let` may stand there. */
static void write_instance(printer *p, const declaration *f, terms arguments) {
  text_add(p->out, arguments.len ? "(" : "");
  print_symbol(p->out, f->name);
  FOR_EACH (argument, arguments) {
    text_add(p->out, " ");
    print_shared(p, *argument);
  }
  text_add(p->out, arguments.len ? ")" : "");
}

/* Terms say with an equation that a constructor has built a value. Here it is a tester, except
 * that z3 reads none of a generic datatype that has two instances. */
static void write_hypothesis(const writer *w, printer *p, const term *hypothesis) {
  const term *guard = hypothesis->at[0];
  text_add(p->out, "(=> ");
  if (guard->op == OP_EQUAL && !(w->parts->has_siblings && guard->at[0]->sort->arguments.len)) {
    text_add(p->out, "((_ is ");
    print_symbol(p->out, guard->at[1]->declaration->name);
    text_add(p->out, ") ");
    print_term(p, guard->at[0]);
    text_add(p->out, ")");
  } else {
    print_term(p, guard);
  }
  text_add(p->out, " ");
  print_term(p, hypothesis->at[1]);
  text_add(p->out, ")");
}

static void write_query(const writer *w, printer *p, const lemma *l) {
  text *out = p->out;
  if (l->proof == PROOF_MISSED)
    text_add(out, "; No further hints were found for this lemma, so its query may be hard.\n");
  text_add(out, "(push 1)");
  FOR_EACH (v, l->function.parameters) {
    text_add(out, " (declare-const ");
    print_term(p, *v);
    size_t place = (size_t)(v - l->function.parameters.at);
    text_format(out, " %s)",
                w->names_sorts && place < l->sorts.len ? l->sorts.at[place]
                                                       : sort_string(out->mem, (*v)->sort));
  }
  FOR_EACH (hint, l->hints) {
    text_add(out, "\n(assert ");
    if ((*hint)->op == OP_APPLY)
      write_instance(p, (*hint)->declaration, term_arguments(out->mem, *hint));
    else
      write_hypothesis(w, p, *hint);
    text_add(out, ")");
  }
  text_add(out, "\n(assert (not ");
  write_instance(p, &l->function, l->function.parameters);
  text_add(out, ")) (check-sat) (pop 1)\n\n");
}

static void write_function(writer *w, const declaration *f) {
  if (declaration_is_of_datatype(f) || !note_function(w, f))
    return;
  const term *body = map_get(&w->parts->bodies, id_of(f));
  const lemma *l = map_get(&w->parts->lemmas, id_of(f));
  if (f->kind == DECLARED_RECURSIVE) {
    write_group(w, f->group);
    return;
  }
  if (!body) {
    print_declaration(w->out, f);
    text_add(w->out, "\n");
    return;
  }
  write_functions_of(w, body);
  for (size_t i = 0; l && i < l->hints.len; i++)
    write_functions_of(w, l->hints.at[i]);
  printer p = printer_for(w);
  write_definition(w, &p, f, body);
  if (l)
    write_query(w, &p, l);
}

/* A reader who puts the script's own clauses in the place of ours looks for their names of sorts.
 * They are left out if one has parameters, or is that of some solver's own sort. */
static bool write_sort_definitions(text *out, sort_declarations own) {
  static const char theirs[] =
      " -> => Bag BitVec FiniteField FiniteSet Float16 Float32 Float64 Float128 FloatingPoint List "
      "Nullable RegEx RegLan Relation RoundingMode Seq Set String StringSequence Table Tuple "
      "UnitTuple Unicode bv ";
  FOR_EACH (s, own)
    if ((*s)->definition &&
        ((*s)->parameters.len || !is_plain_name((*s)->name) || word_is_listed(theirs, (*s)->name)))
      return false;
  size_t before = out->len;
  FOR_EACH (s, own) {
    if (!(*s)->definition)
      continue;
    text_add(out, "(define-sort ");
    print_symbol(out, (*s)->name);
    text_format(out, " () %s)\n", sort_string(out->mem, (*s)->definition));
  }
  return out->len > before;
}

void print_certificate(text *out, const certificate *c, sort_declarations own) {
  writer w = {.out = out, .parts = &c->parts};
  text_add(out, "; A certificate by idealhorn. If each query is unsat, the clauses are safe.\n"
                "(set-logic ALL)\n");
  const sort_declaration *list = c->parts.preset;
  FOR_EACH (s, own)
    if (list && !strcmp((*s)->name, list->name))
      fail(out->mem, (position){0}, "there is no certificate: two sorts have the name %s",
           list->name);
  FOR_EACH (s, own)
    FOR_EACH (constructor, (*s)->constructors) {
      note_name(&w, (*constructor)->name, false);
      FOR_EACH (selector, (*constructor)->selectors)
        note_name(&w, (*selector)->name, false);
    }
  print_sort_declarations(out, &list, list != NULL);
  print_sort_declarations(out, own.at, own.len);
  w.names_sorts = write_sort_definitions(out, own);
  FOR_EACH (f, c->given)
    write_function(&w, *f);
  text_add(out, "\n");
  FOR_EACH (f, c->clauses)
    write_function(&w, *f);
}

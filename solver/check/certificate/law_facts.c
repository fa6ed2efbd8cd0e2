/* The instances of the laws in theory/laws.h, which the checker takes for granted. */
#include "parser/print.h"
#include "solver/check/certificate/facts.h"
#include "solver/check/certificate/library.h"
#include "solver/theory/data/sorts.h"
#include "solver/theory/helpers.h"
#include "solver/theory/induction.h"

static terms uses_of(const fact_list *f, function_law law) {
  terms found = {0};
  FOR_EACH (t, f->parts)
    if ((*t)->op == OP_APPLY && (*t)->declaration->law == law)
      PUSH(f->c->mem, found, *t);
  return found;
}

static void add(fact_list *f, const char *name, terms arguments) {
  facts_add(f, library_apply(f->c, arguments, "%s.%s", name,
                             arguments.at[0]->sort == &int_sort ? "Int" : "Real"));
}

static void add_powers(fact_list *f, terms all) {
  /* Effort only, and as in the checker. */
  enum { FEW = 4 };
  FOR_EACH (x, all) {
    const term *b = (*x)->at[0], *m = (*x)->at[1];
    library_bind(f->c, "power", (*x)->declaration);
    add(f, "power-positive", TERMS(b, m));
    FOR_EACH (y, all) {
      if (x == y)
        continue;
      add(f, "power-even", TERMS(b, m, (*y)->at[0], (*y)->at[1]));
      add(f, "power-odd", TERMS(b, m, (*y)->at[0], (*y)->at[1]));
      for (const term **z = y; all.len <= FEW && z < all.at + all.len; z++)
        if (z != x)
          add(f, "power-sum", TERMS(b, m, (*y)->at[1], (*z)->at[1]));
    }
  }
}

static void add_shears(fact_list *f, const term *x, const term *y, terms factors) {
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++)
      FOR_EACH (k, factors)
        add(f, "gcd-shear", TERMS(x->at[i], x->at[!i], y->at[j], y->at[!j], *k));
}

static void add_gcds(fact_list *f, terms all) {
  certifier *c = f->c;
  terms factors = {0}, divisors = {0};
  for (long k = -1; k <= 1; k++)
    PUSH(c->mem, factors, term_integer(c->store, k, &int_sort));
  FOR_EACH (t, f->parts) {
    if ((*t)->op != OP_MOD)
      continue;
    const term *q = term_binary(c->store, OP_DIV, &int_sort, (*t)->at[0], (*t)->at[1]);
    APPEND(c->mem, factors, TERMS(q, term_unary(c->store, OP_SUB, &int_sort, q)));
    PUSH(c->mem, divisors, (*t)->at[1]);
  }
  FOR_EACH (x, all) {
    const term *a = (*x)->at[0], *b = (*x)->at[1];
    library_bind(c, "gcd", (*x)->declaration);
    add(f, "gcd-ends", TERMS(a, b));
    add(f, "gcd-swap", TERMS(a, b));
    FOR_EACH (d, divisors) {
      add(f, "gcd-divides", TERMS(a, b));
      add(f, "gcd-greatest", TERMS(a, b, *d));
    }
    for (const term **y = all.at; y < x; y++)
      add_shears(f, *x, *y, factors);
  }
}

/* The arguments of the calls in a function's definition. For a size, these are fields. With
 * `only_bare`, not those of which it takes the magnitude. */
static terms recursive_arguments(certifier *c, const declaration *d, bool only_bare) {
  arena *mem = c->mem;
  terms parts = {0}, found = {0};
  table seen = {0};
  term_subterms(mem, d->unfolding, &seen, &parts);
  const term *zero = term_integer(c->store, 0, &int_sort);
  FOR_EACH (t, parts)
    if (term_applies(*t, DECLARED_RECURSIVE) &&
        !(only_bare && (set_has(&seen, id_of(term_unary(c->store, OP_ABS, &int_sort, *t))) ||
                        set_has(&seen, id_of(helper_larger(c->store, *t, zero))))))
      PUSH(mem, found, (*t)->at[0]);
  return found;
}

/* Terms have no testers of their own, and the rule of induction asks for one. */
static const term *has_field(certifier *c, const term *field) {
  const term *x = field->at[0];
  text tester = {.mem = c->mem};
  text_add(&tester, "(_ is ");
  print_symbol(&tester,
               x->sort->declaration->constructors.at[selector_place(field, &(size_t){0})]->name);
  text_add(&tester, ")");
  return term_make(
      c->store,
      (term){.op = OP_FOREIGN, .sort = &bool_sort, .name = tester.at, .len = 1, .at = &x});
}

/* That a size or a height is not negative, by induction on the fields of the same sort. */
static void add_nonnegative(fact_list *f, const declaration *d, const term *of) {
  certifier *c = f->c;
  const term *statement =
      term_binary(c->store, OP_GE, &bool_sort, term_apply(c->store, d, d->parameters, &int_sort),
                  term_integer(c->store, 0, &int_sort));
  bool is_new = !lemma_stated(c, statement);
  facts_add(f, lemma_stating(c, arena_format(c->mem, "%s.nonnegative", d->name), d->parameters,
                             statement, TERMS(of)));
  if (!is_new)
    return;
  lemma *l = lemma_stated(c, statement);
  l->proof = PROOF_LINEAR;
  l->facts = FACTS_UNFOLDINGS;
  terms fields = recursive_arguments(c, d, true);
  FOR_EACH (field, fields)
    PUSH(c->mem, l->hints,
         term_binary(c->store, OP_IMPLIES, &bool_sort, has_field(c, *field),
                     lemma_at(c, l, TERMS(*field))));
}

/* Of each value that occurs, and of the fields of those that are measured. */
static void add_sizes(fact_list *f, terms all) {
  certifier *c = f->c;
  terms values = {0};
  APPEND(c->mem, values, f->parts);
  FOR_EACH (t, all) {
    terms fields = recursive_arguments(c, (*t)->declaration, false);
    FOR_EACH (field, fields)
      PUSH(c->mem, values,
           term_substitute(c->mem, c->store, *field, (*t)->declaration->parameters,
                           TERMS((*t)->at[0])));
  }
  table done = {0};
  FOR_EACH (t, all)
    FOR_EACH (d, (*t)->declaration->group) {
      bool is_new = set_add(c->mem, &done, id_of(*d));
      for (size_t i = 0; is_new && i < values.len; i++)
        if (values.at[i]->sort == (*d)->domain.at[0])
          add_nonnegative(f, *d, values.at[i]);
    }
}

/* The same induction as the checker's. */
static void add_theorem(fact_list *f, const theorem *law, const term *call) {
  certifier *c = f->c;
  const declaration *d = law->function;
  bool is_new = !lemma_stated(c, law->statement);
  const term *instance = lemma_stating(c, arena_format(c->mem, "%s.law", d->name), d->parameters,
                                       law->statement, term_arguments(c->mem, call));
  if (is_new) {
    lemma *l = lemma_stated(c, law->statement);
    l->proof = PROOF_SOUGHT;
    l->facts = FACTS_ALL & ~FACTS_LAWS;
    terms calls = induction_calls(c->mem, d);
    FOR_EACH (inner, calls)
      PUSH(c->mem, l->hints, lemma_at(c, l, term_arguments(c->mem, *inner)));
    const term *n = d->parameters.at[law->place];
    lemma_by_induction(
        c, l,
        sort_is_word(n->sort) ? library_apply(c, TERMS(n), "value.u%zu", n->sort->number) : n);
  }
  facts_add(f, instance);
}

void facts_add_laws(fact_list *f) {
  terms own = uses_of(f, LAW_NONE);
  FOR_EACH (law, f->c->theorems)
    FOR_EACH (call, own)
      if ((*call)->declaration == law->function)
        add_theorem(f, law, *call);
  facts_add_totals(f);
  terms powers = uses_of(f, LAW_POWER), gcds = uses_of(f, LAW_GCD),
        sizes = uses_of(f, LAW_NONNEGATIVE);
  add_powers(f, powers);
  add_gcds(f, gcds);
  add_sizes(f, sizes);
}

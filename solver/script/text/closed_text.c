/* The answer to get-closed-form. Powers and products of n factors are recursive helpers. */
#include "algebra/polynomial/span.h"
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/script/text/closed_infix.h"
#include "solver/script/text/loop_text.h"
#include "solver/summary/powers.h"
#include "solver/theory/value.h"
#include "solver/theory/words/express_words.h"

typedef struct {
  expresser e;
  const subject *subject;
  iterates all;
  const term *counter;
  const declaration *powers[2]; /* of Int and of Real */
  size_t helpers;
} builder;

static void name_variable(expresser *e, variable v, const term *t) {
  express_name(e, (variables){.at = &v, .len = 1}, (terms){.at = &t, .len = 1});
}

static const char *helper_named(const builder *b, const char *suffix) {
  arena *mem = b->e.mem;
  return helper_name(mem, b->subject->taken, arena_format(mem, "%s.%s", b->subject->name, suffix));
}

static const term *power_term(builder *b, const term *base, const term *exponent) {
  bool is_real = base->sort == &real_sort;
  if (!b->powers[is_real])
    b->powers[is_real] =
        library_define(b->e.store, helper_named(b, is_real ? "real-power" : "power"),
                       (library_choice){.entry = &power_entry, .subject = base->sort});
  const term *arguments[] = {base, exponent};
  return helper_call(b->e.store, b->powers[is_real], (terms){.at = arguments, .len = 2});
}

/* θ^n = w0 + w1 θ + ..., and multiplying by θ gives each coordinate from the earlier ones. */
static void name_field(builder *b, const fmpz_poly_struct *f, variables w, const term *exponent) {
  arena *mem = b->e.mem;
  term_store *store = b->e.store;
  const sort *in = fmpz_is_one(f->coeffs + w.len) ? &int_sort : &real_sort;
  if (w.len == 1) {
    name_variable(&b->e, w.at[0],
                  power_term(b, term_of_number(store, power_base(mem, f), in), exponent));
    return;
  }
  terms n = {.at = &exponent, .len = 1};
  expresser before = {.mem = mem, .store = store};
  VECTOR(declaration *) members = {0};
  declarations group = {0};
  b->helpers++;
  for (size_t j = 0; j < w.len; j++) {
    PUSH(
        mem, members,
        helper_new(store, helper_named(b, arena_format(mem, "root%zu.%zu", b->helpers, j)), n, in));
    PUSH(mem, group, LAST(members));
    name_variable(&before, w.at[j], helper_before(store, LAST(members), n));
    name_variable(&b->e, w.at[j], helper_call(store, LAST(members), n));
  }
  for (size_t j = 0; j < w.len; j++) {
    poly next =
        poly_add_scaled(mem, j ? poly_variable(mem, w.at[j - 1]) : (poly){0},
                        rational_neg(mem, rational_fraction(mem, f->coeffs + j, f->coeffs + w.len)),
                        poly_variable(mem, LAST(w)));
    helper_count_down(store, members.at[j], term_integer(store, j == 0, in),
                      express_number(&before, next, in));
    members.at[j]->group = group;
  }
}

static void name_coordinates(builder *b, const closed_form *form) {
  for (size_t i = 0; i < form->fields.len; i++)
    if (!map_get(&b->e.names, form->coordinates.at[i].at[0]))
      name_field(b, form->fields.at[i], form->coordinates.at[i],
                 map_get(&b->e.names, form->counter));
}

static const term *product_term(builder *b, poly factor) {
  arena *mem = b->e.mem;
  term_store *store = b->e.store;
  const term *each = express_number(&b->e, factor, &int_sort);
  terms mentioned = {0}, parameters = {0};
  term_free_variables(mem, each, &(table){0}, &mentioned);
  FOR_EACH (v, mentioned)
    if (*v != b->counter)
      PUSH(mem, parameters, *v);
  if (parameters.len == mentioned.len)
    return power_term(b, each, b->counter);
  PUSH(mem, parameters, b->counter);
  declaration *f = helper_new(store, helper_named(b, arena_format(mem, "product%zu", ++b->helpers)),
                              parameters, each->sort);
  const term *earlier = helper_before(store, f, parameters);
  const term *previous = LAST(*earlier);
  each = term_substitute(mem, store, each, (terms){.at = &b->counter, .len = 1},
                         (terms){.at = &previous, .len = 1});
  helper_count_down(store, f, term_integer(store, 1, each->sort),
                    term_binary(store, OP_MUL, each->sort, each, earlier));
  return helper_call(store, f, parameters);
}

static const term *floor_term(expresser *e, poly p, poly divisor) {
  const sort *in = poly_over_integers(p) && poly_over_integers(divisor) ? &int_sort : &real_sort;
  const term *ratio = express_number(e, p, in);
  if (!poly_equal(divisor, poly_integer(e->mem, 1)))
    ratio = term_binary(e->store, in == &int_sort ? OP_DIV : OP_DIVIDE, in, ratio,
                        express_number(e, divisor, in));
  return in == &int_sort ? ratio : term_unary(e->store, OP_TO_INT, &int_sort, ratio);
}

static const term *in_integers(builder *b, const iterate *each) {
  arena *mem = b->e.mem;
  term_store *store = b->e.store;
  poly difference = poly_sub(mem, each->after, each->value);
  if (rational_is_zero(each->modulus))
    return express_ideal(&b->e, (polys){.at = &difference, .len = 1});
  if (each->is_remainder)
    return term_equal(store, express_poly(&b->e, each->after),
                      term_binary(store, OP_MOD, &int_sort, express_integer(&b->e, each->value),
                                  term_of_number(store, each->modulus, &int_sort)));
  if (poly_over_integers(difference))
    return express_formula(&b->e, formula_divisible(mem, difference, each->modulus));
  rational modulus = rational_div(mem, each->modulus, poly_content(mem, difference));
  const term *whole = express_poly(&b->e, poly_primitive(mem, difference));
  return term_equal(
      store,
      term_binary(store, OP_MOD, &int_sort, whole, term_of_number(store, modulus, &int_sort)),
      term_integer(store, 0, &int_sort));
}

/* What an exact equation says beyond its congruence. For a counter that is short. */
static const term *without_wrap(builder *b, const iterate *each, size_t width) {
  arena *mem = b->e.mem;
  rational stride = iterate_stride(mem, &b->subject->body, &b->all, each);
  if (rational_is_zero(stride) || !poly_as_variable(each->after))
    return in_integers(b, each);
  poly change = poly_scale(mem, poly_variable(mem, b->all.form.counter), stride);
  poly moved = poly_sub(mem, each->after, poly_sub(mem, each->value, change));
  rational sign = rational_of(rational_sign(stride));
  poly room = poly_add_scaled(mem, poly_constant(mem, rational_two_to(mem, width)),
                              rational_neg(mem, sign), change);
  return express_formula(&b->e,
                         formula_and(mem, formula_nonnegative(mem, poly_scale(mem, moved, sign)),
                                     formula_positive(mem, room)));
}

/* Solvers evaluate words far better than the integers that they are read as. */
static const term *equation_term(builder *b, const iterate *each) {
  poly difference = poly_sub(b->e.mem, each->after, each->value);
  const term *word =
      each->is_integral && !each->is_remainder ? express_word_poly(&b->e, each->after) : NULL;
  if (!word || express_word_poly(&b->e, difference))
    return in_integers(b, each);
  bool is_exact = rational_is_zero(each->modulus);
  size_t width = is_exact ? word->sort->number : rational_log2(each->modulus);
  const term *update = width <= word->sort->number
                           ? express_word_update(&b->e, each->after, each->value, width)
                           : NULL;
  if (!update)
    return in_integers(b, each);
  return is_exact ? terms_conjoined(b->e.store, update, without_wrap(b, each, width)) : update;
}

static const term *claim_term(builder *b, const iterate *each) {
  term_store *store = b->e.store;
  const term *when = term_binary(store, each->once ? OP_EQUAL : OP_GE, &bool_sort, b->counter,
                                 term_integer(store, (long)each->from, &int_sort));
  const term *claim = equation_term(b, each);
  return each->once || each->from ? term_binary(store, OP_IMPLIES, &bool_sort, when, claim) : claim;
}

static const term *meaning_term(builder *b, const binding *each) {
  const sort *in = variable_domain(each->name) == DOMAIN_INT ? &int_sort : &real_sort;
  if (each->form)
    name_coordinates(b, each->form);
  const term *t = each->divisor.len ? floor_term(&b->e, each->value, each->divisor)
                                    : express_number(&b->e, each->value, in);
  for (size_t i = each->choices.len; i-- > 0;)
    t = term_ite(b->e.store, express_formula(&b->e, each->choices.at[i].condition),
                 express_number(&b->e, each->choices.at[i].value, in), t);
  return t;
}

static const term *staged_equation(expresser *e, variable after, poly p) {
  if (variable_domain(after) == DOMAIN_BOOL)
    return term_equal(e->store, map_get(&e->names, after),
                      express_formula(e, formula_positive(e->mem, p)));
  poly difference = poly_sub(e->mem, poly_variable(e->mem, after), p);
  return express_ideal(e, (polys){.at = &difference, .len = 1});
}

/* Counts are k1, k2, ..., and other values v1, v2, ... */
static void add_bindings(builder *b, function_text *f) {
  arena *mem = b->e.mem;
  size_t named[2] = {0};
  FOR_EACH (each, b->all.stages.bindings) {
    const char *name =
        arena_format(mem, "%c%zu", each->is_count ? 'k' : 'v', ++named[each->is_count]);
    PUSH(mem, f->meanings, meaning_term(b, each));
    PUSH(mem, f->names,
         term_variable(b->e.store, subject_spare_name(mem, b->subject, name),
                       LAST(f->meanings)->sort));
    name_variable(&b->e, each->name, LAST(f->names));
  }
}

static void take_up(builder *b, const iterates *all) {
  b->all = *all;
  if (all->form.counter)
    name_variable(&b->e, all->form.counter, b->counter);
  name_coordinates(b, &all->form);
  FOR_EACH (product, all->products)
    name_variable(&b->e, product->name, product_term(b, product->factor));
}

static void add_equations(builder *b, const iterates *all, function_text *f) {
  arena *mem = b->e.mem;
  take_up(b, all);
  FOR_EACH (each, all->equations)
    f->body = terms_conjoined(b->e.store, f->body, claim_term(b, each));
  add_bindings(b, f);
  for (size_t i = 0; i < all->stages.post.len; i++)
    f->body =
        terms_conjoined(b->e.store, f->body,
                        staged_equation(&b->e, all->stages.post.at[i], all->stages.values.at[i]));
  APPEND(mem, f->lines, closed_form_lines(&b->e, all, f));
}

function_text closed_form_text_of(arena *mem, term_store *store, const subject *s,
                                  const iterates *found, const iterates *residues) {
  builder b = {.e = subject_expresser(mem, store, s),
               .subject = s,
               .counter = term_variable(store, subject_spare_name(mem, s, "n"), &int_sort)};
  function_text result = {.name = arena_format(mem, "%s.closed-form", s->name),
                          .body = term_bool(store, true),
                          .in_turn = true,
                          .unshared = true};
  PUSH(mem, result.parameters, b.counter);
  APPEND(mem, result.parameters, s->parameters);
  add_equations(&b, found, &result);
  add_equations(&b, residues, &result);
  FOR_EACH (equation, s->program.start) {
    const term *t = express_formula(&b.e, *equation);
    result.body = terms_conjoined(store, result.body, t);
    PUSH(mem, result.lines, closed_form_line(mem, &result, t));
  }
  const formula *known = laws_of_powers(mem, &s->body, found);
  result.body = terms_conjoined(store, result.body, express_formula(&b.e, known));
  return result;
}

function_text closed_form_text(arena *mem, term_store *store, const subject *s,
                               const loop_operator *op) {
  iterates found = loop_iterates(mem, &s->body, op);
  return closed_form_text_of(mem, store, s, &found, &(iterates){0});
}

const term *powers_term(arena *mem, term_store *store, const subject *s, const iterates *all) {
  power_equations found = power_equations_of(mem, &s->body, all);
  const term *claims = term_bool(store, true);
  if (!found.iterates.equations.len)
    return claims;
  builder b = {.e = subject_expresser(mem, store, s), .subject = s};
  b.counter =
      found.count.len ? express_integer(&b.e, found.count) : term_variable(store, "k", &int_sort);
  take_up(&b, &found.iterates);
  FOR_EACH (each, found.iterates.equations)
    claims = terms_conjoined(store, claims, claim_term(&b, each));
  if (found.count.len)
    return claims;
  const term *counts =
      term_binary(store, OP_GE, &bool_sort, b.counter, term_integer(store, 0, &int_sort));
  return term_quantified(store, OP_EXISTS, (terms){.at = &b.counter, .len = 1},
                         terms_conjoined(store, counts, claims));
}

#include "parser/term.h"

#include <string.h>

/* Text has no sharing of sorts, so a few definitions could make one too long to print. */
enum { MOST_SORT_PARTS = 10000 };

const sort bool_sort = {.kind = SORT_BOOL}, int_sort = {.kind = SORT_INT},
           real_sort = {.kind = SORT_REAL},
           untold_sort = {.kind = SORT_PARAMETER, .number = NONE, .is_untold = true};

static bool same_sort(const void *stored, const void *sought) {
  const sort *a = stored, *b = sought;
  if (a->kind != b->kind || a->number != b->number || a->declaration != b->declaration)
    return false;
  for (size_t i = 0; i < a->arguments.len; i++)
    if (a->arguments.at[i] != b->arguments.at[i])
      return false;
  return true;
}

bool sort_equal(const sort *a, const sort *b) {
  bool same = a->kind == b->kind && a->number == b->number && a->declaration == b->declaration;
  for (size_t i = 0; same && a != b && i < a->arguments.len; i++)
    same = sort_equal(a->arguments.at[i], b->arguments.at[i]);
  return same;
}

const char *sort_key(arena *mem, const sort *s) {
  const char *key =
      arena_format(mem, "%d %zu %p", s->kind, s->number, (const void *)s->declaration);
  FOR_EACH (argument, s->arguments)
    key = arena_format(mem, "%s (%s)", key, sort_key(mem, *argument));
  return key;
}

term_store *term_store_new(arena *mem) { return term_store_copy(mem, &(term_store){0}); }

term_store *term_store_copy(arena *mem, const term_store *store) {
  term_store copy = {
      .mem = mem, .sorts = table_copy(mem, &store->sorts), .terms = table_copy(mem, &store->terms)};
  return arena_copy(mem, &copy, sizeof copy);
}

const sort *sort_make(term_store *store, sort pattern) {
  uint64_t hash = hash_mix(hash_mix(pattern.kind, pattern.number), id_of(pattern.declaration));
  FOR_EACH (argument, pattern.arguments)
    hash = hash_mix(hash, id_of(*argument));
  const table_entry *known = table_find(&store->sorts, hash, same_sort, &pattern);
  if (known)
    return known->key;
  pattern.parts = 0;
  pattern.is_untold = false;
  FOR_EACH (argument, pattern.arguments) {
    pattern.parts += 1 + (*argument)->parts;
    pattern.is_untold |= (*argument)->is_untold;
  }
  if (pattern.parts > MOST_SORT_PARTS)
    too_large(store->mem, "a sort has more than the limit of %d parts", MOST_SORT_PARTS);
  sorts arguments = {0};
  APPEND(store->mem, arguments, pattern.arguments);
  pattern.arguments = arguments;
  return table_add(store->mem, &store->sorts, hash,
                   arena_copy(store->mem, &pattern, sizeof pattern))
      ->key;
}

const sort *sort_instantiate(term_store *store, const sort *s, const sort *const *arguments) {
  work(store->mem, 5);
  if (s->kind == SORT_PARAMETER)
    return arguments[s->number];
  if (!s->arguments.len)
    return s;
  sort pattern = *s;
  pattern.arguments = (sorts){0};
  FOR_EACH (argument, s->arguments)
    PUSH(store->mem, pattern.arguments, sort_instantiate(store, *argument, arguments));
  return sort_make(store, pattern);
}

static bool same_term(const void *stored, const void *sought) {
  const term *a = stored, *b = sought;
  if (a->op != b->op || a->sort != b->sort || a->len != b->len)
    return false;
  for (size_t i = 0; i < a->len; i++)
    if (a->at[i] != b->at[i])
      return false;
  if (a->op == OP_NUMBER)
    return mpq_equal(a->value, b->value);
  if (a->op == OP_BITVECTOR)
    return a->word.kind == b->word.kind && a->word.low == b->word.low;
  return a->op == OP_FOREIGN ? strcmp(a->name, b->name) == 0 : a->declaration == b->declaration;
}

static uint64_t hash_term(const term *t) {
  uint64_t hash = hash_mix(t->op, id_of(t->sort));
  for (size_t i = 0; i < t->len; i++)
    hash = hash_mix(hash, id_of(t->at[i]));
  if (t->op == OP_NUMBER)
    return hash_mix(hash_mix(hash, mpz_fdiv_ui(mpq_numref(t->value), 0xfffffffbu)),
                    mpz_fdiv_ui(mpq_denref(t->value), 0xfffffffbu));
  if (t->op == OP_BITVECTOR)
    return hash_mix(hash_mix(hash, t->word.kind), t->word.low);
  if (t->op != OP_FOREIGN)
    return hash_mix(hash, id_of(t->declaration));
  for (const char *c = t->name; *c; c++)
    hash = hash_mix(hash, (unsigned char)*c);
  return hash;
}

static void copy_integer(arena *mem, mpz_ptr copy, mpz_srcptr n) {
  const mp_limb_t zero = 0;
  const mp_limb_t *limbs = mpz_size(n) ? mpz_limbs_read(n) : &zero;
  mpz_roinit_n(copy, arena_copy(mem, limbs, larger(mpz_size(n), 1) * sizeof *limbs),
               mpz_sgn(n) * (mp_size_t)mpz_size(n));
}

static unsigned contents_of(const term *t) {
  unsigned contents = term_is_quantifier(t) ? HAS_QUANTIFIER : sort_is_word(t->sort) ? HAS_WORD : 0;
  if (t->op == OP_APPLY && declaration_is_uninterpreted(t->declaration))
    contents |= t->sort == &bool_sort ? HAS_RELATION : HAS_FUNCTION;
  if (term_applies(t, DECLARED_RECURSIVE))
    contents |= HAS_RECURSION | t->declaration->contents;
  for (size_t i = 0; i < t->len; i++)
    contents |= t->at[i]->contents;
  return contents;
}

const term *term_make(term_store *store, term pattern) {
  arena *mem = store->mem;
  work(mem, 4 + pattern.len);
  uint64_t hash = hash_term(&pattern);
  const table_entry *known = table_find(&store->terms, hash, same_term, &pattern);
  if (known)
    return known->key;
  term *t = arena_copy(mem, &pattern, sizeof pattern);
  t->at = arena_copy(mem, pattern.at, pattern.len * sizeof(const term *));
  t->contents = contents_of(&pattern);
  if (t->op == OP_FOREIGN)
    t->name = arena_string(mem, t->name, strlen(t->name));
  if (t->op == OP_NUMBER) {
    mpq_ptr value = arena_take(mem, sizeof(mpq_t));
    copy_integer(mem, mpq_numref(value), mpq_numref(pattern.value));
    copy_integer(mem, mpq_denref(value), mpq_denref(pattern.value));
    t->value = value;
  }
  return table_add(mem, &store->terms, hash, t)->key;
}

const sort *sort_array(term_store *store, const sort *index, const sort *cell) {
  const sort *parts[] = {index, cell};
  return sort_make(store, (sort){.kind = SORT_ARRAY, .arguments = {.at = parts, .len = 2}});
}

const term *term_bool(term_store *store, bool value) {
  return term_make(store, (term){.op = value ? OP_TRUE : OP_FALSE, .sort = &bool_sort});
}

const term *term_number(term_store *store, mpq_srcptr value, const sort *s) {
  return term_make(store, (term){.op = OP_NUMBER, .sort = s, .value = value});
}

const term *term_integer(term_store *store, long value, const sort *s) {
  const mp_limb_t one = 1, size = value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
  mpq_t view;
  mpz_roinit_n(mpq_numref(view), &size, value < 0 ? -1 : 1);
  mpz_roinit_n(mpq_denref(view), &one, 1);
  return term_number(store, view, s);
}

const term *term_variable(term_store *store, const char *name, const sort *s) {
  term v = {.op = OP_VARIABLE, .sort = s, .name = name};
  v.contents = HAS_VARIABLE | contents_of(&v);
  return arena_copy(store->mem, &v, sizeof v);
}

const term *term_apply(term_store *store, const declaration *f, terms arguments,
                       const sort *range) {
  if (f->body)
    return f->body;
  return term_make(store, (term){.op = OP_APPLY,
                                 .sort = range,
                                 .declaration = f,
                                 .len = arguments.len,
                                 .at = arguments.at});
}

const term *term_unary(term_store *store, operation op, const sort *s, const term *a) {
  return term_make(store, (term){.op = op, .sort = s, .len = 1, .at = &a});
}

const term *term_binary(term_store *store, operation op, const sort *s, const term *a,
                        const term *b) {
  const term *both[] = {a, b};
  return term_make(store, (term){.op = op, .sort = s, .len = 2, .at = both});
}

const term *term_ite(term_store *store, const term *condition, const term *a, const term *b) {
  const term *all[] = {condition, a, b};
  return term_make(store, (term){.op = OP_ITE, .sort = a->sort, .len = 3, .at = all});
}

const term *term_equal(term_store *store, const term *a, const term *b) {
  return term_binary(store, OP_EQUAL, &bool_sort, a, b);
}

const term *term_select(term_store *store, const term *array, const term *index) {
  return term_binary(store, OP_SELECT, array->sort->arguments.at[1], array, index);
}

const term *term_not(term_store *store, const term *a) {
  return a->op == OP_NOT ? a->at[0] : term_unary(store, OP_NOT, &bool_sort, a);
}

const term *term_fold(term_store *store, operation op, const sort *s, terms arguments) {
  if (arguments.len == 1)
    return arguments.at[0];
  if (!arguments.len)
    return s == &bool_sort ? term_bool(store, op == OP_AND) : term_integer(store, op == OP_MUL, s);
  return term_make(store, (term){.op = op, .sort = s, .len = arguments.len, .at = arguments.at});
}

const term *term_quantified(term_store *store, operation op, terms bound, const term *body) {
  if (!bound.len)
    return body;
  arena *scratch = arena_open(store->mem);
  terms all = {0};
  APPEND(scratch, all, bound);
  PUSH(scratch, all, body);
  const term *t =
      term_make(store, (term){.op = op, .sort = &bool_sort, .len = all.len, .at = all.at});
  arena_close(scratch);
  return t;
}

const term *term_to_real(term_store *store, const term *a) {
  if (a->sort == &real_sort)
    return a;
  if (a->op == OP_NUMBER)
    return term_number(store, a->value, &real_sort);
  if (a->op == OP_SUB && a->len == 1 && a->at[0]->op == OP_NUMBER)
    return term_unary(store, OP_SUB, &real_sort, term_to_real(store, a->at[0]));
  return term_unary(store, OP_TO_REAL, &real_sort, a);
}

static const term *rebuild(arena *scratch, term_store *store, const term *t, table *images) {
  work(scratch, 3);
  const term *known = t->contents & HAS_VARIABLE ? map_get(images, id_of(t)) : t;
  if (known || t->op == OP_VARIABLE)
    return known ? known : t;
  const term **arguments = NEW_ARRAY(scratch, const term *, t->len);
  for (size_t i = 0; i < t->len; i++) {
    if (term_is_binder(t) && i + 1 < t->len)
      map_put(scratch, images, id_of(t->at[i]),
              term_variable(store, t->at[i]->name, t->at[i]->sort));
    arguments[i] = rebuild(scratch, store, t->at[i], images);
  }
  term pattern = *t;
  pattern.at = arguments;
  const term *image = term_make(store, pattern);
  map_put(scratch, images, id_of(t), image);
  return image;
}

const term *term_substitute(arena *scratch, term_store *store, const term *t, terms from,
                            terms to) {
  table images = {0};
  for (size_t i = 0; i < from.len; i++)
    map_put(scratch, &images, id_of(from.at[i]), to.at[i]);
  return rebuild(scratch, store, t, &images);
}

/* Our own helpers have none of the script's functions in them. */
static const declaration *mapped_function(arena *scratch, term_store *store, const declaration *f,
                                          term_image *image, void *data, table *done) {
  const declaration *known = f->group.len ? f : map_get(done, id_of(f));
  if (known)
    return known;
  terms parts = {0};
  term_dependencies(scratch, f->unfolding, &(table){0}, &parts);
  bool changes = false;
  FOR_EACH (part, parts)
    changes = changes || ((*part)->op == OP_APPLY && image(data, *part) != *part);
  declaration *copy = changes ? arena_copy(store->mem, f, sizeof *f) : NULL;
  map_put(scratch, done, id_of(f), copy ? copy : f);
  if (!copy)
    return f;
  copy->contents |= HAS_RELATION | HAS_FUNCTION; /* the images may bring any */
  /* The term in hand may be a part of the definition, so the copy gets variables of its own. */
  size_t arity = f->parameters.len;
  copy->parameters =
      (terms){.at = NEW_ARRAY(store->mem, const term *, arity), .len = arity, .cap = arity};
  for (size_t i = 0; i < arity; i++) {
    const term *v = f->parameters.at[i];
    copy->parameters.at[i] = term_variable(store, v->name, v->sort);
  }
  const term *renewed =
      term_substitute(scratch, store, f->unfolding, f->parameters, copy->parameters);
  copy->unfolding = term_map(scratch, store, renewed, image, data, done);
  if (f->ends_where) {
    renewed = term_substitute(scratch, store, f->ends_where, f->parameters, copy->parameters);
    copy->ends_where = term_map(scratch, store, renewed, image, data, done);
  }
  return copy;
}

const term *term_map(arena *scratch, term_store *store, const term *t, term_image *image,
                     void *data, table *done) {
  work(scratch, 3);
  const term *result = map_get(done, id_of(t));
  if (result)
    return result;
  const term **arguments = NEW_ARRAY(scratch, const term *, t->len);
  for (size_t i = 0; i < t->len; i++)
    arguments[i] = term_map(scratch, store, t->at[i], image, data, done);
  term pattern = *t;
  pattern.at = arguments;
  if (image && term_applies(t, DECLARED_RECURSIVE))
    pattern.declaration = mapped_function(scratch, store, t->declaration, image, data, done);
  bool unique = t->op == OP_VARIABLE || (t->op == OP_APPLY && t->declaration->body);
  result = unique ? t : term_make(store, pattern);
  result = image ? image(data, result) : result;
  map_put(scratch, done, id_of(t), result);
  return result;
}

void term_free_variables(arena *mem, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (!(t->contents & HAS_VARIABLE) || !set_add(mem, seen, id_of(t)))
    return;
  if (t->op == OP_VARIABLE)
    PUSH(mem, *found, t);
  for (size_t i = 0; i < t->len; i++) {
    if (term_is_binder(t) && i + 1 < t->len)
      set_add(mem, seen, id_of(t->at[i]));
    else
      term_free_variables(mem, t->at[i], seen, found);
  }
}

bool term_has_any(arena *mem, const term *t, terms wanted) {
  terms open = {0};
  term_free_variables(mem, t, &(table){0}, &open);
  FOR_EACH (v, open)
    if (terms_find(wanted, *v) != NONE)
      return true;
  return false;
}

bool term_has_only(arena *mem, const term *t, terms allowed) {
  terms open = {0};
  term_free_variables(mem, t, &(table){0}, &open);
  FOR_EACH (v, open)
    if (terms_find(allowed, *v) == NONE)
      return false;
  return true;
}

void term_subterms(arena *mem, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(t)))
    return;
  FOR_EACH (argument, *t)
    term_subterms(mem, *argument, seen, found);
  PUSH(mem, *found, t);
}

void term_outer_parts(arena *mem, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(t)))
    return;
  for (size_t i = 0; !term_is_binder(t) && i < t->len; i++)
    term_outer_parts(mem, t->at[i], seen, found);
  PUSH(mem, *found, t);
}

void term_dependencies(arena *mem, const term *t, table *seen, terms *found) {
  size_t next = found->len;
  for (term_subterms(mem, t, seen, found); next < found->len; next++)
    if (term_applies(found->at[next], DECLARED_RECURSIVE))
      term_subterms(mem, found->at[next]->declaration->unfolding, seen, found);
}

static void add_conjuncts(arena *mem, term_store *store, const term *t, table *seen, terms *found) {
  work(mem, 2);
  if (t->op == OP_TRUE || !set_add(mem, seen, id_of(t)))
    return;
  if (t->op == OP_AND)
    FOR_EACH (part, *t)
      add_conjuncts(mem, store, *part, seen, found);
  else if (t->op == OP_NOT && t->at[0]->op == OP_OR)
    FOR_EACH (part, *t->at[0])
      add_conjuncts(mem, store, term_not(store, *part), seen, found);
  else
    PUSH(mem, *found, t);
}

void term_conjuncts(arena *mem, term_store *store, const term *t, terms *found) {
  add_conjuncts(mem, store, t, &(table){0}, found);
}

size_t terms_find(terms all, const term *t) {
  for (size_t i = 0; i < all.len; i++)
    if (all.at[i] == t)
      return i;
  return NONE;
}

terms term_arguments(arena *mem, const term *t) {
  terms arguments = {0};
  APPEND(mem, arguments, *t);
  return arguments;
}

terms term_bound_variables(arena *mem, const term *binder) {
  terms bound = term_arguments(mem, binder);
  bound.len--;
  return bound;
}

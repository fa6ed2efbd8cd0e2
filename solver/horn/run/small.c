#include "solver/horn/run/small.h"

enum {
  WIDEST = 20,      /* magnitude of a cell */
  INNER_LAST = 11,  /* the last cell of an array of arrays, and of those inside it */
  MOST_BOUND = 2,   /* variables of a quantifier that is settled */
  RECURSION = 3,    /* depth of a recursive value */
  ODDS_OF_RARE = 8, /* of a negative integer, and of equal arrays */
};

static slong between(slong least, slong most, uint64_t *seed) {
  return least + (slong)random_below(seed, (size_t)(most - least + 1));
}

small_style small_style_random(slong largest, uint64_t *seed) {
  small_style style = {
      .kind = CELLS_SIGNED, .largest = largest, .lowest = between(-WIDEST, WIDEST / 2, seed)};
  if (random_below(seed, 4))
    style.kind = (cell_kind)random_below(seed, CELLS_KINDS);
  if (!random_below(seed, ODDS_OF_RARE))
    style.shared_seed = *seed;
  return style;
}

typedef struct {
  term_store *store;
  small_style style;
  uint64_t *seed;
  size_t arrays_around;
  slong latest; /* of the ascending cells */
} drawing;

static slong drawn_integer(drawing *d) {
  if (!d->arrays_around)
    return random_below(d->seed, ODDS_OF_RARE) ? between(0, d->style.largest, d->seed)
                                               : between(-d->style.largest / 2, -1, d->seed);
  switch (d->style.kind) {
  case CELLS_CLOSE:
    return between(-3, 3, d->seed);
  case CELLS_FEW:
    return between(0, 2, d->seed);
  case CELLS_POSITIVE:
    return between(1, WIDEST, d->seed);
  case CELLS_ASCENDING:
    return d->latest += between(d->style.shared_seed ? 1 : 0, 3, d->seed);
  default:
    return between(-WIDEST, WIDEST, d->seed);
  }
}

static value drawn(drawing *d, const sort *s);

static value drawn_array(const drawing *outer, const sort *s) {
  arena *mem = outer->store->mem;
  const sort *cell = s->arguments.at[1];
  drawing d = *outer;
  uint64_t shared = d.style.shared_seed;
  d.seed = shared && !d.arrays_around ? &shared : d.seed;
  d.latest = d.style.lowest + between(0, 3, d.seed);
  slong last = d.arrays_around++ || cell->kind == SORT_ARRAY ? INNER_LAST : SMALL_LAST_CELL;
  value array = value_constant_array(mem, s, drawn(&d, cell));
  if (s->arguments.at[0] != &int_sort || d.arrays_around > MOST_BOUND)
    return array;
  value_list cells = {0};
  for (slong k = SMALL_FIRST_CELL; k <= last; k++)
    PUSH(mem, cells, drawn(&d, cell));
  for (size_t i = cells.len; i-- > 0;) /* the latest stores are the quickest to read */
    array = value_store(mem, array, value_of_number(rational_of(SMALL_FIRST_CELL + (slong)i)),
                        cells.at[i]);
  return array;
}

static value drawn(drawing *d, const sort *s) {
  arena *mem = d->store->mem;
  work(mem, 4);
  if (sort_is_numeric(s) || sort_is_word(s))
    return value_of_code(mem, s, rational_of(drawn_integer(d)));
  if (s->kind == SORT_ARRAY)
    return drawn_array(d, s);
  if (!sort_is_datatype(s) || sort_is_recursive(mem, s))
    return value_random(mem, s, RECURSION, d->seed);
  size_t c = random_below(d->seed, s->declaration->constructors.len);
  value_list fields = {0};
  for (size_t i = 0; i < s->declaration->constructors.at[c]->domain.len; i++)
    PUSH(mem, fields, drawn(d, field_sort(d->store, s, c, i)));
  return value_construct(mem, c, fields.at, fields.len);
}

value small_value(arena *mem, const sort *s, small_style style, uint64_t *seed) {
  drawing d = {.store = &(term_store){.mem = mem}, .style = style};
  d.seed = seed;
  return drawn(&d, s);
}

/* Whether some values of the variables from `place` on decide the quantifier. */
static bool has_witness(evaluator *e, const term *quantifier, size_t place) {
  if (place + 1 == quantifier->len)
    return value_is(evaluate(e, LAST(*quantifier)), quantifier->op == OP_EXISTS);
  bool found = false;
  for (slong k = SMALL_FIRST_CELL; !found && k <= SMALL_LAST_CELL; k++) {
    arena *scratch = arena_open(e->mem);
    assignment wider = *e->assignment;
    wider.leaves = table_copy(scratch, &wider.leaves);
    assignment_set(scratch, &wider, quantifier->at[place], value_of_number(rational_of(k)));
    evaluator inner = {
        .mem = scratch, .assignment = &wider, .settle = e->settle, .deepest = e->deepest};
    found = has_witness(&inner, quantifier, place + 1);
    arena_close(scratch);
  }
  return found;
}

value small_settle(evaluator *e, const term *quantifier) {
  bool is_small = quantifier->len <= MOST_BOUND + 1 && !e->outer;
  for (size_t i = 0; i + 1 < quantifier->len; i++)
    is_small &= quantifier->at[i]->sort == &int_sort;
  return is_small ? value_of_bool(has_witness(e, quantifier, 0) == (quantifier->op == OP_EXISTS))
                  : (value){0};
}

#include "solver/theory/words/signs.h"

#include "parser/bitvector.h"

/* Words are grouped twice: with their copies, and with all that they are added to or multiplied by.
 * The wider group decides where the narrower has no vote. */
enum { COPIES, RING, GROUPINGS };

typedef struct {
  size_t leader[GROUPINGS];
  long votes[GROUPINGS];
} member;

struct word_signs {
  arena *mem;
  table places;
  VECTOR(member) members;
  long total;
};

static size_t member_for(word_signs *s, uint64_t key) {
  size_t place = index_get(&s->places, key);
  if (place == NONE) {
    index_put(s->mem, &s->places, key, place = s->members.len);
    PUSH(s->mem, s->members, (member){{place, place}, {0}});
  }
  return place;
}

static size_t leader_of(word_signs *s, size_t i, int grouping) {
  for (member *all = s->members.at; all[i].leader[grouping] != i; i = all[i].leader[grouping])
    all[i].leader[grouping] = all[all[i].leader[grouping]].leader[grouping];
  return i;
}

static void unite(word_signs *s, uint64_t a, uint64_t b, int from) {
  size_t i = member_for(s, a), j = member_for(s, b);
  for (int grouping = from; grouping < GROUPINGS; grouping++) {
    size_t x = leader_of(s, i, grouping), y = leader_of(s, j, grouping);
    s->members.at[x].leader[grouping] = y;
    s->members.at[y].votes[grouping] += x == y ? 0 : s->members.at[x].votes[grouping];
  }
}

static void vote(word_signs *s, const term *t, bool is_signed) {
  size_t i = member_for(s, id_of(t));
  for (int grouping = 0; t->op != OP_NUMBER && grouping < GROUPINGS; grouping++)
    s->members.at[leader_of(s, i, grouping)].votes[grouping] += is_signed ? 1 : -1;
  s->total += is_signed ? 1 : -1;
}

static uint64_t parameter_key(const declaration *d, size_t place) {
  return hash_mix(id_of(d), place) | 1;
}

static void count_operation(word_signs *s, const term *t) {
  word_operation kind = t->word.kind;
  bool is_signed = kind == WORD_SDIV || kind == WORD_SREM || kind == WORD_ASHR ||
                   kind == WORD_SLT || kind == WORD_SLE || kind == WORD_SIGN_EXTEND;
  bool ring = word_is_ring_operation(kind) || kind == WORD_NEG || kind == WORD_SHL;
  FOR_EACH (argument, *t) {
    if ((*argument)->op == OP_NUMBER || !sort_is_word((*argument)->sort))
      continue;
    if (ring)
      unite(s, id_of(t), id_of(*argument), RING);
    else if (kind != WORD_EXTRACT && kind != WORD_CONCAT)
      vote(s, *argument, is_signed);
  }
}

static void count(word_signs *s, const term *t) {
  bool is_signed;
  const term *word = word_under_int(t, &is_signed);
  for (int i = 0; word && is_signed && i < 3; i++) /* outvotes its own bv2nat */
    vote(s, word, true);
  if (t->op == OP_BITVECTOR)
    count_operation(s, t);
  for (size_t i = 0; i < t->len; i++) {
    if (!sort_is_word(t->at[i]->sort) || t->at[i]->op == OP_NUMBER)
      continue;
    if (t->op == OP_APPLY)
      unite(s, parameter_key(t->declaration, i), id_of(t->at[i]), COPIES);
    else if (t->op == OP_ITE || t->op == OP_EQUAL)
      unite(s, id_of(t), id_of(t->at[i]), COPIES);
  }
}

const word_signs *word_signs_of(arena *mem, terms assertions) {
  word_signs *s = NEW(mem, word_signs);
  s->mem = mem;
  arena *scratch = arena_open(mem);
  table seen = {0};
  terms all = {0};
  FOR_EACH (t, assertions)
    if ((*t)->contents & HAS_WORD)
      term_subterms(scratch, *t, &seen, &all);
  FOR_EACH (t, all)
    count(s, *t);
  arena_close(scratch);
  for (size_t i = 0; i < s->members.len; i++)
    for (int grouping = 0; grouping < GROUPINGS; grouping++)
      s->members.at[i].leader[grouping] = leader_of(s, i, grouping);
  return s;
}

/* A word that nothing observes is signed, so that small negative sums stay small. */
static bool is_signed_by_key(const word_signs *s, uint64_t key) {
  size_t place = s ? index_get(&s->places, key) : NONE;
  for (int grouping = 0; place != NONE && grouping < GROUPINGS; grouping++) {
    long votes = s->members.at[s->members.at[place].leader[grouping]].votes[grouping];
    if (votes)
      return votes > 0;
  }
  return place != NONE || !s || s->total >= 0;
}

bool word_is_signed(const word_signs *signs, const term *t) {
  return is_signed_by_key(signs, t->len ? 0 : id_of(t));
}

bool parameter_is_signed(const word_signs *signs, const declaration *d, size_t place) {
  return is_signed_by_key(signs, parameter_key(d, place));
}

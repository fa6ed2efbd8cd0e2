#include "lirr/linear/activity_heap.h"

static bool is_better(const ranking *r, size_t a, size_t b) {
  return r->items.at[a].score > r->items.at[b].score;
}

static void put(ranking *r, size_t place, size_t item) {
  r->heap.at[place] = item;
  r->items.at[item].place = place;
}

static void sift_up(ranking *r, size_t place, size_t item) {
  for (; place && is_better(r, item, r->heap.at[(place - 1) / 2]); place = (place - 1) / 2)
    put(r, place, r->heap.at[(place - 1) / 2]);
  put(r, place, item);
}

void ranking_extend(arena *mem, ranking *r) {
  if (!r->items.len)
    r->increment = 1;
  PUSH(mem, r->items, (ranked){0, NONE});
}

void ranking_insert(arena *mem, ranking *r, size_t item) {
  if (r->items.at[item].place != NONE)
    return;
  PUSH(mem, r->heap, item);
  sift_up(r, r->heap.len - 1, item);
}

size_t ranking_take(ranking *r) {
  if (!r->heap.len)
    return NONE;
  size_t best = r->heap.at[0], moved = r->heap.at[--r->heap.len], place = 0;
  for (size_t child; (child = 2 * place + 1) < r->heap.len; place = child) {
    child += child + 1 < r->heap.len && is_better(r, r->heap.at[child + 1], r->heap.at[child]);
    if (!is_better(r, r->heap.at[child], moved))
      break;
    put(r, place, r->heap.at[child]);
  }
  put(r, place, moved);
  r->items.at[best].place = NONE;
  return best;
}

void ranking_bump(ranking *r, size_t item) {
  r->items.at[item].score += r->increment;
  if (r->items.at[item].place != NONE)
    sift_up(r, r->items.at[item].place, item);
}

void ranking_decay(ranking *r) {
  const double limit = 1e100;
  r->increment /= 0.95;
  if (r->increment < limit)
    return;
  FOR_EACH (item, r->items)
    item->score /= limit;
  r->increment /= limit;
}

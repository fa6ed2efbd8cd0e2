#include "lirr/sat/activity_heap.h"

static bool is_better(const activity_heap *h, size_t a, size_t b) {
  return h->items.at[a].score > h->items.at[b].score;
}

static void put(activity_heap *h, size_t place, size_t item) {
  h->heap.at[place] = item;
  h->items.at[item].place = place;
}

static void sift_up(activity_heap *h, size_t place, size_t item) {
  for (; place && is_better(h, item, h->heap.at[(place - 1) / 2]); place = (place - 1) / 2)
    put(h, place, h->heap.at[(place - 1) / 2]);
  put(h, place, item);
}

void activity_heap_extend(arena *mem, activity_heap *h) {
  if (!h->items.len)
    h->increment = 1;
  PUSH_MOVING(mem, h->items, (activity){0, NONE});
}

void activity_heap_insert(arena *mem, activity_heap *h, size_t item) {
  if (h->items.at[item].place != NONE)
    return;
  PUSH_MOVING(mem, h->heap, item);
  sift_up(h, h->heap.len - 1, item);
}

size_t activity_heap_take(activity_heap *h) {
  if (!h->heap.len)
    return NONE;
  size_t best = h->heap.at[0], moved = h->heap.at[--h->heap.len], place = 0;
  for (size_t child; (child = 2 * place + 1) < h->heap.len; place = child) {
    child += child + 1 < h->heap.len && is_better(h, h->heap.at[child + 1], h->heap.at[child]);
    if (!is_better(h, h->heap.at[child], moved))
      break;
    put(h, place, h->heap.at[child]);
  }
  put(h, place, moved);
  h->items.at[best].place = NONE;
  return best;
}

void activity_heap_empty(activity_heap *h) {
  for (; h->heap.len; h->heap.len--)
    h->items.at[LAST(h->heap)].place = NONE;
}

void activity_heap_bump(activity_heap *h, size_t item) {
  h->items.at[item].score += h->increment;
  if (h->items.at[item].place != NONE)
    sift_up(h, h->items.at[item].place, item);
}

void activity_heap_decay(activity_heap *h) {
  const double limit = 1e100;
  h->increment /= 0.95;
  if (h->increment < limit)
    return;
  FOR_EACH (item, h->items)
    item->score /= limit;
  h->increment /= limit;
}

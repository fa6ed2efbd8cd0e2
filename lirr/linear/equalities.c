#include "lirr/linear/equalities.h"

void equalities_extend(equalities *e, size_t count) {
  for (node n = (node)e->members.len; n < count; n++)
    PUSH_MOVING(e->mem, e->members,
                (member){.root = n,
                         .next = n,
                         .parent = NO_NODE,
                         .size = 1,
                         .anchor = n == ZERO_NODE ? n : NO_NODE,
                         .linked = n == ZERO_NODE});
}

static void move_class(equalities *e, node first, node root, slong shift) {
  member *m = e->members.at;
  node n = first;
  do {
    m[n].root = root;
    m[n].offset += shift;
  } while ((n = m[n].next) != first);
  e->mem->budget->spent += m[first].size;
}

/* Joins two rings, or parts them again. */
static void splice(member *a, member *b) {
  node next = a->next;
  a->next = b->next;
  b->next = next;
}

static halves reversed(halves h) { return (halves){h.upper, h.lower}; }

/* Makes `n` the root of its proof tree, by reversing the edges on its path to the old root, and
 * then hangs it below `parent`. */
static void hang(equalities *e, node n, node parent, halves reason) {
  while (n != NO_NODE) {
    member old = e->members.at[n];
    e->members.at[n].parent = parent;
    e->members.at[n].reason = reason;
    parent = n;
    reason = reversed(old.reason);
    n = old.parent;
  }
}

moved_members equalities_merge(equalities *e, node a, node b, slong gap, halves reason) {
  member *m = e->members.at;
  node absorbed = m[a].root, root = m[b].root;
  assert(absorbed != root);
  if (absorbed == ZERO_NODE || (root != ZERO_NODE && m[absorbed].size > m[root].size))
    return equalities_merge(e, b, a, -gap, reversed(reason));
  PUSH_MOVING(e->mem, e->trail, (class_change){a, b, absorbed});
  moved_members moved = {m[absorbed].next, absorbed};
  move_class(e, absorbed, root, gap - equalities_gap(e, a, b));
  splice(&m[absorbed], &m[root]);
  hang(e, a, b, reason);
  m[root].size += m[absorbed].size;
  if (m[root].anchor == NO_NODE)
    m[root].anchor = m[absorbed].anchor;
  return moved;
}

void equalities_link(equalities *e, node a) {
  PUSH_MOVING(e->mem, e->trail, (class_change){a, NO_NODE, NO_NODE});
  e->members.at[a].linked = true;
  if (equalities_anchor(e, a) == NO_NODE)
    e->members.at[e->members.at[a].root].anchor = a;
}

static void cite(equalities *e, halves edge, bool exactly, literals *reasons) {
  PUSH(e->mem, *reasons, edge.lower);
  if (exactly && edge.upper != edge.lower)
    PUSH(e->mem, *reasons, edge.upper);
}

void equalities_explain(equalities *e, node a, node b, bool exactly, literals *reasons) {
  member *m = e->members.at;
  assert(equalities_join(e, a, b));
  for (node n = a; n != NO_NODE; n = m[n].parent)
    m[n].on_path = true;
  for (; !m[b].on_path; b = m[b].parent)
    cite(e, reversed(m[b].reason), exactly, reasons);
  for (node n = a; n != b; n = m[n].parent)
    cite(e, m[n].reason, exactly, reasons);
  for (node n = a; n != NO_NODE; n = m[n].parent)
    m[n].on_path = false;
}

static void undo(equalities *e, class_change c) {
  member *m = e->members.at, *root = &m[m[c.a].root];
  if (root->anchor == (c.b == NO_NODE ? c.a : m[c.absorbed].anchor))
    root->anchor = NO_NODE;
  if (c.b == NO_NODE) {
    m[c.a].linked = false;
    return;
  }
  m[m[c.a].parent == c.b ? c.a : c.b].parent = NO_NODE;
  root->size -= m[c.absorbed].size;
  splice(&m[c.absorbed], root);
  move_class(e, c.absorbed, c.absorbed, -m[c.absorbed].offset);
}

void equalities_restore(equalities *e, size_t mark) {
  while (e->trail.len > mark)
    undo(e, e->trail.at[--e->trail.len]);
}

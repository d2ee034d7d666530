#include "bounds/branch_and_price/flow/spanning_tree.h"

#include <utility>

#include "support/numbers.h"

namespace waystop {

SpanningTree::SpanningTree(std::vector<Arc> arcs)
    : arcs_(std::move(arcs)), links_(arcs_.size() + 1), potential_(arcs_.size() + 1) {
  for (int node = 0; node < length(arcs_); ++node) attach(node, arcs_[node].head);
}

void SpanningTree::attach(int node, int parent) {
  Links& links = links_[node];
  links.parent = parent;
  links.previous = -1;
  links.next = std::exchange(links_[parent].first_child, node);
  if (links.next >= 0) links_[links.next].previous = node;
}

void SpanningTree::detach(int node) {
  const Links& links = links_[node];
  if (links.next >= 0) links_[links.next].previous = links.previous;
  (links.previous >= 0 ? links_[links.previous].next : links_[links.parent].first_child) =
      links.next;
}

void SpanningTree::reprice() {
  for (int child = links_.back().first_child; child >= 0; child = links_[child].next) {
    reprice_below(child);
  }
}

void SpanningTree::reprice_below(int top) {
  for (int node = top;;) {
    const Arc& arc = arcs_[node];
    Links& links = links_[node];
    potential_[node] = potential_[links.parent] + (arc.tail == node ? arc.cost : -arc.cost);
    links.depth = links_[links.parent].depth + 1;
    if (links.first_child >= 0) {
      node = links.first_child;
      continue;
    }
    while (node != top && links_[node].next < 0) node = links_[node].parent;
    if (node == top) return;
    node = links_[node].next;
  }
}

int SpanningTree::common_ancestor(int a, int b) const {
  while (a != b) {
    int& deeper = links_[a].depth > links_[b].depth ? a : b;
    deeper = links_[deeper].parent;
  }
  return a;
}

int SpanningTree::room(int node, bool upwards) const {
  const Arc& arc = arcs_[node];
  return (arc.tail == node) == upwards ? arc.capacity - arc.flow : arc.flow;
}

void SpanningTree::send(int node, int top, int amount_upwards) {
  for (; node != top; node = links_[node].parent) {
    arcs_[node].flow += arcs_[node].tail == node ? amount_upwards : -amount_upwards;
  }
}

// Hangs `node` from `parent` by `arc`, and turns over the path from `node` up to `cut`.
SpanningTree::Arc SpanningTree::rehang(int node, int parent, Arc arc, int cut) {
  const int top = node;
  while (parent != cut) {
    const int above = links_[node].parent;
    detach(node);
    attach(node, parent);
    std::swap(arc, arcs_[node]);
    parent = std::exchange(node, above);
  }
  reprice_below(top);
  return arc;
}

SpanningTree::Arc SpanningTree::pivot(Arc entering) {
  const bool along = entering.flow == 0;
  const int from = along ? entering.tail : entering.head;
  const int to = along ? entering.head : entering.tail;
  const int top = common_ancestor(from, to);
  // Of the arcs that block, the last one met from `top` in the direction of flow must leave.
  int amount = entering.capacity;
  int cut = -1;
  bool cut_above_from = false;
  for (int node = from; node != top; node = links_[node].parent) {
    if (room(node, false) >= amount) continue;
    amount = room(node, false);
    cut = node;
    cut_above_from = true;
  }
  for (int node = to; node != top; node = links_[node].parent) {
    if (room(node, true) > amount) continue;
    amount = room(node, true);
    cut = node;
    cut_above_from = false;
  }
  if (amount > 0) {
    entering.flow += along ? amount : -amount;
    send(from, top, -amount);
    send(to, top, amount);
  }
  if (cut < 0) return entering;
  return cut_above_from ? rehang(from, to, entering, cut) : rehang(to, from, entering, cut);
}

}  // namespace waystop

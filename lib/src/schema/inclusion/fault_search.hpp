// The search for a smallest document with a fault; dtd_inclusion.cpp has an example.
//
// An *item* is a tree, or a sequence of children that leads to a state of the product. It has a
// cost, and a Summary of the faults, IDs and references in it. Invariant: when an item leaves the
// queue, each cheaper tree or sequence is covered by a settled item, that is by one for the same
// label or state that costs no more and serves wherever it does. This is Knuth's "A Generalization
// of Dijkstra's Algorithm". So the first valid tree at the root that has a fault is a smallest
// witness, and if there is none, the inclusion holds.
#pragma once

#include <queue>

#include "core/sizes.hpp"
#include "schema/inclusion/attribute_changes.hpp"
#include "schema/inclusion/content_product.hpp"

namespace hedgerow::xml {

/// Among documents with as many nodes, those with fewer attributes win.
inline constexpr std::uint64_t kNodeCost = 1 << 20;

class FaultSearch {
 public:
  static constexpr Id kEveryElement = kNone - 1;

  /// In the element `in_content`, children that the new DTD does not allow are a fault too. It may
  /// be kNone or kEveryElement.
  FaultSearch(const ContentProduct& product, const Declarations& dtd,
              const AttributeChoices& choices, const ReferenceCounter& counter, Id in_content,
              Budget& budget)
      : product_(product),
        dtd_(dtd),
        choices_(choices),
        counter_(counter),
        budget_(budget),
        in_content_(in_content),
        first_tree_(count(product.states)),
        offered_(first_tree_ + product.space + 1),
        settled_(offered_.size()) {
    offer({first_tree_ + kText, {}, kNodeCost});
    offer({first_tree_ + product.space, {}, kNodeCost + kNodeCost / 2});
    for (const Id start : product.starts) {
      if (start != kNone) offer({start, {}, 0});
    }
    for (; !queue_.empty(); budget.tick(8)) {
      const auto [cost, node, item] = queue_.top();
      queue_.pop();
      if (cost == items_[item].cost && !is_covered(items_[item], settled_[node])) settle(item);
    }
  }

  [[nodiscard]] bool is_productive(Id label) const {
    return !settled_[first_tree_ + label].empty();
  }

  /// The cheapest tree at `root` with so many parts of a fault and no dangling reference, or kNone.
  [[nodiscard]] Id best(Id root, Id fault_parts) const {
    for (const Id item : settled_[first_tree_ + root]) {
      if (items_[item].summary.fault_parts >= fault_parts && items_[item].summary.is_valid())
        return item;
    }
    return kNone;
  }
  [[nodiscard]] std::uint64_t cost(Id item) const { return items_[item].cost; }

  [[nodiscard]] Sample sample(Id top) const {
    Sample nodes;
    std::vector<std::pair<Id, Id>> todo{{top, 0}};
    while (!todo.empty()) {
      const auto [item, depth] = todo.back();
      todo.pop_back();
      const Id label = items_[item].node - first_tree_;
      if (label == kText || label == product_.space) {
        nodes.push_back({label == kText ? SampleNode::Type::Text : SampleNode::Type::Space, depth});
        continue;
      }
      const AttributeChoice& choice = choices_.cheapest[label][items_[item].last];
      nodes.push_back({SampleNode::Type::Element, depth, std::string(dtd_.labels[label]),
                       choice.attributes, choice.withheld});
      for (Id rest = items_[item].rest; items_[rest].rest != kNone; rest = items_[rest].rest)
        todo.emplace_back(items_[rest].last, depth + 1);
    }
    return nodes;
  }

 private:
  // A sequence is a shorter one and a last tree; a tree is a sequence and a choice of attributes.
  struct Item {
    Id node;
    Summary summary;
    std::uint64_t cost;
    Id rest = kNone;
    Id last = kNone;
  };
  // The cost, the node and the item.
  using Entry = std::tuple<std::uint64_t, Id, Id>;

  [[nodiscard]] bool is_covered(const Item& item, const std::vector<Id>& others) const {
    budget_.tick(others.size());
    return std::any_of(others.begin(), others.end(), [&](Id other) {
      return items_[other].cost <= item.cost && items_[other].summary.covers(item.summary);
    });
  }

  void offer(Item item) {
    item.cost = std::min(item.cost, kHuge / 4);
    std::vector<Id>& known = offered_[item.node];
    if (is_covered(item, known)) return;
    const auto same = std::find_if(known.begin(), known.end(),
                                   [&](Id other) { return items_[other].summary == item.summary; });
    const Id id = same == known.end() ? count(items_) : *same;
    if (id == items_.size()) {
      known.push_back(id);
      items_.push_back(item);
    } else {
      items_[id] = item;
    }
    queue_.emplace(item.cost, item.node, id);
  }

  void extend(Id sequence, Id tree, Id to) {
    if (const auto summary = joined(items_[sequence].summary, items_[tree].summary, counter_))
      offer({to, *summary, cost(sequence) + cost(tree), sequence, tree});
  }

  void settle(Id item) {
    const Id node = items_[item].node;
    settled_[node].push_back(item);
    if (node >= first_tree_) {
      for (const auto& edge : product_.edges_with[node - first_tree_]) {
        for (const Id sequence : settled_[edge.from]) extend(sequence, item, edge.to);
      }
      return;
    }
    for (const auto& edge : product_.edges_from[node]) {
      for (const Id tree : settled_[first_tree_ + edge.label]) extend(item, tree, edge.to);
    }
    const ContentProduct::State state = product_.states[node];
    const std::vector<AttributeChoice>& cheapest = choices_.cheapest[state.element];
    for (Id choice = 0; state.old_accepts && choice < cheapest.size(); ++choice) {
      auto summary = joined(items_[item].summary, cheapest[choice].summary, counter_);
      if (!summary) continue;
      if (!state.new_accepts && (in_content_ == kEveryElement || in_content_ == state.element))
        summary->fault_parts = kFault;
      offer({first_tree_ + state.element, *summary, cost(item) + kNodeCost + cheapest[choice].cost,
             item, choice});
    }
  }

  const ContentProduct& product_;
  const Declarations& dtd_;
  const AttributeChoices& choices_;
  const ReferenceCounter& counter_;
  Budget& budget_;
  Id in_content_;
  Id first_tree_;
  std::vector<Item> items_;
  std::vector<std::vector<Id>> offered_;
  std::vector<std::vector<Id>> settled_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace hedgerow::xml

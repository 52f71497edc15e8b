// Inclusion of DTDs. An element's validity depends on its own children and attributes alone, so the
// two content automata of each element can be compared by themselves. What is left is to find a
// smallest old document that has a fault somewhere, and an ID wherever it has a reference. Trees
// and sequences of children are settled cheapest first, each with marks for what it contains.
#include <fmt/core.h>

#include <queue>

#include "core/sizes.hpp"
#include "xml/attribute_changes.hpp"
#include "xml/content_product.hpp"

namespace hedgerow {
namespace xml {
namespace {

// Marks are the halves of a fault, plus one of these. Having an ID settles every reference.
constexpr Id kHasReference = 4;
constexpr Id kHasIdentifier = 8;
constexpr Id kMarks = 12;

// Among documents with as many nodes, those with fewer attributes win.
constexpr std::uint64_t kNodeCost = 1 << 20;

Id joined(Id a, Id b) {
  return ((a | b) & kFault) + std::max(a & ~kFault, b & ~kFault);
}

class Search {
 public:
  Search(const ContentProduct& product, const Declarations& dtd, const Scenario& scenario,
         Budget& budget)
      : product_(product),
        dtd_(dtd),
        scenario_(scenario),
        first_tree_(count(product.states)),
        items_(std::size_t{first_tree_ + product.space + 1} * kMarks),
        settled_(first_tree_ + product.space + 1),
        costs_(dtd.labels.size()) {
    offer(first_tree_ + kText, 0, {kNodeCost});
    offer(first_tree_ + product.space, 0, {kNodeCost + kNodeCost / 2});
    for (Id label = 0; label < product.starts.size(); ++label) {
      if (product.starts[label] == kNone) continue;
      offer(product.starts[label], 0, {0});
      costs_[label].push_back(price(label, {}));
      for (const Variant& variant : scenario.variants[label])
        costs_[label].push_back(price(label, variant));
    }
    for (; !queue_.empty(); budget.tick(8)) {
      const auto [cost, item] = queue_.top();
      queue_.pop();
      if (cost == items_[item].cost) settle(item);
    }
  }

  [[nodiscard]] bool is_productive(Id label) const {
    return !settled_[first_tree_ + label].empty();
  }

  /// The cheapest tree at `root` with these halves and no dangling reference, or kNone.
  [[nodiscard]] Id best(Id root, Id halves) const {
    for (const Id item : settled_[first_tree_ + root]) {
      if ((item % kMarks & halves) == halves && (item % kMarks & kHasReference) == 0) return item;
    }
    return kNone;
  }
  [[nodiscard]] std::uint64_t cost(Id item) const { return items_[item].cost; }

  [[nodiscard]] Sample sample(Id top) const {
    if (cost(top) / kNodeCost > kLargestSample) {
      throw LimitReached(
          Limit::Size,
          "the smallest counterexample has over a million nodes, so it cannot be replayed");
    }
    Sample nodes;
    std::vector<std::pair<Id, Id>> todo{{top, 0}};
    while (!todo.empty()) {
      const auto [item, depth] = todo.back();
      todo.pop_back();
      const Id label = item / kMarks - first_tree_;
      if (label == kText || label == product_.space) {
        nodes.push_back({label == kText ? SampleNode::Type::Text : SampleNode::Type::Space, depth});
        continue;
      }
      const Id choice = items_[item].last;
      const Variant& variant = choice == 0 ? Variant() : scenario_.variants[label][choice - 1];
      nodes.push_back({SampleNode::Type::Element, depth, std::string(dtd_.labels[label]),
                       variant.attributes, variant.withheld});
      for (Id rest = items_[item].rest; items_[rest].rest != kNone; rest = items_[rest].rest)
        todo.emplace_back(items_[rest].last, depth + 1);
    }
    return nodes;
  }

 private:
  // A sequence is a shorter one and a last tree; a tree is a sequence and a choice of attributes.
  struct Item {
    std::uint64_t cost = kHuge;
    Id rest = kNone;
    Id last = kNone;
  };

  [[nodiscard]] std::pair<Id, std::uint64_t> price(Id label, const Variant& variant) const {
    Id marks = variant.halves;
    std::uint64_t cost = kNodeCost + (variant.halves == 0 ? 0 : 1);
    for (const AttributeDeclaration& attribute : dtd_.elements[label].attributes) {
      if (attribute.identifies() && attribute.name != variant.withheld)
        marks = joined(marks, kHasIdentifier);
      if (!must_be_given(dtd_, attribute) && !variant.attributes.contains(attribute.name)) continue;
      ++cost;
      if (attribute.refers()) marks = joined(marks, kHasReference);
    }
    return {marks, cost};
  }

  void offer(Id node, Id marks, Item item) {
    const Id id = node * kMarks + marks;
    item.cost = std::min(item.cost, kHuge / 4);
    if (item.cost >= items_[id].cost) return;
    items_[id] = item;
    queue_.emplace(item.cost, id);
  }

  void extend(Id sequence, Id tree, Id to) {
    offer(to, joined(sequence % kMarks, tree % kMarks),
          {cost(sequence) + cost(tree), sequence, tree});
  }

  void settle(Id item) {
    const Id node = item / kMarks;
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
    for (Id choice = 0; state.old_accepts && choice < costs_[state.element].size(); ++choice) {
      const auto [marks, extra] = costs_[state.element][choice];
      offer(first_tree_ + state.element,
            joined(item % kMarks, marks) | (state.new_accepts ? 0 : kFault),
            {cost(item) + extra, item, choice});
    }
  }

  const ContentProduct& product_;
  const Declarations& dtd_;
  const Scenario& scenario_;
  Id first_tree_;
  std::vector<Item> items_;
  std::vector<std::vector<Id>> settled_;
  std::vector<std::vector<std::pair<Id, std::uint64_t>>> costs_;
  std::priority_queue<std::pair<std::uint64_t, Id>, std::vector<std::pair<std::uint64_t, Id>>,
                      std::greater<>>
      queue_;
};

std::string content_difference(const Declarations& before, const Declarations& after, Id element,
                               const std::vector<Id>& children) {
  const std::string_view name = before.labels[element];
  if (after.declared(name) == kNone) return fmt::format("{}: the element is not declared", name);
  if (children.empty()) return fmt::format("{}: cannot be empty", name);
  std::string sequence;
  for (const Id child : children) {
    sequence.append(sequence.empty() ? "" : ", ")
        .append(child < before.labels.size() ? before.labels[child] : "white space");
  }
  return fmt::format("{}: cannot have the children ({})", name, sequence);
}

std::vector<std::string> differences(const Declarations& before, const Declarations& after,
                                     const ContentProduct& product, Id root,
                                     const std::vector<bool>& productive,
                                     const std::vector<const Scenario*>& scenarios) {
  std::vector<std::string> found;
  std::vector<std::string> in_attributes;
  for (const auto& [element, children] : product.survey(root, productive)) {
    if (children) found.push_back(content_difference(before, after, element, *children));
    for (const Scenario* scenario : scenarios) {
      for (const Variant& variant : scenario->variants[element]) {
        if (!variant.difference.empty()) in_attributes.push_back(variant.difference);
      }
    }
  }
  sort_unique(found);
  sort_unique(in_attributes);
  found.insert(found.end(), in_attributes.begin(), in_attributes.end());
  return found;
}

}  // namespace
}  // namespace xml

DocumentAnswer is_included(const Dtd& first, const Dtd& second, Budget& budget) {
  const xml::Declarations& before = first.declarations();
  const xml::Declarations& after = second.declarations();
  const Id root = before.declared(first.root());
  const bool same_root = first.root() == second.root();
  budget.begin("comparing the DTDs");
  const xml::ContentProduct product(before, root, after, budget);
  const std::vector<xml::Scenario> scenarios = xml::attribute_scenarios(before, after, budget);

  DocumentAnswer answer;
  std::uint64_t least = kHuge;
  std::vector<const xml::Scenario*> fruitful;
  std::vector<bool> productive(product.space + 1);
  for (const xml::Scenario& scenario : scenarios) {
    const xml::Search search(product, before, scenario, budget);
    const Id found = search.best(root, same_root ? xml::kFault : 0);
    if (found == kNone) continue;
    fruitful.push_back(&scenario);
    if (search.cost(found) >= least) continue;
    least = search.cost(found);
    xml::Sample sample = search.sample(found);
    xml::complete(sample, before, scenario.anchor);
    answer.witness = xml::to_xml(sample);
    for (Id label = 0; label < productive.size(); ++label)
      productive[label] = search.is_productive(label);
  }
  if (!answer.witness) return answer;

  const auto fault = xml::first_problem(*answer.witness, second, budget);
  if (!fault || xml::first_problem(*answer.witness, first, budget)) {
    throw LimitReached(
        Limit::Size,
        "no counterexample could be built that also meets the fixed or default values of IDREFs");
  }
  answer.yes = false;
  answer.node = fault->path.empty() ? "/" + first.root() : fault->path;
  answer.reason = fault->message;
  answer.differences = xml::differences(before, after, product, root, productive, fruitful);
  if (!same_root)
    answer.differences.insert(answer.differences.begin(), first.root() + ": is not the root");
  return answer;
}

DocumentAnswer are_equivalent(const Dtd& first, const Dtd& second, Budget& budget) {
  DocumentAnswer answer = is_included(first, second, budget);
  if (!answer) return answer;
  answer = is_included(second, first, budget);  // NOLINT(readability-suspicious-call-argument)
  answer.accepted_by_first = answer.yes;
  return answer;
}

}  // namespace hedgerow

// Inclusion of DTDs: is there a document that is valid under the old DTD and not under the new one?
//
// An element's validity depends on its own children and attributes alone. So the two content
// automata of each element can be run in step, by themselves (ContentProduct). A *fault* is a
// sequence of children, or a choice of attributes, that only the old DTD allows. But a fault counts
// only if some whole document has it, and that document needs IDs for its references too.
//
//     old: r (a | c)   a (b?)   b EMPTY   c (c)
//     new: r (a)       a (b)    b EMPTY
//
// Both "r has the child c" and "a has no child" are faults. The search builds trees of the old DTD
// from the leaves up, cheapest first. With one node it finds b, and a with a fault. With two it
// finds a(b), and r(a) with a fault, which is the witness. It finds no tree for c, which would be
// infinite, so the first fault is in no document.
//
// An *item* is a tree, or a sequence of children that leads to a state of the product. It has a
// cost, and a Summary of the faults, IDs and references in it. Invariant: when an item leaves the
// queue, each cheaper tree or sequence is covered by a settled item, that is by one for the same
// label or state that costs no more and serves wherever it does. This is Knuth's "A Generalization
// of Dijkstra's Algorithm". So the first valid tree at the root that has a fault is a smallest
// witness, and if there is none, the inclusion holds.
#include <fmt/core.h>

#include <queue>

#include "core/sizes.hpp"
#include "core/text.hpp"
#include "schema/inclusion/attribute_changes.hpp"
#include "schema/inclusion/caveats.hpp"
#include "schema/inclusion/content_product.hpp"

namespace hedgerow {
namespace xml {
namespace {

// Among documents with as many nodes, those with fewer attributes win.
constexpr std::uint64_t kNodeCost = 1 << 20;

class Search {
 public:
  /// With `in_content`, children that the new DTD does not allow are a fault too.
  Search(const ContentProduct& product, const Declarations& dtd, const AttributeChoices& choices,
         const ReferenceCounter& counter, bool in_content, Budget& budget)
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
      if (in_content_ && !state.new_accepts) summary->fault_parts = kFault;
      offer({first_tree_ + state.element, *summary, cost(item) + kNodeCost + cheapest[choice].cost,
             item, choice});
    }
  }

  const ContentProduct& product_;
  const Declarations& dtd_;
  const AttributeChoices& choices_;
  const ReferenceCounter& counter_;
  Budget& budget_;
  bool in_content_;
  Id first_tree_;
  std::vector<Item> items_;
  std::vector<std::vector<Id>> offered_;
  std::vector<std::vector<Id>> settled_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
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

class Comparison {
 public:
  Comparison(const Dtd& first, const Dtd& second, Budget& budget)
      : first_(first),
        second_(second),
        before_(first.declarations()),
        after_(second.declarations()),
        budget_(budget),
        root_(before_.declared(first.root())),
        same_root_(first.root() == second.root()),
        product_(before_, root_, after_, budget),
        changes_(before_, after_, budget) {}

  /// Nothing if the smallest candidate fails its replay.
  std::optional<DocumentAnswer> answer(const ReferenceCounter& counter) {
    DocumentAnswer answer;
    std::uint64_t least = kHuge;
    productive_.assign(product_.space + 1, false);
    in_attributes_.assign(before_.labels.size(), {});
    for (const FaultClass& fault_class : changes_.fault_classes()) {
      const AttributeChoices choices = changes_.choices_for(fault_class, counter);
      const bool is_first = fault_class.focus.empty();
      const Search search(product_, before_, choices, counter, is_first, budget_);
      if (is_first && search.best(root_, 0) == kNone) {
        answer.warnings.push_back(fmt::format("no document with the root {} is valid under {}",
                                              quote(first_.root()), before_.name));
        break;
      }
      const Id found = search.best(root_, same_root_ || !is_first ? kFault : 0);
      if (found == kNone) continue;
      remember(choices, search);
      if (search.cost(found) >= least) continue;
      least = search.cost(found);
      if (least / kNodeCost > kLargestSample) continue;
      Sample sample = search.sample(found);
      complete(sample, before_, fault_class.focus);
      answer.witness = to_xml(sample);
    }
    if (least != kHuge) return replayed(std::move(answer));
    for (std::string& warning : entity_warnings(before_, after_))
      answer.warnings.push_back(std::move(warning));
    return answer;
  }

 private:
  void remember(const AttributeChoices& choices, const Search& search) {
    for (Id label = 0; label < productive_.size(); ++label)
      productive_[label] = productive_[label] || search.is_productive(label);
    for (Id label = 0; label < in_attributes_.size(); ++label) {
      in_attributes_[label].insert(choices.differences[label].begin(),
                                   choices.differences[label].end());
    }
  }

  std::optional<DocumentAnswer> replayed(DocumentAnswer answer) {
    if (!answer.witness) {
      throw LimitReached(
          Limit::Size,
          "the smallest counterexample has over a million nodes, so it cannot be replayed");
    }
    const auto fault = first_problem(*answer.witness, second_, budget_);
    if (!fault || first_problem(*answer.witness, first_, budget_)) return std::nullopt;
    answer.yes = false;
    answer.node = fault->path.empty() ? "/" + first_.root() : fault->path;
    answer.reason = fault->message;
    answer.differences = differences();
    return answer;
  }

  [[nodiscard]] std::vector<std::string> differences() const {
    std::vector<std::string> found;
    std::set<std::string> in_attributes;
    for (const auto& [element, children] : product_.survey(root_, productive_)) {
      if (children) found.push_back(content_difference(before_, after_, element, *children));
      in_attributes.insert(in_attributes_[element].begin(), in_attributes_[element].end());
    }
    sort_unique(found);
    found.insert(found.end(), in_attributes.begin(), in_attributes.end());
    if (!same_root_) found.insert(found.begin(), first_.root() + ": is not the root");
    return found;
  }

  const Dtd& first_;
  const Dtd& second_;
  const Declarations& before_;
  const Declarations& after_;
  Budget& budget_;
  Id root_;
  bool same_root_;
  ContentProduct product_;
  AttributeChanges changes_;
  std::vector<bool> productive_;
  std::vector<std::set<std::string>> in_attributes_;
};

}  // namespace
}  // namespace xml

DocumentAnswer is_included(const Dtd& first, const Dtd& second, Budget& budget) {
  xml::require_no_errors(first.declarations());
  xml::require_no_errors(second.declarations());
  budget.begin("comparing the DTDs");
  xml::Comparison comparison(first, second, budget);
  // Letting one ID serve all defaults admits more documents, so it proves a yes. It is also quick,
  // since the sets of names that a document can need are exponentially many.
  std::optional<DocumentAnswer> answer = comparison.answer(xml::ReferenceCounter());
  if (!answer)
    answer = comparison.answer(xml::ReferenceCounter(default_references(first.declarations())));
  if (!answer) throw LimitReached(Limit::Size, "no counterexample could be built that replays");
  return std::move(*answer);
}

DocumentAnswer are_equivalent(const Dtd& first, const Dtd& second, Budget& budget) {
  DocumentAnswer answer = is_included(first, second, budget);
  if (!answer) return answer;
  const std::vector<std::string> warnings = std::move(answer.warnings);
  answer = is_included(second, first, budget);  // NOLINT(readability-suspicious-call-argument)
  if (answer) answer.warnings.insert(answer.warnings.begin(), warnings.begin(), warnings.end());
  answer.accepted_by_first = answer.yes;
  return answer;
}

}  // namespace hedgerow

#include "reference/vtam.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <optional>

#include "core/words.hpp"

namespace hedgerow::reference {
namespace {

Term bottom() {
  return {"⊥"};
}

std::size_t nodes_in(const Term& term) {
  return term.children.empty() ? 1 : 1 + nodes_in(term.children[0]) + nodes_in(term.children[1]);
}

bool same_shape(const Term& a, const Term& b) {
  return std::equal(a.children.begin(), a.children.end(), b.children.begin(), b.children.end(),
                    same_shape);
}

// The memory after `rule`, if it applies to children with the memories `y1` and `y2`.
std::optional<Term> apply(const Vtam::Parts& parts, const Vtam::Rule& rule, const Term& y1,
                          const Term& y2) {
  const auto pop = [&](const Term& memory, std::size_t part) -> std::optional<Term> {
    if (memory.children.empty()) return rule.memory == kNone ? std::optional(memory) : std::nullopt;
    if (rule.memory == kNone || parts.memory[rule.memory] != memory.label) return std::nullopt;
    return memory.children[part];
  };
  switch (parts.actions[rule.symbol]) {
    case Action::Push:
      return Term{std::string(parts.memory[rule.memory]), {y1, y2}};
    case Action::Pop11:
      return pop(y1, 0);
    case Action::Pop12:
      return pop(y1, 1);
    case Action::Pop21:
      return pop(y2, 0);
    case Action::Pop22:
      return pop(y2, 1);
    default:
      break;
  }
  const bool related = parts.relation == Relation::Syntactic ? y1 == y2 : same_shape(y1, y2);
  if (rule.test != MemoryTest::None && related != (rule.test == MemoryTest::Equal))
    return std::nullopt;
  return parts.actions[rule.symbol] == Action::Int1 ? y1 : y2;
}

template <class Add>
void apply_to_all(const Vtam::Parts& parts, const Vtam::Rule& rule,
                  const std::set<Configuration>& lefts, const std::set<Configuration>& rights,
                  Add add) {
  for (const auto& [left, y1] : lefts) {
    if (left != rule.left) continue;
    for (const auto& [right, y2] : rights) {
      if (right != rule.right) continue;
      if (const auto memory = apply(parts, rule, y1, y2)) add(*memory);
    }
  }
}

}  // namespace

std::set<Configuration> configurations_of(const Vtam& vtam, const Term& tree) {
  const Vtam::Parts& parts = vtam.parts();
  std::vector<std::set<Configuration>> below;
  below.reserve(tree.children.size());
  for (const Term& child : tree.children) below.push_back(configurations_of(vtam, child));
  std::set<Configuration> result;
  for (const Vtam::Rule& rule : parts.rules) {
    if (parts.labels[rule.symbol] != tree.label) continue;
    if (rule.left == kNone && below.empty()) result.emplace(rule.to, bottom());
    if (rule.left == kNone || below.size() != 2) continue;
    apply_to_all(parts, rule, below[0], below[1],
                 [&](const Term& memory) { result.emplace(rule.to, memory); });
  }
  return result;
}

bool accepts(const Vtam& vtam, const Input& input) {
  const auto reached = configurations_of(vtam, term_of(as_tree(input)));
  return std::any_of(reached.begin(), reached.end(),
                     [&](const auto& at) { return vtam.is_final(at.first); });
}

// Each configuration meets each one before it, on either side.
std::set<Configuration> bounded_search(const Vtam& vtam, std::size_t most_nodes) {
  const Vtam::Parts& parts = vtam.parts();
  std::set<Configuration> reached;
  std::deque<const Configuration*> waiting;
  const auto add = [&](Id state, Term memory) {
    const auto [added, is_new] = reached.insert({state, std::move(memory)});
    if (is_new) waiting.push_back(&*added);
  };
  const auto fire = [&](const Vtam::Rule& rule, const Term& y1, const Term& y2) {
    if (parts.actions[rule.symbol] == Action::Push && nodes_in(y1) + nodes_in(y2) >= most_nodes)
      return;
    if (auto memory = apply(parts, rule, y1, y2)) add(rule.to, std::move(*memory));
  };
  for (const Vtam::Rule& rule : parts.rules) {
    if (rule.left == kNone) add(rule.to, bottom());
  }
  std::map<Id, std::vector<const Term*>> met;
  for (; !waiting.empty(); waiting.pop_front()) {
    const auto& [state, memory] = *waiting.front();
    met[state].push_back(&memory);
    for (const Vtam::Rule& rule : parts.rules) {
      if (rule.left == state) {
        for (const Term* other : met[rule.right]) fire(rule, memory, *other);
      }
      if (rule.right == state) {
        for (const Term* other : met[rule.left]) fire(rule, *other, memory);
      }
    }
  }
  return reached;
}

}  // namespace hedgerow::reference

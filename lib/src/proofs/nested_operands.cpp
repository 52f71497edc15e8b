// The checker's own translations of the nested kinds to plain nested-word automata.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "proofs/nested_check.hpp"

namespace hedgerow::proofs {
namespace {

bool reads_trees(const Automaton* operand) {
  return operand != nullptr && kind_of(*operand) != Kind::Nwa;
}

// In a pfa, a down rule pushes its source, and an up rule and a side rule make a return.
Nwa::Parts rules_of(const Automaton* operand, Budget& budget) {
  if (operand == nullptr) return {};
  if (const auto* nwa = std::get_if<Nwa>(operand)) return nwa->parts();
  if (const auto* sta = std::get_if<Sta>(operand)) return sta->parts();
  const Pfa::Parts& pfa = std::get<Pfa>(*operand).parts();
  Nwa::Parts parts;
  parts.states = parts.stack = pfa.states;
  parts.labels = pfa.labels;
  parts.call_labels = parts.return_labels = all_ids(pfa.labels.size());
  parts.initial = pfa.initial;
  parts.final = pfa.final;
  for (const DownRule& down : pfa.downs)
    parts.calls.push_back({down.from, down.label, down.from, down.to});
  for (const UpRule& up : pfa.ups) {
    for (const SideRule& side : where(std::span(pfa.sides), &SideRule::node_state, up.node_state)) {
      budget.tick();
      parts.returns.push_back({up.from, side.from, up.label, side.to});
    }
  }
  return parts;
}

void add_listed_labels(const Nwa::Parts& parts, bool has_wildcard, Names& labels) {
  for (Id label = 0; label < parts.labels.size(); ++label) {
    if (!has_wildcard || parts.labels[label] != kOtherLabels) labels.add(parts.labels[label]);
  }
}

// The rules for "*" are copied for each of `labels` that the automaton does not list.
Nwa over_labels(Nwa::Parts parts, bool has_wildcard, const Names& labels, Budget& budget) {
  std::vector<std::vector<Id>> meanings(parts.labels.size());
  for (Id label = 0; label < labels.size(); ++label) {
    Id own = parts.labels.find(labels[label]);
    if (own == kNone && has_wildcard) own = parts.labels.find(kOtherLabels);
    if (own != kNone) meanings[own].push_back(label);
  }
  const auto rewrite = [&](auto& items, auto label_in) {
    for (auto item : std::exchange(items, {})) {
      for (const Id label : meanings[label_in(item)]) {
        budget.tick();
        label_in(item) = label;
        items.push_back(item);
      }
    }
  };
  const auto of_rule = [](auto& rule) -> Id& { return rule.label; };
  rewrite(parts.calls, of_rule);
  rewrite(parts.internals, of_rule);
  rewrite(parts.returns, of_rule);
  for (auto* alphabet : {&parts.call_labels, &parts.internal_labels, &parts.return_labels})
    rewrite(*alphabet, [](Id& label) -> Id& { return label; });
  parts.labels = labels;
  return Nwa(std::move(parts));
}

Nwa all_words_over(const Nwa::Parts& like) {
  Nwa::Parts parts;
  parts.labels = like.labels;
  parts.initial = parts.final = {parts.states.add("any")};
  parts.stack.add("any");
  for (const Id label : like.call_labels) parts.calls.push_back({0, label, 0, 0});
  for (const Id label : like.internal_labels) parts.internals.push_back({0, label, 0});
  for (const Id label : like.return_labels) {
    parts.returns.push_back({0, 0, label, 0});
    parts.returns.push_back({0, kNone, label, 0});
  }
  return Nwa(std::move(parts));
}

// The same rules, for the words that spell one tree. A state also says where the run is, and a
// stack symbol also has the node's label and the place to go back to.
Nwa only_trees(const Nwa::Parts& old) {
  enum Place : Id { Before, Inside, After };
  const auto at = [&](Id place, Id state) { return place * old.states.size() + state; };
  Nwa::Parts parts;
  parts.labels = old.labels;
  for (const char* place : {"before", "inside", "after"}) {
    for (Id state = 0; state < old.states.size(); ++state)
      parts.states.add(fmt::format("{} {}", place, old.states[state]));
  }
  for (const Id state : old.initial) parts.initial.push_back(at(Before, state));
  for (const Id state : old.final) parts.final.push_back(at(After, state));
  const auto symbol = [&](Id pushed, Id label, Place back) {
    return parts.stack.add(fmt::format("{} {} {}", pushed, label, Id{back}));
  };
  for (const auto [from, label, push, to] : old.calls) {
    parts.calls.push_back({at(Before, from), label, symbol(push, label, After), at(Inside, to)});
    parts.calls.push_back({at(Inside, from), label, symbol(push, label, Inside), at(Inside, to)});
  }
  for (const auto [from, pop, label, to] : old.returns) {
    for (const Place back : {Inside, After})
      parts.returns.push_back({at(Inside, from), symbol(pop, label, back), label, at(back, to)});
  }
  return Nwa(std::move(parts));
}

}  // namespace

NestedOperands nested_operands(const Automaton* left, const Automaton* right, Budget& budget) {
  Nwa::Parts left_rules = rules_of(left, budget);
  Nwa::Parts right_rules = rules_of(right, budget);
  Names labels;
  add_listed_labels(left_rules, reads_trees(left), labels);
  add_listed_labels(right_rules, reads_trees(right), labels);
  // All labels that neither lists behave alike, so one of them is enough.
  const Id other = labels.add_fresh("(other)");
  const Nwa b = over_labels(std::move(right_rules), reads_trees(right), labels, budget);
  if (left == nullptr) return {all_words_over(b.parts()), b, reads_trees(right), other};
  return {over_labels(std::move(left_rules), reads_trees(left), labels, budget),
          !reads_trees(left) && reads_trees(right) ? only_trees(b.parts()) : b, reads_trees(left),
          other};
}

std::string NestedOperands::text_of(const CallRule& rule) const {
  const Nwa::Parts& parts = left.parts();
  return fmt::format("{} {} {} → {} {}", on_trees ? "open" : "call", parts.labels[rule.label],
                     parts.states[rule.from], parts.states[rule.to], parts.stack[rule.push]);
}

std::string NestedOperands::text_of(const InternalRule& rule) const {
  const Nwa::Parts& parts = left.parts();
  return fmt::format("internal {} {} → {}", parts.labels[rule.label], parts.states[rule.from],
                     parts.states[rule.to]);
}

std::string NestedOperands::text_of(const ReturnRule& rule) const {
  const Nwa::Parts& parts = left.parts();
  return fmt::format("{} {} {} {} → {}", on_trees ? "close" : "return", parts.labels[rule.label],
                     parts.states[rule.from], rule.pop == kNone ? "⊥" : parts.stack[rule.pop],
                     parts.states[rule.to]);
}

}  // namespace hedgerow::proofs

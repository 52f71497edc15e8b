#include <fmt/core.h>

#include "automata/nested/family.hpp"
#include "automata/nested/inclusion.hpp"
#include "automata/nested/parts.hpp"
#include "automata/nested/runs.hpp"
#include "automata/nested/summaries.hpp"
#include "automata/nested/translate.hpp"
#include "automata/nested/usage.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"
#include "core/words.hpp"

namespace hedgerow::nested {
namespace {

// The listed labels, and one new one on which the wildcards can be tried.
Names labels_to_try(const NwaView& first, const NwaView& second) {
  Names labels = united(listed_labels(first), listed_labels(second));
  if (first.wildcard != kNone || second.wildcard != kNone) labels.add_fresh("other");
  return labels;
}

// A proof does not depend on what `labels_to_try` has called the new label, which is its last.
void unname_new_label(const NwaView& first, const NwaView& second, Invariant& proof) {
  auto* summaries = std::get_if<SummaryInvariant>(&proof.body);
  if (summaries == nullptr || (first.wildcard == kNone && second.wildcard == kNone)) return;
  for (auto& context : summaries->contexts) {
    for (auto& pair : context.pairs) {
      for (auto& call : pair.calls) {
        if (call.label + 1 == proof.labels.size()) call.label = kNone;
      }
    }
  }
}

std::optional<Input> witness(std::optional<NestedWord> word, Universe universe) {
  if (!word) return std::nullopt;
  if (universe == Universe::Words) return std::move(*word);
  const Tree tree = tree_of(*word);
  return minimal_dag(tree, tree.root());
}

bool is_deterministic(const Pfa::Parts& parts) {
  const auto same_letter = [](const auto& a, const auto& b) {
    return a.from == b.from && a.label == b.label;
  };
  return parts.initial.size() <= 1 && !has_adjacent(parts.downs, same_letter) &&
         !has_adjacent(parts.ups, same_letter) &&
         !has_adjacent(parts.sides, [](const SideRule& a, const SideRule& b) {
           return a.node_state == b.node_state && a.from == b.from;
         });
}

void remark_on_one_sided(const Names& symbols, const std::vector<bool>& made,
                         const std::vector<bool>& used, const char* what, Warnings& remarks) {
  std::vector<std::string> names;
  for (Id symbol = 0; symbol < symbols.size(); ++symbol) {
    if (used[symbol] && !made[symbol]) names.push_back(quote(symbols[symbol]));
  }
  if (!names.empty()) remarks.push_back(fmt::format("{} {}", what, listing(names)));
}

Warnings remarks_on(const AnyKind& automaton, const Nwa::Parts& parts) {
  Warnings remarks;
  if (parts.initial.empty()) remarks.emplace_back("there is no initial state");
  const auto* pfa = std::get_if<Pfa>(&automaton);
  const Names& symbols = pfa != nullptr ? pfa->parts().node_states : parts.stack;
  std::vector<bool> made(symbols.size(), false);
  std::vector<bool> used(symbols.size(), false);
  if (pfa != nullptr) {
    for (const auto& rule : pfa->parts().ups) made[rule.node_state] = true;
    for (const auto& rule : pfa->parts().sides) used[rule.node_state] = true;
    remark_on_one_sided(symbols, made, used, "a side rule reads, but no up rule makes,", remarks);
  } else {
    for (const auto& rule : parts.calls) made[rule.push] = true;
    for (const auto& rule : parts.returns) {
      if (rule.pop != kNone) used[rule.pop] = true;
    }
    remark_on_one_sided(symbols, made, used, "a rule pops, but no rule pushes,", remarks);
  }
  return remarks;
}

}  // namespace

RunResult Family::run(const AnyKind& automaton, const Input& input, Budget& budget) {
  return nested::run(nwa_view(automaton, budget), input, budget);
}

Info Family::info(const AnyKind& automaton, Budget& budget) {
  const NwaView view = nwa_view(automaton, budget);
  const Nwa::Parts& parts = view.nwa.parts();
  Info result;
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) {
    const Pfa::Parts& own = pfa->parts();
    result.sizes = {{"states", own.states.size()},
                    {"rules", own.downs.size() + own.ups.size() + own.sides.size()},
                    {"node_states", own.node_states.size()}};
    result.deterministic = is_deterministic(own);
  } else {
    TupleTable<1> symbols;
    for (const auto& rule : parts.calls) symbols.add({rule.push});
    for (const auto& rule : parts.returns) {
      if (rule.pop != kNone) symbols.add({rule.pop});
    }
    result.sizes = {{"states", parts.states.size()},
                    {"rules", parts.calls.size() + parts.internals.size() + parts.returns.size()},
                    {"stack_symbols", symbols.size()}};
    result.deterministic = is_deterministic(view.nwa);
  }
  result.sizes.insert(result.sizes.end(), {{"labels", parts.labels.size()},
                                           {"initial", parts.initial.size()},
                                           {"final", parts.final.size()}});
  result.complete = is_complete(view.nwa, view.universe, budget);
  const Usage usage = usage_of(view.nwa, view.universe, budget);
  result.finite = !usage.unbounded;
  for (std::size_t i = 0; i < parts.calls.size(); ++i) {
    if (usage.useful_calls[i] && parts.calls[i].label == view.wildcard) result.finite = false;
  }
  return result;
}

StateUse Family::state_use(const AnyKind& automaton, Budget& budget) {
  const NwaView view = nwa_view(automaton, budget);
  Usage usage = usage_of(view.nwa, view.universe, budget);
  return {view.nwa.parts().states, std::move(usage.reachable), std::move(usage.useful),
          remarks_on(automaton, view.nwa.parts())};
}

std::optional<Input> Family::accepted_input(const AnyKind& automaton, Budget& budget,
                                            Invariant* proof) {
  const NwaView view = nwa_view(automaton, budget);
  const Names labels = labels_to_try(view, view);
  const Nwa nwa = with_wildcard_expanded(view, labels).nwa;
  budget.begin("checking emptiness");
  ExplicitAutomaton rules(nwa);
  std::optional<NestedWord> word = shortest_accepted(rules, view.universe, labels, budget);
  if (!word && proof != nullptr) {
    const Nwa nothing(over_alphabet_of(nwa.parts()));
    shortest_difference(nwa, nothing, view.universe, budget, {proof});
    unname_new_label(view, view, *proof);
  }
  return witness(std::move(word), view.universe);
}

std::optional<Input> Family::rejected_input(const AnyKind& automaton, Budget& budget,
                                            Invariant* proof) {
  const NwaView view = nwa_view(automaton, budget);
  const Nwa nwa = with_wildcard_expanded(view, labels_to_try(view, view)).nwa;
  const Nwa everything(everything_over(nwa.parts()));
  std::optional<NestedWord> word =
      shortest_difference(everything, nwa, view.universe, budget, {proof});
  if (!word && proof != nullptr) unname_new_label(view, view, *proof);
  return witness(std::move(word), view.universe);
}

std::optional<Input> Family::inclusion_counterexample(const AnyKind& first, const AnyKind& second,
                                                      Budget& budget, Invariant* proof) {
  const NwaView a = nwa_view(first, budget);
  const NwaView b = nwa_view(second, budget);
  const Names labels = labels_to_try(a, b);
  Nwa right = with_wildcard_expanded(b, labels).nwa;
  const bool words_in_trees = a.universe == Universe::Words && b.universe == Universe::Trees;
  Names places;
  if (words_in_trees) right = trees_only(right, budget, proof != nullptr ? &places : nullptr);
  std::optional<NestedWord> word = shortest_difference(
      with_wildcard_expanded(a, labels).nwa, right, a.universe, budget, {proof, !words_in_trees});
  if (!word && proof != nullptr) {
    if (words_in_trees) proof->right_states = std::move(places);
    unname_new_label(a, b, *proof);
  }
  return witness(std::move(word), a.universe);
}

}  // namespace hedgerow::nested

#include <fmt/core.h>

#include "automata/nested/combine.hpp"
#include "automata/nested/determinize.hpp"
#include "automata/nested/family.hpp"
#include "automata/nested/inclusion.hpp"
#include "automata/nested/parts.hpp"
#include "automata/nested/reduce.hpp"
#include "automata/nested/translate.hpp"
#include "automata/nested/usage.hpp"
#include "core/words.hpp"

namespace hedgerow::nested {
namespace {

AnyKind of_kind(const AnyKind& like, Nwa::Parts parts, Budget& budget, Selection selection = {}) {
  if (std::holds_alternative<Nwa>(like)) return Nwa(std::move(parts));
  Sta sta(std::move(parts), std::move(selection));
  if (std::holds_alternative<Pfa>(like)) return pfa_of(sta, budget);
  return sta;
}

// Two operands over one alphabet, and in the universe of the first.
struct Aligned {
  Nwa left;
  Nwa right;
  Universe universe;
};

Aligned aligned(const AnyKind& first, const AnyKind& second, Budget& budget) {
  const NwaView a = nwa_view(first, budget);
  NwaView b = nwa_view(second, budget);
  if (a.universe == Universe::Trees && b.universe == Universe::Words) b = nwa_view(trees_of(b.nwa));
  const Names labels =
      united(a.nwa.parts().labels,
             a.universe == Universe::Trees ? b.nwa.parts().labels : listed_labels(b));
  const Nwa left = with_wildcard_expanded(a, labels).nwa;
  Nwa right = with_wildcard_expanded(b, labels).nwa;
  if (a.universe != b.universe) right = trees_only(right, budget);
  return {with_alphabets_of(left, right), with_alphabets_of(right, left), a.universe};
}

void warn_of_wildcard(const NwaView& view, Budget& budget, Warnings& warnings) {
  if (view.wildcard == kNone) return;
  const auto calls = trimmed(view.nwa, view.universe, budget).parts.calls;
  if (std::any_of(calls.begin(), calls.end(),
                  [&](const CallRule& rule) { return rule.label == view.wildcard; })) {
    warnings.emplace_back(
        "words are lost: an NWA has no \"*\", so trees with a label outside its alphabet are left "
        "out");
  }
}

void warn_of_non_trees(const Nwa& nwa, Budget& budget, Warnings& warnings) {
  constexpr std::uint64_t kLongestShown = 40;
  const Nwa all_trees = trees_only(Nwa(everything_over(nwa.parts())), budget);
  const auto lost = shortest_difference(nwa, all_trees, Universe::Words, budget);
  if (!lost) return;
  std::string example;
  if (lost->size() <= kLongestShown) {
    const NestedWord word = unfolded(*lost);
    for (const Letter letter : word.letters) {
      example += " " + letter_text(letter.sort, word.labels[letter.id]);
    }
    example = ", such as" + (example.empty() ? " the empty word" : example);
  }
  warnings.push_back(fmt::format(
      "words are lost: the NWA accepts some that are not trees{}, and only the trees are kept",
      example));
}

// The PFA's own rules, with the states mapped and those rules kept that `keep` marks.
struct KeptRules {
  std::vector<bool> downs;
  std::vector<bool> ups;
  std::vector<bool> sides;
};

Pfa mapped(const Pfa& pfa, const Renaming& state, const Renaming& node_state,
           const KeptRules& keep) {
  const Pfa::Parts& from = pfa.parts();
  Pfa::Parts parts{state.names(),
                   node_state.names(),
                   from.labels,
                   state(from.initial),
                   state(from.final),
                   {},
                   {},
                   {}};
  for (std::size_t i = 0; i < from.downs.size(); ++i) {
    const DownRule& rule = from.downs[i];
    if (keep.downs[i]) parts.downs.push_back({state(rule.from), rule.label, state(rule.to)});
  }
  for (std::size_t i = 0; i < from.ups.size(); ++i) {
    const UpRule& rule = from.ups[i];
    if (keep.ups[i])
      parts.ups.push_back({state(rule.from), rule.label, node_state(rule.node_state)});
  }
  for (std::size_t i = 0; i < from.sides.size(); ++i) {
    const SideRule& rule = from.sides[i];
    if (keep.sides[i]) {
      parts.sides.push_back({node_state(rule.node_state), state(rule.from), state(rule.to)});
    }
  }
  return Pfa(std::move(parts), renamed(pfa.selection(), state));
}

// Going through s(P) and back would replace the node states, and could add to them.
Pfa trimmed(const Pfa& pfa, Budget& budget) {
  const Pfa::Parts& from = pfa.parts();
  const Sta sta = sta_of(pfa, budget);
  const Usage usage = usage_of(sta.rules(), Universe::Trees, budget);
  KeptRules keep{usage.useful_calls, std::vector<bool>(from.ups.size(), false),
                 std::vector<bool>(from.sides.size(), false)};
  std::vector<bool> node_states(from.node_states.size(), false);
  for (const UpRule& up : from.ups) {
    for (const auto& side : where(std::span(from.sides), &SideRule::node_state, up.node_state)) {
      budget.tick();
      const ReturnRule close{up.from, side.from, up.label, side.to};
      if (!usage.useful_returns[position_of(sta.parts().returns, close)]) continue;
      keep.ups[index_in(from.ups, up)] = true;
      keep.sides[index_in(from.sides, side)] = true;
      node_states[up.node_state] = true;
    }
  }
  return mapped(pfa, Renaming::keeping(from.states, usage.useful),
                Renaming::keeping(from.node_states, node_states), keep);
}

}  // namespace

AnyKind Family::determinize(const AnyKind& automaton, Budget& budget) {
  const NwaView view = nwa_view(automaton, budget);
  return of_kind(automaton, determinized(view.nwa, view.universe, budget), budget);
}

AnyKind Family::complement(const AnyKind& automaton, Budget& budget) {
  const NwaView view = nwa_view(automaton, budget);
  return of_kind(automaton, complemented(view.nwa, view.universe, budget), budget);
}

AnyKind Family::trim(const AnyKind& automaton, Budget& budget) {
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) return trimmed(*pfa, budget);
  const NwaView view = nwa_view(automaton, budget);
  Reduction result = trimmed(view.nwa, view.universe, budget);
  return of_kind(automaton, std::move(result.parts), budget,
                 renamed(selection_of(automaton), result.states));
}

AnyKind Family::reduce(const AnyKind& automaton, Budget& budget) {
  return std::visit([&](const auto& useful) -> AnyKind { return reduced(useful, budget); },
                    trim(automaton, budget));
}

AnyKind Family::minimize(const AnyKind& automaton, Budget& budget) {
  if (std::holds_alternative<Nwa>(automaton)) {
    const Nwa useful = std::get<Nwa>(trim(automaton, budget));
    // On a deterministic word automaton, bisimulation is Nerode's congruence.
    if (useful.parts().calls.empty() && useful.parts().returns.empty())
      return reduce(determinize(useful, budget), budget);
  }
  throw Error(
      "an STA, a PFA, or an NWA with calls or returns has no unique minimal automaton, not even a "
      "deterministic one",
      "use reduce, which makes it smaller and keeps its language");
}

AnyKind Family::unite(const AnyKind& first, const AnyKind& second, Budget& budget,
                      Warnings& warnings) {
  const auto* words = std::get_if<Nwa>(&second);
  if (std::holds_alternative<Nwa>(first)) {
    warn_of_wildcard(nwa_view(second, budget), budget, warnings);
  } else if (words != nullptr) {
    warn_of_non_trees(*words, budget, warnings);
  }
  const Aligned operands = aligned(first, second, budget);
  return of_kind(first, disjoint_union(operands.left, operands.right), budget);
}

AnyKind Family::intersect(const AnyKind& first, const AnyKind& second, Budget& budget) {
  const auto [left, right, universe] = aligned(first, second, budget);
  return of_kind(first, product(left, right, universe, budget), budget);
}

AnyKind Family::subtract(const AnyKind& first, const AnyKind& second, Budget& budget) {
  const auto [left, right, universe] = aligned(first, second, budget);
  return of_kind(first, product_with_complement(left, right, universe, budget), budget);
}

Sta as_sta(const AnyKind& automaton, Budget& budget, Warnings& warnings) {
  if (const auto* sta = std::get_if<Sta>(&automaton)) return *sta;
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) return sta_of(*pfa, budget);
  warn_of_non_trees(std::get<Nwa>(automaton), budget, warnings);
  return trees_of(std::get<Nwa>(automaton));
}

Nwa as_nwa(const AnyKind& automaton, Budget& budget, Warnings& warnings) {
  if (const auto* nwa = std::get_if<Nwa>(&automaton)) return *nwa;
  const NwaView view = nwa_view(automaton, budget);
  warn_of_wildcard(view, budget, warnings);
  if (!selection_of(automaton).empty())
    warnings.emplace_back("an NWA has no \"select\"; it is left out");
  return trees_only(with_wildcard_expanded(view, listed_labels(view)).nwa, budget);
}

}  // namespace hedgerow::nested

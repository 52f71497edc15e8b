#pragma once

#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::nested {

/// What a return rule reads: a state, the symbol on top of the stack (kNone if it is empty), and on
/// trees the open label (otherwise kNone).
struct Head {
  Id state;
  Id symbol;
  Id label;
  auto operator<=>(const Head&) const = default;
};

/// Calls `visit(head, returns)` for each of the sorted `heads`, in one pass over the rules.
template <class Visit>
void for_returns_of(const Nwa& nwa, const std::vector<Head>& heads, Visit visit) {
  std::span<const ReturnRule> rest = nwa.parts().returns;
  for (const Head& head : heads) {
    const auto head_of = [&](const ReturnRule& rule) {
      return Head{rule.from, rule.pop, head.label == kNone ? kNone : rule.label};
    };
    while (!rest.empty() && head_of(rest[0]) < head) rest = rest.subspan(1);
    std::size_t size = 0;
    while (size < rest.size() && head_of(rest[size]) == head) ++size;
    visit(head, rest.first(size));
    rest = rest.subspan(size);
  }
}

/// The heads that runs reach, sorted, for the states of each colour in which some state has a
/// return. If that makes far more heads than the search takes steps, it first gives the states with
/// returns colours of their own.
std::vector<Head> reachable_heads(const Nwa& nwa, Universe universe, std::vector<Id>& colours,
                                  Budget& budget);

/// Refines `colours`, of the states followed by the stack symbols, to a bisimulation whose quotient
/// has the same language. With `keep_weak`, `nwa` must be weak and its quotient is too.
std::vector<Id> bisimulation_on_heads(const Nwa& nwa, std::vector<Id> colours,
                                      const std::vector<Head>& heads, bool keep_weak,
                                      Budget& budget);

}  // namespace hedgerow::nested

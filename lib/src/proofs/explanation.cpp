// An invariant in words. The side that a question does not have is left out: the right one for
// emptiness, and the left one for universality.
#include "proofs/explanation.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "proofs/proof_data.hpp"

namespace hedgerow::proofs {
namespace {

constexpr std::size_t kMostPairsShown = 100;
constexpr std::size_t kMostStatesShown = 2000;

struct InvariantSize {
  std::size_t pairs = 0;
  std::size_t states = 0;

  void operator()(const RankedInvariant& sets) { add(sets.pairs); }
  void operator()(const SummaryInvariant& summaries) {
    for (const auto& context : summaries.contexts) {
      add(context.pairs);
      states += context.origins.size();
    }
  }
  void operator()(const SimulationInvariant& simulation) {
    pairs = simulation.states.size() + simulation.symbols.size();
    states = simulation.dead.size();
  }

  template <class Pairs>
  void add(const Pairs& more) {
    pairs += more.size();
    for (const auto& pair : more) states += pair.right.size();
  }
};

class Wording {
 public:
  // An empty name stands for a side that the question does not have.
  Wording(const Invariant& invariant, std::string_view left, std::string_view right)
      : names_(invariant), left_(left), right_(right) {}

  std::string operator()(const RankedInvariant& sets) const {
    std::string text =
        right_.empty() ? "trees lead only to these states, and none of them is final:"
        : left_.empty()
            ? "each tree leads to all states of one of these sets, and each has a final state:"
            : fmt::format(
                  "a tree that leads {} to a state leads {} to all states of one of its "
                  "sets,\nand each set of a final state has a final state:",
                  left_, right_);
    for (const auto& pair : sets.pairs) text += "\n  " + pair_text(pair.left, set_text(pair.right));
    return sets.pairs.empty() ? "no tree leads to any state" : text;
  }

  std::string operator()(const SummaryInvariant& summaries) const {
    std::string text = "from the start of a context, ";
    text += right_.empty() ? "well-matched input leads only to the states listed in it:"
            : left_.empty()
                ? "well-matched input leads to all states of one of its lines:"
                : fmt::format(
                      "well-matched input that leads {} to a state\nleads {} to all states "
                      "on one of that state's lines:",
                      left_, right_);
    for (std::size_t number = 0; number < summaries.contexts.size(); ++number) {
      const SummaryInvariant::Context& context = summaries.contexts[number];
      const Runs& origins = context.origins;
      const bool numbered = !origins.empty() && origins.front().first != origins.back().first;
      text +=
          number == 0
              ? "\n  context 0, the top level"
              : fmt::format("\n  context {}, which starts in {}", number,
                            pair_text(context.left, runs_text(origins, numbered ? "as" : nullptr)));
      for (const auto& pair : context.pairs) {
        text += "\n    " + pair_text(pair.left, runs_text(pair.right, numbered ? "from" : nullptr));
        for (const auto [label, callee] : pair.calls) {
          text += fmt::format("; {} opens context {}",
                              label == kNone ? "any other label" : names_.labels[label], callee);
        }
      }
    }
    return text;
  }

  std::string operator()(const SimulationInvariant& simulation) const {
    std::string text =
        simulation.states.empty() ? "every initial state is dead"
        : left_.empty() ? "each of these states is final, and can take any step to another of them:"
                        : fmt::format(
                              "in each pair, the state of {} can follow every step of the "
                              "state of {} to another pair,\nand is final if that one is:",
                              right_, left_);
    for (const auto& [p, q] : simulation.states)
      text += "\n  " + pair_text(p, std::string(names_.right_states[q]));
    if (!simulation.symbols.empty()) text += "\nthe stack symbols that these steps push and pop:";
    for (const auto& [g, h] : simulation.symbols) {
      text += left_.empty() ? "\n  " : fmt::format("\n  {} with ", names_.left_symbols[g]);
      text += names_.right_symbols[h];
    }
    if (!simulation.dead.empty()) text += "\nfrom these dead states, no run gets to a final one:";
    for (const Id state : simulation.dead) text += fmt::format("\n  {}", names_.left_states[state]);
    return text;
  }

 private:
  using Runs = SummaryInvariant::Runs;

  [[nodiscard]] std::string pair_text(Id left, const std::string& right) const {
    if (left_.empty()) return right;
    return std::string(names_.left_states[left]) + (right_.empty() ? "" : " with " + right);
  }

  [[nodiscard]] std::string set_text(const std::vector<Id>& states) const {
    std::vector<std::string> items;
    items.reserve(states.size());
    for (const Id state : states) items.emplace_back(names_.right_states[state]);
    return "{" + joined(items, ", ") + "}";
  }

  // `joint` stands between a set and its origin. If it is null, the origins are left out.
  [[nodiscard]] std::string runs_text(const Runs& runs, const char* joint) const {
    std::vector<std::string> groups;
    std::vector<Id> states;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      states.push_back(runs[i].second);
      if (i + 1 < runs.size() && runs[i + 1].first == runs[i].first) continue;
      groups.push_back(set_text(states));
      if (joint != nullptr) groups.back() += fmt::format(" {} origin {}", joint, runs[i].first);
      states.clear();
    }
    return groups.empty() ? "{}" : joined(groups, ", ");
  }

  const Invariant& names_;
  std::string_view left_;
  std::string_view right_;
};

std::string in_words(const Invariant& invariant, std::string_view left, std::string_view right) {
  InvariantSize size;
  std::visit(size, invariant.body);
  if (size.pairs > kMostPairsShown || size.states > kMostStatesShown) {
    return fmt::format("the invariant has {}, and is too large to show; a proof's file has it all",
                       counted(size.pairs, "pair"));
  }
  return std::visit(Wording(invariant, left, right), invariant.body);
}

}  // namespace

std::string explanation_of(const Proof& proof) {
  const auto& [question, invariants] = proof.data();
  if (question == Question::Empty) return in_words(invariants[0], "A", "");
  if (question == Question::Universal) return in_words(invariants[0], "", "A");
  if (question == Question::Included) return in_words(invariants[0], "A", "B");
  return fmt::format("A is included in B:\n{}\nB is included in A:\n{}",
                     in_words(invariants[0], "A", "B"), in_words(invariants[1], "B", "A"));
}

}  // namespace hedgerow::proofs

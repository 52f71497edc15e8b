// Comparing X1..Xn with Y1..Yn one by one takes a BDD of 2^n nodes if all X come first, and of 3n
// if they alternate. So variables attract each other when they meet in small subformulas, and the
// next one placed is the one most attracted by those placed last.
#include "logic/automata/track_order.hpp"

namespace hedgerow::logic {
namespace {

constexpr std::size_t kLargestGroup = 8;
constexpr double kComparisonWeight = 8;
// What is left of an attraction after one more variable is placed.
constexpr double kFading = 0.6;
constexpr double kNoAttraction = 1e-6;

using Attractions = std::map<Variable, std::map<Variable, double>>;

// Each group of variables counts once, with its greatest weight.
Attractions attractions_in(const Formulas& formulas, const std::vector<Formula>& subformulas) {
  std::map<std::vector<Variable>, double> groups;
  for (const Formula formula : subformulas) {
    std::vector<Variable> group;
    for (const Variable variable : formulas.free_variables(formula)) {
      if (formulas.order(variable) != Order::First) group.push_back(variable);
    }
    if (group.size() < 2 || group.size() > kLargestGroup) continue;
    const Shape shape = formulas[formula].shape;
    const auto others = static_cast<double>(group.size() - 1);
    const double weight = shape == Shape::SetEqual || shape == Shape::Iff ? kComparisonWeight : 1;
    groups[group] = std::max(groups[group], weight / (others * others));
  }
  Attractions attractions;
  for (const auto& [group, weight] : groups) {
    for (const Variable one : group) {
      for (const Variable other : group) attractions[one][other] += weight;
    }
  }
  return attractions;
}

// The most attracted variable, or kNone. The attractions then fade.
Variable take_most_attracted(std::map<Variable, double>& pull) {
  const auto best = std::max_element(
      pull.begin(), pull.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  if (best == pull.end()) return kNone;
  const Variable taken = best->first;
  pull.erase(best);
  for (auto at = pull.begin(); at != pull.end();)
    at = (at->second *= kFading) < kNoAttraction ? pull.erase(at) : std::next(at);
  return taken;
}

}  // namespace

void TrackOrder::place(Variable variable, Order order) {
  std::vector<Variable>& placed = order == Order::First ? positions_ : others_;
  tracks_[variable] = count(placed) + (order == Order::First ? 0 : kFirstSetTrack);
  placed.push_back(variable);
}

void TrackOrder::extend(const Formulas& formulas, Formula formula, Budget& budget) {
  tracks_.resize(formulas.variable_count(), kNone);
  is_seen_.resize(formulas.size(), false);
  std::vector<Formula> subformulas;
  std::vector<Variable> variables;
  for (std::vector<Formula> todo{formula}; !todo.empty();) {
    const Formula next = todo.back();
    todo.pop_back();
    if (is_seen_[next]) continue;
    is_seen_[next] = true;
    subformulas.push_back(next);
    const std::vector<Formula> parts = formulas.parts(next);
    todo.insert(todo.end(), parts.begin(), parts.end());
    const std::span<const Variable> free = formulas.free_variables(next);
    if (parts.empty()) variables.insert(variables.end(), free.begin(), free.end());
  }
  sort_unique(variables);
  Attractions attractions = attractions_in(formulas, subformulas);
  std::map<Variable, double> pull;
  std::uint64_t work = 0;
  for (const Variable first : variables) {
    for (Variable next = first; next != kNone && tracks_[next] == kNone;
         next = take_most_attracted(pull)) {
      place(next, formulas.order(next));
      for (const auto& [other, weight] : attractions[next]) {
        if (tracks_[other] == kNone) pull[other] += weight;
      }
      work += 1 + pull.size();
    }
  }
  budget.tick(work);
}

}  // namespace hedgerow::logic

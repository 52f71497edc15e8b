#include "logic/lazy/state_order.hpp"

#include "logic/automata/sink.hpp"

namespace hedgerow::logic {
namespace {

/// One round of refinement compares this many pairs of BDDs at most.
constexpr double kMostComparisons = 50'000;

}  // namespace

// The greatest fixpoint: all classes start out as equally good, until a transition shows otherwise.
StateOrder::StateOrder(const TrackAutomaton& automaton, Allowance& allowance)
    : table_(*automaton.table), accepting_sink_(find_accepting_sink(automaton)) {
  const auto lefts = static_cast<double>(table_.rows.size());
  const auto rights = static_cast<double>(table_.right_count);
  const double comparisons = lefts * rights * (lefts + rights);
  if (std::max(comparisons, static_cast<double>(table_.size)) > kMostComparisons) return;
  left_.assign(table_.rows.size() * table_.rows.size(), true);
  right_.assign(std::size_t{table_.right_count} * table_.right_count, true);
  for (bool is_changed = true; is_changed;) {
    compared_.clear();
    is_changed = refine(left_, true, allowance);
    is_changed = refine(right_, false, allowance) || is_changed;
  }
}

bool StateOrder::refine(std::vector<bool>& order, bool is_left, Allowance& allowance) {
  const Id classes = is_left ? count(table_.rows) : table_.right_count;
  const Id siblings = is_left ? table_.right_count : count(table_.rows);
  const auto targets = [&](Id own, Id sibling) {
    return is_left ? table_.targets(own, sibling) : table_.targets(sibling, own);
  };
  bool is_changed = false;
  for (Id pair = 0; pair < order.size(); ++pair) {
    for (Id sibling = 0; sibling < siblings && order[pair]; ++sibling) {
      if (is_below(targets(pair / classes, sibling), targets(pair % classes, sibling), allowance))
        continue;
      order[pair] = false;
      is_changed = true;
    }
  }
  return is_changed;
}

bool StateOrder::is_state_below(Id a, Id b) const {
  const TransitionTable::State& worse = table_.states[a];
  const TransitionTable::State& better = table_.states[b];
  return !left_.empty() && (!worse.accepts || better.accepts) &&
         left_[worse.left * table_.rows.size() + better.left] &&
         right_[std::size_t{worse.right} * table_.right_count + better.right];
}

bool StateOrder::is_below(Bdd a, Bdd b, Allowance& allowance) {
  if (a == b || a == 0 || b == accepting_sink_) return true;
  if (Bdds::is_terminal(a) && Bdds::is_terminal(b)) return is_state_below(a, b);
  if (const Id known = compared_.find(0, a, b); known != kNone) return known != 0;
  allowance.spend();
  const Bdds& bdds = table_.bdds;
  const Id top = std::min(bdds.top(a), bdds.top(b));
  const bool holds = is_below(bdds.branch(a, top, 0), bdds.branch(b, top, 0), allowance) &&
                     is_below(bdds.branch(a, top, 1), bdds.branch(b, top, 1), allowance);
  compared_.put(0, a, b, holds ? 1 : 0);
  return holds;
}

Id StateOrder::find_accepting_sink(const TrackAutomaton& automaton) const {
  for (Id state = 1; state < table_.states.size(); ++state) {
    const TransitionTable::State& own = table_.states[state];
    if (!own.accepts || table_.targets(own.left, own.right) != state) continue;
    if (automaton.reading != Reading::TreesUp) return state;
    bool is_kept = true;
    for (Id right = 1; is_kept && right < table_.right_count; ++right)
      is_kept = table_.targets(own.left, right) == state;
    for (Id left = 1; is_kept && left < table_.rows.size(); ++left)
      is_kept = table_.targets(left, own.right) == state;
    // Beside the rejecting sink, it would be lost.
    if (is_kept) return reaches_sink(automaton) ? kNone : state;
  }
  return kNone;
}

}  // namespace hedgerow::logic

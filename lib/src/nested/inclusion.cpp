// Inclusion is emptiness of the difference, explored on the fly. Fewer runs on the right can only
// help a counterexample, so a pair is dropped when the same context and left state has been seen
// with a subset of its runs: an antichain (Bruyère, Ducobu and Gauwin, "Visibly Pushdown Automata:
// Universality and Inclusion via Antichains").
#include "nested/inclusion.hpp"

#include "nested/difference.hpp"
#include "nested/likeness.hpp"
#include "nested/summaries.hpp"
#include "nested/usage.hpp"

namespace hedgerow::nested {
namespace {

class Antichains : public Difference {
 public:
  Antichains(const Nwa& left, const Nwa& right, Universe universe, Budget& budget)
      : Difference(left, right, universe, budget), budget_(budget) {}

  bool is_subsumed(Id context, Id state) override {
    const Id place = places_.find({context, left_of(state)});
    if (place == kNone) return false;
    const Kept candidate = kept(state);
    budget_.tick(chains_[place].size() / 8);
    return std::any_of(chains_[place].begin(), chains_[place].end(),
                       [&](const Kept& known) { return is_subset(known, candidate); });
  }

  void settle(Id context, Id state) override {
    const Id place = places_.add({context, left_of(state)});
    chains_.resize(places_.size());
    const Kept added = kept(state);
    std::erase_if(chains_[place], [&](const Kept& known) { return is_subset(added, known); });
    chains_[place].push_back(added);
  }

  Id weight(Id state) override { return count(subsets().members(set_of(state))); }

 private:
  struct Kept {
    // One bit for each member, by hash: it refutes most subset tests at once.
    std::uint64_t sketch;
    Id set;
  };

  Kept kept(Id state) {
    Kept result{0, set_of(state)};
    for (const auto member : subsets().members(result.set)) {
      result.sketch |= std::uint64_t{1} << (mix(0, member) >> 58);
    }
    return result;
  }

  bool is_subset(const Kept& small, const Kept& large) {
    if ((small.sketch & ~large.sketch) != 0) return false;
    const auto few = subsets().members(small.set);
    const auto many = subsets().members(large.set);
    return few.size() <= many.size() &&
           std::includes(many.begin(), many.end(), few.begin(), few.end());
  }

  Budget& budget_;
  TupleTable<2> places_;
  std::vector<std::vector<Kept>> chains_;
};

// Forgets the runs that do not look like the left one. That can invent a counterexample, but it
// cannot hide one.
class Guided final : public Antichains {
 public:
  Guided(const Nwa& left, const Nwa& right, Universe universe, const Likeness& likeness,
         Budget& budget)
      : Antichains(left, right, universe, budget), likeness_(likeness) {}

 private:
  Id pair(Id left_state, Id set) override {
    members_.clear();
    for (const auto member : subsets().members(set)) {
      if (likeness_.follows(left_state, Subsets::state_of(member))) members_.push_back(member);
    }
    return Antichains::pair(left_state, subsets().add(members_));
  }

  const Likeness& likeness_;
  std::vector<Subsets::Member> members_;
};

std::uint64_t size_of(const Nwa& nwa) {
  const Nwa::Parts& parts = nwa.parts();
  return parts.states.size() + parts.calls.size() + parts.internals.size() + parts.returns.size();
}

}  // namespace

bool included_by_simulation(const Nwa& left, const Nwa& right, Universe universe, Budget& budget) {
  const Nwa lean_left(trimmed(left, universe, budget).parts);
  const Nwa lean_right(trimmed(right, universe, budget).parts);
  budget.begin("looking for a simulation");
  const Likeness likeness(lean_left, lean_right, budget);
  if (!likeness.covers_initial()) return false;
  Guided system(lean_left, lean_right, universe, likeness, budget);
  return Summaries(system, universe, budget).next_accepting() == kNone;
}

std::optional<NestedWord> shortest_difference(const Nwa& left, const Nwa& right, Universe universe,
                                              Budget& budget) {
  budget.begin("checking inclusion");
  Antichains system(left, right, universe, budget);
  Summaries search(system, universe, budget);
  // Most questions are settled in less time than a simulation takes to find.
  Id fact = search.next_accepting(budget.work() + 16 * (size_of(left) + size_of(right)) + 10'000);
  if (fact == kNone && !search.finished()) {
    if (included_by_simulation(left, right, universe, budget)) return std::nullopt;
    budget.begin("checking inclusion");
    fact = search.next_accepting();
  }
  if (fact == kNone) return std::nullopt;
  return search.word_to(fact, left.parts().labels);
}

}  // namespace hedgerow::nested

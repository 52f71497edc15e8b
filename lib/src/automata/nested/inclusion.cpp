// Problem: find a shortest word that `left` accepts and `right` does not, without determinizing all
// of `right`. This is emptiness of the difference, whose states pair one left state with the set of
// all right runs; summaries.hpp explores it on the fly. Fewer runs on the right can only help a
// counterexample, so only the minimal sets are kept: an antichain (Bruyère, Ducobu and Gauwin,
// "Visibly Pushdown Automata: Universality and Inclusion via Antichains").
//
// Example: all three states are final, and s and p are initial. The rules are
//
//     left:   s --a--> s      s --b--> s
//     right:  p --a--> p      p --b--> p      p --a--> q      q --a--> q
//
// The search starts with (s, {p}). The letter b leads back there, and a leads to (s, {p,q}). That
// pair is subsumed and is not explored: a word that all runs from {p,q} reject is rejected from {p}
// too. Nothing is left, and no pair had a final left state without a final right one, so inclusion
// holds. With calls, pairs are compared only within one context, where origins mean the same.
//
// Invariant: a pair is dropped only for a settled one with the same context, the same left state
// and a subset of its runs, whose word is no longer. So the search loses no shortest
// counterexample.
//
// If the search grows long, `included_by_simulation` is tried once. It is the same search with the
// sets cut down to the states that seem to simulate the left one (simulation.hpp).
#include "automata/nested/inclusion.hpp"

#include "automata/nested/difference.hpp"
#include "automata/nested/simulation.hpp"
#include "automata/nested/summaries.hpp"
#include "automata/nested/usage.hpp"

namespace hedgerow::nested {
namespace {

class AntichainDifference : public Difference {
 public:
  AntichainDifference(const Nwa& left, const Nwa& right, Universe universe, Budget& budget)
      : Difference(left, right, universe, budget), budget_(budget) {}

  bool is_subsumed(Id context, StateId state) override {
    const Id antichain = antichains_.find({context, left_of(state)});
    if (antichain == kNone) return false;
    const Entry candidate = entry_for(state);
    if (has_subset(first_buckets_[antichain], candidate)) return true;
    if (first_buckets_[antichain].size < kFirstBucketSize) return false;
    const auto members = subsets().members(candidate.set);
    return std::any_of(members.begin(), members.end(), [&](auto member) {
      const Id bucket = bucket_keys_.find({antichain, high(member), low(member)});
      return bucket != kNone && has_subset(member_buckets_[bucket], candidate);
    });
  }

  void settle(Id context, StateId state) override {
    Bucket& bucket = bucket_for(antichains_.add({context, left_of(state)}), set_of(state));
    entries_.push_back(entry_for(state));
    entries_.back().next = std::exchange(bucket.first, count(entries_) - 1);
    ++bucket.size;
  }

  Id weight(StateId state) override { return count(subsets().members(set_of(state))); }

 private:
  struct Entry {
    // One bit for each member, by hash: it refutes most subset tests at once.
    std::uint64_t signature;
    Id set;
    Id next = kNone;
  };
  struct Bucket {
    Id first = kNone;
    Id size = 0;
  };

  static constexpr Id kFirstBucketSize = 64;

  Entry entry_for(StateId state) {
    const Id set = set_of(state);
    signatures_.resize(subsets().size(), 0);
    if (signatures_[set] == 0) {
      for (const auto member : subsets().members(set)) {
        signatures_[set] |= std::uint64_t{1} << (mix(0, member) >> 58);
      }
    }
    return {signatures_[set], set};
  }

  // An antichain's first sets are all compared. Each later one is filed under one of its members,
  // which every superset has too; so many incomparable sets do not cost their square.
  Bucket& bucket_for(Id antichain, Id set) {
    first_buckets_.resize(antichains_.size());
    Bucket& first = first_buckets_[antichain];
    if (first.size < kFirstBucketSize || set == SubsetConstruction::kEmpty) return first;
    Id emptiest = kNone;
    for (const auto member : subsets().members(set)) {
      const Id bucket = bucket_keys_.add({antichain, high(member), low(member)});
      member_buckets_.resize(bucket_keys_.size());
      if (emptiest == kNone || member_buckets_[bucket].size < member_buckets_[emptiest].size)
        emptiest = bucket;
      if (member_buckets_[emptiest].size == 0) break;
    }
    return member_buckets_[emptiest];
  }

  bool has_subset(const Bucket& bucket, const Entry& candidate) {
    for (Id at = bucket.first; at != kNone; at = entries_[at].next) {
      budget_.tick();
      if (is_subset(entries_[at], candidate)) return true;
    }
    return false;
  }

  bool is_subset(const Entry& small, const Entry& large) {
    if ((small.signature & ~large.signature) != 0) return false;
    const auto few = subsets().members(small.set);
    const auto many = subsets().members(large.set);
    budget_.tick(few.size() / 4);
    return few.size() <= many.size() &&
           std::includes(many.begin(), many.end(), few.begin(), few.end());
  }

  Budget& budget_;
  TupleTable<2> antichains_;
  std::vector<Bucket> first_buckets_;
  TupleTable<3> bucket_keys_;
  std::vector<Bucket> member_buckets_;
  std::vector<std::uint64_t> signatures_;
  std::vector<Entry> entries_;
};

// Forgets the runs that do not look like the left one. That can invent a counterexample, but it
// cannot hide one.
class SimulationGuidedDifference final : public AntichainDifference {
 public:
  SimulationGuidedDifference(const Nwa& left, const Nwa& right, Universe universe,
                             const ApproximateSimulation& simulation, Budget& budget)
      : AntichainDifference(left, right, universe, budget), simulation_(simulation) {}

 private:
  StateId pair(Id left_state, Id set) override {
    members_.clear();
    for (const auto member : subsets().members(set)) {
      if (simulation_.is_simulated_by(left_state, SubsetConstruction::state_of(member)))
        members_.push_back(member);
    }
    return AntichainDifference::pair(left_state, subsets().add(members_));
  }

  const ApproximateSimulation& simulation_;
  std::vector<SubsetConstruction::Member> members_;
};

}  // namespace

bool included_by_simulation(const Nwa& left, const Nwa& right, Universe universe, Budget& budget) {
  const Nwa useful_left(trimmed(left, universe, budget).parts);
  const Nwa useful_right(trimmed(right, universe, budget).parts);
  budget.begin("looking for a simulation");
  const ApproximateSimulation simulation(useful_left, useful_right, budget);
  if (!simulation.covers_initial()) return false;
  SimulationGuidedDifference automaton(useful_left, useful_right, universe, simulation, budget);
  return Summaries(automaton, universe, budget).next_accepting() == kNone;
}

std::optional<NestedWord> shortest_difference(const Nwa& left, const Nwa& right, Universe universe,
                                              Budget& budget) {
  budget.begin("checking inclusion");
  AntichainDifference automaton(left, right, universe, budget);
  Summaries search(automaton, universe, budget);
  // Until pairs and sets far outgrow the automata, the search is no dearer than finding a
  // simulation.
  constexpr std::uint64_t kWorkBetweenLooks = 10'000;
  const std::uint64_t many =
      3 * (std::uint64_t{left.parts().states.size()} + right.parts().states.size()) + 1000;
  Id path_edge = kNone;
  while (path_edge == kNone && !search.finished() && automaton.size() < many) {
    path_edge = search.next_accepting(budget.work() + kWorkBetweenLooks);
  }
  if (path_edge == kNone && !search.finished()) {
    if (included_by_simulation(left, right, universe, budget)) return std::nullopt;
    budget.begin("checking inclusion");
    path_edge = search.next_accepting();
  }
  if (path_edge == kNone) return std::nullopt;
  return search.word_to(path_edge, left.parts().labels);
}

}  // namespace hedgerow::nested

#include "automata/nested/antichains.hpp"

#include "automata/nested/difference.hpp"

namespace hedgerow::nested {

class AntichainDifference final : public Difference {
 public:
  AntichainDifference(const Nwa& left, const Nwa& right, Universe universe, Budget& budget,
                      AntichainSearch::RunFilter follows)
      : Difference(left, right, universe, budget), budget_(budget), follows_(std::move(follows)) {}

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
    settled_.emplace_back(context, state);
    entries_.push_back(entry_for(state));
    entries_.back().next = std::exchange(bucket.first, count(entries_) - 1);
    ++bucket.size;
  }

  Id weight(StateId state) override { return count(subsets().members(set_of(state))); }

  /// The settled pairs, by the contexts of `search`, which has found no counterexample.
  SummaryInvariant invariant(const Summaries& search) {
    // The pairs after the root are left out, so the later contexts move up.
    const auto number = [](Id context) { return context == Summaries::kTop ? 0 : context - 1; };
    SummaryInvariant result{{{kNone, {}, {}}}};
    // Where runs were forgotten, some origins are gone, and the others are numbered anew.
    std::vector<std::vector<Id>> origins{{0}};
    for (Id context = Summaries::kEnd + 1; context < search.contexts().size(); ++context) {
      const StateId entry{search.entry_of(context)};
      std::vector<Id>& kept = origins.emplace_back();
      for (const auto member : subsets().members(set_of(entry)))
        kept.push_back(SubsetConstruction::origin_of(member));
      sort_unique(kept);
      result.contexts.push_back({left_of(entry), runs_of(entry, kept), {}});
    }
    std::vector<Transition> transitions;
    for (const auto& [context, state] : settled_) {
      if (context == Summaries::kEnd) continue;
      SummaryInvariant::Pair entry{left_of(state), runs_of(state, origins[number(context)]), {}};
      transitions.clear();
      calls(state, transitions);
      TupleTable<2> seen;
      for (const Transition& call : transitions) {
        if (seen.insert({call.label, call.to}))
          entry.calls.push_back({call.label, number(search.context_entered_in(call.to))});
      }
      result.contexts[number(context)].pairs.push_back(std::move(entry));
    }
    return result;
  }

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

  StateId pair(Id left_state, Id set) override {
    if (!follows_) return Difference::pair(left_state, set);
    members_.clear();
    for (const auto member : subsets().members(set)) {
      if (follows_(left_state, SubsetConstruction::state_of(member))) members_.push_back(member);
    }
    return Difference::pair(left_state, subsets().add(members_));
  }

  SummaryInvariant::Runs runs_of(StateId state, const std::vector<Id>& origins) {
    SummaryInvariant::Runs runs;
    for (const auto member : subsets().members(set_of(state))) {
      runs.emplace_back(position_of(origins, SubsetConstruction::origin_of(member)),
                        SubsetConstruction::state_of(member));
    }
    budget_.tick(runs.size() + 1);
    sort_unique(runs);
    return runs;
  }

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
  AntichainSearch::RunFilter follows_;
  std::vector<SubsetConstruction::Member> members_;
  std::vector<std::pair<Id, StateId>> settled_;
  TupleTable<2> antichains_;
  std::vector<Bucket> first_buckets_;
  TupleTable<3> bucket_keys_;
  std::vector<Bucket> member_buckets_;
  std::vector<std::uint64_t> signatures_;
  std::vector<Entry> entries_;
};

AntichainSearch::AntichainSearch(const Nwa& left, const Nwa& right, Universe universe,
                                 Budget& budget, RunFilter follows)
    : left_(left),
      difference_(
          std::make_unique<AntichainDifference>(left, right, universe, budget, std::move(follows))),
      search_(*difference_, universe, budget) {}

AntichainSearch::~AntichainSearch() = default;

bool AntichainSearch::decide(std::uint64_t until_work) {
  if (accepting_ == kNone) accepting_ = search_.next_accepting(until_work);
  return accepting_ != kNone || search_.finished();
}

std::uint64_t AntichainSearch::size() const {
  return difference_->size();
}

NestedWord AntichainSearch::shortest_counterexample() const {
  return search_.word_to(accepting_, left_.parts().labels);
}

SummaryInvariant AntichainSearch::invariant() {
  return difference_->invariant(search_);
}

}  // namespace hedgerow::nested

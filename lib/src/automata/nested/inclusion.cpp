// Inclusion is emptiness of the difference, explored on the fly. Fewer runs on the right can only
// help a counterexample, so a pair is dropped when the same context and left state has been seen
// with a subset of its runs: an antichain (Bruyère, Ducobu and Gauwin, "Visibly Pushdown Automata:
// Universality and Inclusion via Antichains").
#include "automata/nested/inclusion.hpp"

#include "automata/nested/difference.hpp"
#include "automata/nested/likeness.hpp"
#include "automata/nested/summaries.hpp"
#include "automata/nested/usage.hpp"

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
    if (has_subset(open_shelves_[place], candidate)) return true;
    if (open_shelves_[place].size < kOpenShelfSize) return false;
    const auto members = subsets().members(candidate.set);
    return std::any_of(members.begin(), members.end(), [&](auto member) {
      const Id shelf = shelf_keys_.find({place, high(member), low(member)});
      return shelf != kNone && has_subset(member_shelves_[shelf], candidate);
    });
  }

  void settle(Id context, Id state) override {
    Shelf& shelf = shelf_for(places_.add({context, left_of(state)}), set_of(state));
    kept_.push_back(kept(state));
    kept_.back().next = std::exchange(shelf.first, count(kept_) - 1);
    ++shelf.size;
  }

  Id weight(Id state) override { return count(subsets().members(set_of(state))); }

 private:
  struct Kept {
    // One bit for each member, by hash: it refutes most subset tests at once.
    std::uint64_t sketch;
    Id set;
    Id next = kNone;
  };
  struct Shelf {
    Id first = kNone;
    Id size = 0;
  };

  static constexpr Id kOpenShelfSize = 64;

  Kept kept(Id state) {
    const Id set = set_of(state);
    sketches_.resize(subsets().size(), 0);
    if (sketches_[set] == 0) {
      for (const auto member : subsets().members(set)) {
        sketches_[set] |= std::uint64_t{1} << (mix(0, member) >> 58);
      }
    }
    return {sketches_[set], set};
  }

  // A place's first sets are all compared. Each later one is shelved under one of its members,
  // which every superset has too; so many incomparable sets do not cost their square.
  Shelf& shelf_for(Id place, Id set) {
    open_shelves_.resize(places_.size());
    Shelf& open = open_shelves_[place];
    if (open.size < kOpenShelfSize || set == Subsets::kDead) return open;
    Id emptiest = kNone;
    for (const auto member : subsets().members(set)) {
      const Id shelf = shelf_keys_.add({place, high(member), low(member)});
      member_shelves_.resize(shelf_keys_.size());
      if (emptiest == kNone || member_shelves_[shelf].size < member_shelves_[emptiest].size)
        emptiest = shelf;
      if (member_shelves_[emptiest].size == 0) break;
    }
    return member_shelves_[emptiest];
  }

  bool has_subset(const Shelf& shelf, const Kept& candidate) {
    for (Id at = shelf.first; at != kNone; at = kept_[at].next) {
      budget_.tick();
      if (is_subset(kept_[at], candidate)) return true;
    }
    return false;
  }

  bool is_subset(const Kept& small, const Kept& large) {
    if ((small.sketch & ~large.sketch) != 0) return false;
    const auto few = subsets().members(small.set);
    const auto many = subsets().members(large.set);
    budget_.tick(few.size() / 4);
    return few.size() <= many.size() &&
           std::includes(many.begin(), many.end(), few.begin(), few.end());
  }

  Budget& budget_;
  TupleTable<2> places_;
  std::vector<Shelf> open_shelves_;
  TupleTable<3> shelf_keys_;
  std::vector<Shelf> member_shelves_;
  std::vector<std::uint64_t> sketches_;
  std::vector<Kept> kept_;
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
  // Until pairs and sets far outgrow the automata, the search is no dearer than finding a
  // simulation.
  constexpr std::uint64_t kWorkBetweenLooks = 10'000;
  const std::uint64_t many =
      3 * (std::uint64_t{left.parts().states.size()} + right.parts().states.size()) + 1000;
  Id fact = kNone;
  while (fact == kNone && !search.finished() && system.size() < many) {
    fact = search.next_accepting(budget.work() + kWorkBetweenLooks);
  }
  if (fact == kNone && !search.finished()) {
    if (included_by_simulation(left, right, universe, budget)) return std::nullopt;
    budget.begin("checking inclusion");
    fact = search.next_accepting();
  }
  if (fact == kNone) return std::nullopt;
  return search.word_to(fact, left.parts().labels);
}

}  // namespace hedgerow::nested

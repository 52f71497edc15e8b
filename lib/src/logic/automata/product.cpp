// Products. Only pairs of classes that can be reached are built, and two of them meet only where
// the first automaton has a transition.
#include "logic/automata/exploration.hpp"

namespace hedgerow::logic {
namespace {

// Operations on BDDs recurse once for each variable.
constexpr std::size_t kMostTracks = 10'000;

class TrackProduct {
 public:
  TrackProduct(const TrackAutomaton& a, const TrackAutomaton& b, bool b_accepts,
               Allowance allowance)
      : a_(*a.table),
        b_(*b.table),
        b_accepts_(b_accepts),
        allowance_(allowance),
        table_(allowance.budget()),
        rights_with_(a_.right_count) {
    std::set_union(a.tracks.begin(), a.tracks.end(), b.tracks.begin(), b.tracks.end(),
                   std::back_inserter(tracks_));
    if (tracks_.size() > kMostTracks)
      throw LimitReached(Limit::Size, "a part of the formula has over 10,000 free variables");
    for (const Track track : a.tracks) a_variables_.push_back(position_of(tracks_, track));
    for (const Track track : b.tracks) b_variables_.push_back(position_of(tracks_, track));
    states_.add({0, 0, 0});
    lefts_.add({0, 0});
    rights_.add({0, 0});
    rights_with_[0].push_back(0);
  }

  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }

  TransitionTable explored() && {
    table_.outside = paired(a_.outside, b_.outside);
    explore_rows(table_, lefts_, rights_,
                 [&](Id left, Id first, Id end) { extend_row(left, first, end); });
    return std::move(table_);
  }

 private:
  void extend_row(Id left, Id first_right, Id end_right) {
    const auto [a_left, b_left] = lefts_[left];
    allowance_.spend(1 + a_.rows[a_left].size() / 8);
    for (const auto [a_right, a_targets] : a_.rows[a_left]) {
      // The list may grow meanwhile.
      const std::vector<Id>& rights = rights_with_[a_right];
      for (Id at = position_of(rights, first_right); at < rights.size() && rights[at] < end_right;
           ++at) {
        allowance_.spend();
        const Id right = rights[at];
        const Bdd targets = paired(a_targets, b_.targets(b_left, rights_[right][1]));
        if (targets != 0) table_.rows[left].push_back({right, targets});
      }
    }
  }

  [[nodiscard]] bool is_dead(Id a, Id b) const { return a == 0 || (b == 0 && b_accepts_); }

  Id state(const TransitionTable::State& a, const TransitionTable::State& b) {
    const Id left = is_dead(a.left, b.left) ? 0 : lefts_.add({a.left, b.left});
    const Id known_rights = rights_.size();
    const Id right = is_dead(a.right, b.right) ? 0 : rights_.add({a.right, b.right});
    if (right == known_rights) rights_with_[a.right].push_back(right);
    const bool accepts = a.accepts && b.accepts == b_accepts_;
    const Id id = states_.add({left, right, accepts ? 1U : 0U});
    if (id == table_.states.size()) {
      table_.states.push_back({left, right, accepts});
      allowance_.budget().reached(id);
    }
    return id;
  }

  Bdd paired(Bdd a, Bdd b) {
    if (is_dead(a, b)) return 0;
    if (const Bdd known = computed_.find(0, a, b); known != kNone) return known;
    allowance_.spend();
    const Id a_top = Bdds::is_terminal(a) ? kNone : a_variables_[a_.bdds.top(a)];
    const Id b_top = Bdds::is_terminal(b) ? kNone : b_variables_[b_.bdds.top(b)];
    const Id top = std::min(a_top, b_top);
    if (top == kNone) return computed_.put(0, a, b, state(a_.states[a], b_.states[b]));
    const auto branch = [&](Id value) {
      return paired(a_top == top ? a_.bdds.child(a, value) : a,
                    b_top == top ? b_.bdds.child(b, value) : b);
    };
    const Bdd low = branch(0);
    return computed_.put(0, a, b, table_.bdds.node(top, low, branch(1)));
  }

  const TransitionTable& a_;
  const TransitionTable& b_;
  bool b_accepts_;
  Allowance allowance_;
  TransitionTable table_;
  std::vector<Track> tracks_;
  std::vector<Id> a_variables_;
  std::vector<Id> b_variables_;
  TupleTable<3> states_;
  TupleTable<2> lefts_;
  TupleTable<2> rights_;
  // The right classes, by their class in the first automaton.
  std::vector<std::vector<Id>> rights_with_;
  symbolic::ComputedTable computed_;
};

TrackAutomaton product_of(const TrackAutomaton& a, const TrackAutomaton& b, bool b_accepts,
                          Allowance allowance) {
  TrackAutomaton result{a.reading, {}, nullptr};
  // The search's tables are freed before minimization needs the room.
  TransitionTable table = [&] {
    TrackProduct product(a, b, b_accepts, allowance);
    result.tracks = product.tracks();
    return std::move(product).explored();
  }();
  result.table = minimized(std::move(table), allowance.budget());
  return result;
}

}  // namespace

TrackAutomaton intersection(const TrackAutomaton& a, const TrackAutomaton& b, Allowance allowance) {
  return a.table->size >= b.table->size ? product_of(a, b, true, allowance)
                                        : product_of(b, a, true, allowance);
}

TrackAutomaton difference(const TrackAutomaton& a, const TrackAutomaton& b, Allowance allowance) {
  return product_of(a, b, false, allowance);
}

}  // namespace hedgerow::logic

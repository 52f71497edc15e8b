// Existential quantification: forget some tracks, and determinize. Of a set of states, a parent
// sees only the set of their left classes and the set of their right classes.
//
// A witness may lie beyond the tree that is read. In "some y is below x", a leaf x has its y
// outside. So the new outside state has every state that subtrees reach with bits on the forgotten
// tracks alone. When reading down, a state accepts instead if such letters lead to acceptance.
#include "logic/automata/exploration.hpp"

namespace hedgerow::logic {
namespace {

class TrackProjection {
 public:
  using Row = std::vector<TransitionTable::Entry>;

  /// `variables` has the new number of each old variable, or kNone.
  TrackProjection(const TrackAutomaton& a, std::vector<Id> variables, Allowance allowance)
      : old_(*a.table),
        reading_(a.reading),
        variables_(std::move(variables)),
        allowance_(allowance),
        table_(allowance.budget()),
        copies_(old_.bdds.index_bound(), kNone),
        by_right_(old_.right_count, 0) {
    sets_.add({});
    subsets_.add({0, 0, 0});
    lefts_.add({0});
    rights_.add({0});
  }

  TransitionTable explored() && {
    const std::vector<bool> padded = accepting_after_padding();
    const auto singleton = [&](Id member) { return member == 0 ? 0 : sets_.add({&member, 1}); };
    for (const auto [left, right, accepts] : old_.states) {
      singletons_.push_back(
          subsets_.add({singleton(left), singleton(right), accepts || padded[left] ? 1U : 0U}));
    }
    rows_ = old_.rows;
    for (Row& row : rows_) {
      for (auto& entry : row) entry.targets = forgetting(entry.targets);
    }
    table_.outside = closed_outside();
    discover(table_.outside);
    explore_rows(table_, lefts_, rights_, [&](Id left, Id first, Id end) {
      extend_row(left, first, end);
      if (table_.bdds.is_crowded()) free_nodes();
    });
    return std::move(table_);
  }

 private:
  // By left class. All are false unless words are read down.
  [[nodiscard]] std::vector<bool> accepting_after_padding() const {
    std::vector<bool> accepting(old_.rows.size(), false);
    if (reading_ != Reading::WordsDown) return accepting;
    // A graph of the BDDs' nodes, then the states, then the classes, with its edges reversed.
    const Id states = old_.bdds.index_bound();
    const Id classes = states + count(old_.states);
    std::vector<std::vector<Id>> sources(classes + old_.rows.size());
    const auto link = [&](const auto& self, Id source, Bdd to) -> void {
      std::vector<Id>& known = sources[Bdds::is_terminal(to) ? states + to : Bdds::index(to)];
      known.push_back(source);
      if (Bdds::is_terminal(to) || known.size() > 1) return;
      self(self, Bdds::index(to), old_.bdds.child(to, 0));
      if (variables_[old_.bdds.top(to)] == kNone)
        self(self, Bdds::index(to), old_.bdds.child(to, 1));
    };
    for (Id left = 1; left < old_.rows.size(); ++left)
      link(link, classes + left, old_.targets(left, 0));
    std::vector<Id> todo;
    for (Id state = 0; state < old_.states.size(); ++state) {
      sources[classes + old_.states[state].left].push_back(states + state);
      if (old_.states[state].accepts) todo.push_back(states + state);
    }
    while (!todo.empty()) {
      const Id at = todo.back();
      todo.pop_back();
      if (at >= classes) accepting[at - classes] = true;
      for (const Id source : std::exchange(sources[at], {})) todo.push_back(source);
    }
    return accepting;
  }

  Id closed_outside() {
    Id outside = singletons_[old_.outside];
    for (Id before = kNone; reading_ != Reading::WordsDown && outside != before;) {
      before = outside;
      const std::span<const Id> rights = sets_[subsets_[before][1]];
      for (const Id left : sets_[subsets_[before][0]]) {
        allowance_.spend(1 + rows_[left].size() / 8);
        for (const auto [right, targets] : rows_[left]) {
          if (right == 0 || contains(rights, right))
            outside = united(outside, table_.bdds.value(targets, [](Id) { return false; }));
        }
      }
    }
    return outside;
  }

  Bdd forgetting(Bdd a) {
    if (Bdds::is_terminal(a)) return singletons_[a];
    Bdd& copy = copies_[Bdds::index(a)];
    if (copy != kNone) return copy;
    const Id variable = variables_[old_.bdds.top(a)];
    const Bdd low = forgetting(old_.bdds.child(a, 0));
    const Bdd high = forgetting(old_.bdds.child(a, 1));
    return copy = variable == kNone ? united(low, high) : table_.bdds.node(variable, low, high);
  }

  Id united_sets(Id a, Id b) {
    if (a == 0 || b == 0 || a == b) return std::max(a, b);
    members_.clear();
    std::set_union(sets_[a].begin(), sets_[a].end(), sets_[b].begin(), sets_[b].end(),
                   std::back_inserter(members_));
    allowance_.spend(members_.size() / 8);
    if (members_.size() == sets_[a].size()) return a;
    return members_.size() == sets_[b].size() ? b : sets_.add(members_);
  }

  Bdd united(Bdd a, Bdd b) {
    if (a > b) std::swap(a, b);
    if (a == 0 || a == b) return b;
    if (const Bdd known = computed_.find(0, a, b); known != kNone) return known;
    allowance_.spend();
    Bdds& bdds = table_.bdds;
    const Id top = std::min(bdds.top(a), bdds.top(b));
    if (top == kNone) {
      const auto one = subsets_[a];
      const auto other = subsets_[b];
      return computed_.put(0, a, b,
                           subsets_.add({united_sets(one[0], other[0]),
                                         united_sets(one[1], other[1]), one[2] | other[2]}));
    }
    const Bdd low = united(bdds.branch(a, top, 0), bdds.branch(b, top, 0));
    const Bdd high = united(bdds.branch(a, top, 1), bdds.branch(b, top, 1));
    return computed_.put(0, a, b, bdds.node(top, low, high));
  }

  // Makes states of the subsets in `a`. Those that were only steps of a union stay like the sink.
  void discover(Bdd a) {
    if (Bdds::is_terminal(a)) {
      if (a >= table_.states.size()) table_.states.resize(a + 1);
      if (table_.states[a].left != 0) return;
      const auto [left, right, accepts] = subsets_[a];
      table_.states[a] = {lefts_.add({left}), rights_.add({right}), accepts != 0};
      allowance_.budget().reached(std::max(lefts_.size(), rights_.size()));
      return;
    }
    if (Bdds::index(a) >= is_visited_.size()) is_visited_.resize(table_.bdds.index_bound() * 2UL);
    if (is_visited_[Bdds::index(a)]) return;
    is_visited_[Bdds::index(a)] = true;
    discover(table_.bdds.child(a, 0));
    discover(table_.bdds.child(a, 1));
  }

  void extend_row(Id left, Id first_right, Id end_right) {
    std::fill(by_right_.begin(), by_right_.end(), 0);
    for (const Id member : sets_[lefts_[left][0]]) {
      allowance_.spend(1 + rows_[member].size() / 4);
      for (const auto [right, targets] : rows_[member])
        by_right_[right] = united(by_right_[right], targets);
    }
    for (Id right = first_right; right < end_right; ++right) {
      const std::span<const Id> members = sets_[rights_[right][0]];
      Bdd targets = right == 0 ? by_right_[0] : 0;
      for (const Id member : members) targets = united(targets, by_right_[member]);
      allowance_.spend(1 + members.size() / 8);
      if (targets == 0) continue;
      table_.rows[left].push_back({right, targets});
      discover(targets);
    }
  }

  void free_nodes() {
    std::vector<Bdd> roots;
    for (const std::vector<Row>* rows : {&rows_, &table_.rows}) {
      for (const Row& row : *rows) {
        for (const auto& entry : row) roots.push_back(entry.targets);
      }
    }
    table_.bdds.collect(std::move(roots));
    computed_.clear();
    is_visited_.clear();
  }

  const TransitionTable& old_;
  Reading reading_;
  std::vector<Id> variables_;
  Allowance allowance_;
  TransitionTable table_;
  std::vector<Bdd> copies_;
  // The old transitions without the forgotten tracks.
  std::vector<Row> rows_;
  // The union of those rows for the left class in hand.
  std::vector<Bdd> by_right_;
  SequenceTable<Id> sets_;
  std::vector<Id> members_;
  // A set of left classes, one of right classes, and whether it accepts. These are the terminals.
  TupleTable<3> subsets_;
  std::vector<Id> singletons_;
  TupleTable<1> lefts_;
  TupleTable<1> rights_;
  std::vector<bool> is_visited_;
  symbolic::ComputedTable computed_;
};

}  // namespace

TrackAutomaton projection(const TrackAutomaton& a, std::span<const Track> tracks,
                          Allowance allowance) {
  TrackAutomaton result{a.reading, {}, nullptr};
  std::vector<Id> variables;
  variables.reserve(a.tracks.size());
  for (const Track track : a.tracks) {
    variables.push_back(contains(tracks, track) ? kNone : count(result.tracks));
    if (variables.back() != kNone) result.tracks.push_back(track);
  }
  if (result.tracks.size() == a.tracks.size()) return a;
  TransitionTable table = TrackProjection(a, std::move(variables), allowance).explored();
  result.table = minimized(std::move(table), allowance.budget());
  return result;
}

}  // namespace hedgerow::logic

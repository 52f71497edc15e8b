// Moore's refinement, on both kinds of classes at once. Each round rewrites the BDDs to the blocks
// of the round before, after which equal behaviour is equal BDDs. Block 0 is what cannot yet be
// told from the sink.
#include "logic/automata/automaton.hpp"

namespace hedgerow::logic {
namespace {

// Copies BDDs into another table, with other terminals.
struct Relabelling {
  const Bdds& from;
  Bdds& to;
  std::vector<Id> terminals;
  std::vector<Bdd> copies = std::vector<Bdd>(from.index_bound(), kNone);

  Bdd operator()(Bdd a) {
    if (Bdds::is_terminal(a)) return terminals[a];
    Bdd& copy = copies[Bdds::index(a)];
    if (copy == kNone) {
      const Bdd low = (*this)(from.child(a, 0));
      copy = to.node(from.top(a), low, (*this)(from.child(a, 1)));
    }
    return copy;
  }
};

struct Blocks {
  std::vector<Id> of;
  Id size = 1;

  bool operator==(const Blocks&) const = default;
};

// Classes with equal signatures share a block.
Blocks blocks_by(const Rows<std::uint64_t>& signatures) {
  SequenceTable<std::uint64_t> seen;
  seen.add({});
  Blocks blocks;
  blocks.of.reserve(signatures.size());
  for (Id at = 0; at < signatures.size(); ++at) blocks.of.push_back(seen.add(signatures[at]));
  blocks.size = seen.size();
  return blocks;
}

// Fills `states` with the states as the blocks see them, and says which each old state became.
std::vector<Id> merge_states(const TransitionTable& table, const Blocks& lefts,
                             const Blocks& rights, std::vector<TransitionTable::State>& states) {
  TupleTable<3> seen;
  seen.add({0, 0, 0});
  std::vector<Id> merged;
  merged.reserve(table.states.size());
  for (const auto [left, right, accepts] : table.states) {
    merged.push_back(seen.add({lefts.of[left], rights.of[right], accepts ? 1U : 0U}));
    if (merged.back() == states.size())
      states.push_back({lefts.of[left], rights.of[right], accepts});
  }
  return merged;
}

// Calls `visit(left, right, targets)` for what does not lead to the sink after `copy`.
template <class Visit>
void for_each_entry(const TransitionTable& table, Relabelling& copy, Visit visit) {
  for (Id left = 0; left < table.rows.size(); ++left) {
    for (const auto [right, targets] : table.rows[left]) {
      if (const Bdd copied = copy(targets); copied != 0) visit(left, right, copied);
    }
  }
}

// The first class of each block speaks for it.
void fill_rows(const TransitionTable& table, const Blocks& lefts, const Blocks& rights,
               Relabelling& copy, TransitionTable& result) {
  result.rows.resize(lefts.size);
  result.right_count = rights.size;
  std::vector<Id> first(lefts.size, kNone);
  for_each_entry(table, copy, [&](Id left, Id right, Bdd targets) {
    const Id block = lefts.of[left];
    if (first[block] == kNone) first[block] = left;
    auto& row = result.rows[block];
    // Blocks are numbered in the order of their first classes.
    if (first[block] == left && (row.empty() || row.back().right < rights.of[right])) {
      row.push_back({rights.of[right], targets});
      ++result.size;
    }
  });
  result.size += result.bdds.size();
}

}  // namespace

std::shared_ptr<const TransitionTable> minimized(TransitionTable table, Budget& budget) {
  std::uint64_t entries = 0;
  for (auto& row : table.rows) {
    std::sort(row.begin(), row.end(), [](auto a, auto b) { return a.right < b.right; });
    entries += row.size();
  }
  Blocks lefts{std::vector<Id>(table.rows.size(), 0)};
  Blocks rights{std::vector<Id>(table.right_count, 0)};
  while (true) {
    budget.tick(entries + table.bdds.size());
    const auto result = std::make_shared<TransitionTable>(budget);
    Relabelling copy{table.bdds, result->bdds, merge_states(table, lefts, rights, result->states)};
    Blocks new_lefts = blocks_by({count(table.rows), [&](auto put) {
                                    for_each_entry(table, copy, [&](Id left, Id right, Bdd to) {
                                      put(left, pack(right, to));
                                    });
                                  }});
    Blocks new_rights = rights;
    if (table.right_count > 1) {
      new_rights = blocks_by({table.right_count, [&](auto put) {
                                for_each_entry(table, copy, [&](Id left, Id right, Bdd to) {
                                  put(right, pack(left, to));
                                });
                              }});
    }
    if (new_lefts == lefts && new_rights == rights) {
      fill_rows(table, lefts, rights, copy, *result);
      result->outside = copy(table.outside);
      return result;
    }
    lefts = std::move(new_lefts);
    rights = std::move(new_rights);
  }
}

TrackAutomaton renamed(const TrackAutomaton& a, const std::vector<Track>& tracks,
                       Allowance allowance) {
  TrackAutomaton result{a.reading, tracks, a.table};
  if (std::is_sorted(tracks.begin(), tracks.end())) return result;
  sort_unique(result.tracks);
  const Bdds& old = a.table->bdds;
  TransitionTable table = *a.table;
  Bdds& bdds = table.bdds = Bdds(allowance.budget());
  std::vector<Bdd> copies(old.index_bound(), kNone);
  const auto copy = [&](const auto& self, Bdd from) -> Bdd {
    if (Bdds::is_terminal(from)) return from;
    Bdd& known = copies[Bdds::index(from)];
    if (known != kNone) return known;
    const Bdd low = self(self, old.child(from, 0));
    const Bdd high = self(self, old.child(from, 1));
    const Id before = bdds.size();
    known = bdds.choice(position_of(result.tracks, tracks[old.top(from)]), low, high);
    allowance.spend(bdds.size() - before);
    return known;
  };
  for (auto& row : table.rows) {
    for (auto& entry : row) entry.targets = copy(copy, entry.targets);
  }
  // Copying once more leaves the intermediate nodes behind.
  const auto compact = std::make_shared<TransitionTable>(allowance.budget());
  Relabelling used{bdds, compact->bdds, all_ids(count(table.states))};
  fill_rows(table, {all_ids(count(table.rows)), count(table.rows)},
            {all_ids(table.right_count), table.right_count}, used, *compact);
  compact->states = table.states;
  compact->outside = table.outside;
  result.table = compact;
  return result;
}

}  // namespace hedgerow::logic

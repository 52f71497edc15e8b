#include "logic/automata/sink.hpp"

namespace hedgerow::logic {

bool reaches_sink(const TrackAutomaton& automaton) {
  const TransitionTable& table = *automaton.table;
  const bool on_trees = automaton.reading == Reading::TreesUp;
  if (table.outside == 0) return true;
  for (Id state = 1; state < table.states.size(); ++state) {
    if (table.states[state].left == 0 || (on_trees && table.states[state].right == 0)) return true;
  }
  std::vector<Bdd> todo;
  for (Id left = 1; left < table.rows.size(); ++left) {
    if (table.rows[left].size() < (on_trees ? table.right_count - 1 : 1)) return true;
    for (const auto& entry : table.rows[left]) todo.push_back(entry.targets);
  }
  std::vector<bool> is_visited(table.bdds.index_bound(), false);
  while (!todo.empty() && todo.back() != 0) {
    const Bdd a = todo.back();
    todo.pop_back();
    if (Bdds::is_terminal(a) || is_visited[Bdds::index(a)]) continue;
    is_visited[Bdds::index(a)] = true;
    todo.insert(todo.end(), {table.bdds.child(a, 0), table.bdds.child(a, 1)});
  }
  return !todo.empty();
}

}  // namespace hedgerow::logic

// Dijkstra's search, on trees: transitions are taken in the order of the sizes of the trees that
// they make, so each class and each BDD node is first met by its smallest tree.
#include "logic/automata/models.hpp"

#include <queue>

namespace hedgerow::logic {
namespace {

constexpr Id kLargestModel = 1'000'000;
// Positions are written out, so a deep model takes room quadratic in its size.
constexpr std::uint64_t kMostModelSteps = 500'000'000;

class ModelSearch {
 public:
  /// A subtree's root. The children are indices of other roots, and 0 is the missing subtree.
  struct Root {
    Id size = 0;
    Id left = 0;
    Id right = 0;
    std::vector<Id> bits{};
  };

  ModelSearch(const TransitionTable& table, Budget& budget)
      : table_(table),
        budget_(budget),
        columns_(table.right_count,
                 [&](auto put) {
                   for (Id left = 0; left < table.rows.size(); ++left) {
                     for (const auto& entry : table.rows[left]) put(entry.right, left);
                   }
                 }),
        by_left_(table.rows.size(), kNone),
        by_right_(table.right_count, kNone),
        is_visited_(table.bdds.index_bound(), false) {}

  /// The last root is that of a smallest accepted tree. The automaton must have one.
  std::vector<Root> roots() && {
    by_right_[0] = 0;
    add({}, table_.states[table_.outside]);
    while (!queue_.empty()) {
      const auto [size, left, right] = queue_.top();
      queue_.pop();
      budget_.tick();
      if (size > kLargestModel)
        throw LimitReached(Limit::Size, "the smallest model has over a million nodes");
      Root root{size, by_left_[left], by_right_[right]};
      if (visit(table_.targets(left, right), root)) break;
    }
    return std::move(roots_);
  }

 private:
  void add(const Root& root, const TransitionTable::State& state) {
    roots_.push_back(root);
    const auto offer = [&](Id left, Id right) {
      if (by_left_[left] != kNone && by_right_[right] != kNone)
        queue_.push({1 + roots_[by_left_[left]].size + roots_[by_right_[right]].size, left, right});
    };
    if (by_left_[state.left] == kNone) {
      by_left_[state.left] = count(roots_) - 1;
      for (const auto& entry : table_.rows[state.left]) offer(state.left, entry.right);
    }
    if (by_right_[state.right] == kNone) {
      by_right_[state.right] = count(roots_) - 1;
      for (const Id left : columns_[state.right]) offer(left, state.right);
    }
  }

  // True once a state accepts.
  bool visit(Bdd a, Root& root) {
    if (Bdds::is_terminal(a)) {
      const TransitionTable::State& state = table_.states[a];
      if (state.accepts || by_left_[state.left] == kNone || by_right_[state.right] == kNone)
        add(root, state);
      return state.accepts;
    }
    if (is_visited_[Bdds::index(a)]) return false;
    is_visited_[Bdds::index(a)] = true;
    if (visit(table_.bdds.child(a, 0), root)) return true;
    root.bits.push_back(table_.bdds.top(a));
    const bool accepts = visit(table_.bdds.child(a, 1), root);
    root.bits.pop_back();
    return accepts;
  }

  const TransitionTable& table_;
  Budget& budget_;
  Rows<Id> columns_;
  std::vector<Root> roots_;
  // The smallest subtree of each class.
  std::vector<Id> by_left_;
  std::vector<Id> by_right_;
  std::vector<bool> is_visited_;
  // The size of a tree, and its children's classes.
  std::priority_queue<std::array<Id, 3>, std::vector<std::array<Id, 3>>, std::greater<>> queue_;
};

}  // namespace

std::optional<Assignment> smallest_model(const TrackAutomaton& automaton, const TrackOrder& order,
                                         const Formulas& formulas, Formula formula,
                                         Budget& budget) {
  if (automaton.is_empty()) return std::nullopt;
  Assignment assignment;
  for (const Variable variable : formulas.free_variables(formula)) assignment[variable];
  const std::vector<ModelSearch::Root> roots = ModelSearch(*automaton.table, budget).roots();
  std::uint64_t written = 0;
  std::vector<std::pair<Id, std::string>> todo{{count(roots) - 1, ""}};
  while (!todo.empty()) {
    auto [at, position] = std::move(todo.back());
    todo.pop_back();
    const ModelSearch::Root& root = roots[at];
    if (automaton.reading == Reading::WordsDown) position.assign(root.size - 1, '0');
    written += position.size() * root.bits.size();
    if (written > kMostModelSteps)
      throw LimitReached(Limit::Size, "the smallest model is too large to write out");
    budget.tick(1 + position.size() / 64);
    for (const Id bit : root.bits) {
      const Variable variable = order.variable(automaton.tracks[bit]);
      if (formulas.order(variable) != Order::Boolean || position.empty())
        assignment[variable].insert(position);
    }
    if (root.right != 0) todo.emplace_back(root.right, position + '1');
    if (root.left != 0) todo.emplace_back(root.left, position + '0');
  }
  // These have no track, so any position will do.
  for (auto& [variable, positions] : assignment) {
    if (formulas.order(variable) == Order::First && positions.empty()) positions.emplace();
  }
  return assignment;
}

}  // namespace hedgerow::logic

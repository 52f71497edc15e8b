// States are found in the order of their cheapest trees, and one that an earlier state subsumes is
// dropped. For a smallest tree, each node costs 1. If each set bit costs 1 as well, the 2^n letters
// of one node do not all come before the first tree with two nodes. Where n conditions must be met
// one after another, it is better still to go on from the state that meets the most.
#include "logic/lazy/search.hpp"

#include <queue>

namespace hedgerow::logic {
namespace {

class TreeSearch {
 public:
  TreeSearch(AutomataTerms& terms, SearchOrder order) : terms_(terms), order_(order) {}

  /// Whether a tree is accepted. Its state is then the last one.
  bool run(LazyAutomaton automaton) {
    if (explore({0, {}, terms_.outside(automaton)})) return true;
    while (!tasks_.empty()) {
      Task task = tasks_.top();
      tasks_.pop();
      terms_.allowance().spend(2);
      if (task.term != kNone) task.term = with_bit(task);
      if (task.term == kNone ? combine(task) : explore(task)) return true;
    }
    return false;
  }

  TrackPositions positions(const std::vector<Track>& wanted) {
    TrackPositions result;
    const auto is_wanted = [&](Track track) { return contains(wanted, track); };
    // A tree may be exponentially larger than the list of states, so blank parts are not walked.
    std::vector<bool> has_bits;
    const auto shows = [&](Id state) { return state != kNone && has_bits[state]; };
    for (const Found& state : found_) {
      const std::vector<Track> bits = tracks_in(state.tree.letter);
      has_bits.push_back(shows(state.tree.left) || shows(state.tree.right) ||
                         std::any_of(bits.begin(), bits.end(), is_wanted));
    }
    std::size_t length = 0;
    for (Id at = count(found_) - 1; found_[at].tree.left != kNone; at = found_[at].tree.left)
      ++length;
    const bool is_reversed = terms_.reading() == Reading::WordsDown;
    std::vector<std::pair<Id, std::string>> waiting{{count(found_) - 1, ""}};
    while (!waiting.empty()) {
      const auto [state, path] = std::move(waiting.back());
      waiting.pop_back();
      if (!shows(state)) continue;
      terms_.allowance().budget().tick();
      const Tree& tree = found_[state].tree;
      for (const Track track : tracks_in(tree.letter)) {
        if (!is_wanted(track)) continue;
        result[track].insert(is_reversed ? std::string(length - 1 - path.size(), '0') : path);
      }
      waiting.emplace_back(tree.left, path + '0');
      waiting.emplace_back(tree.right, path + '1');
    }
    return result;
  }

 private:
  /// A letter, as an index in `bits_`, above the trees of two found states.
  struct Tree {
    Id left = kNone;
    Id right = kNone;
    Id letter = kNone;
  };
  struct Bit {
    Track track;
    Id previous;
  };
  struct Found {
    StateTerm state;
    std::uint64_t cost;
    Tree tree;
    bool is_subsumed = false;
  };
  /// To set the first track of `term`; without a term, to combine the two states of `tree`.
  struct Task {
    std::uint64_t cost;
    Tree tree;
    StateTerm term = kNone;
    /// Among equals, the latest state comes first.
    bool operator<(const Task& other) const {
      return std::tie(cost, other.tree.left, term) > std::tie(other.cost, tree.left, other.term);
    }
  };

  [[nodiscard]] std::vector<Track> tracks_in(Id letter) const {
    std::vector<Track> tracks;
    for (; letter != kNone; letter = bits_[letter].previous) tracks.push_back(bits_[letter].track);
    return tracks;
  }

  [[nodiscard]] bool is_greedy() const { return order_ == SearchOrder::MostPartsAccepting; }

  StateTerm with_bit(Task& task) {
    bits_.push_back({terms_.top(task.term), task.tree.letter});
    task.tree.letter = count(bits_) - 1;
    return terms_.child(task.term, 1);
  }

  /// Each state is combined with itself and the earlier ones, cheapest first.
  void schedule(Id state, Id partner) {
    while (partner <= state && found_[partner].is_subsumed) ++partner;
    if (partner > state) return;
    // The cap keeps sums from overflowing, far above the size of any tree that fits in memory.
    const std::uint64_t cost =
        found_[state].cost + (is_greedy() ? partner : found_[partner].cost + 1);
    tasks_.push({std::min(cost, std::uint64_t{1} << 60), {state, partner}});
  }

  bool combine(const Task& task) {
    const Id left = task.tree.left;
    const Id right = task.tree.right;
    if (found_[left].is_subsumed) return false;
    const StateTerm one = found_[left].state;
    if (right == kNone) return explore({task.cost, task.tree, terms_.step(one, kNone)});
    schedule(left, right + 1);
    if (found_[right].is_subsumed) return false;
    const StateTerm other = found_[right].state;
    return explore({task.cost, {left, right}, terms_.step(one, other)}) ||
           explore({task.cost, {right, left}, terms_.step(other, one)});
  }

  /// Follows one path of the transition to a state, and leaves the turnings for later.
  bool explore(Task task) {
    while (task.term != AutomataTerms::kRejecting) {
      if (task.term >= is_seen_.size()) is_seen_.resize(2 * std::size_t{task.term} + 1);
      if (is_seen_[task.term]) break;
      is_seen_[task.term] = true;
      if (terms_.top(task.term) == kNone) return add_state(task);
      const StateTerm unset = terms_.child(task.term, 0);
      const StateTerm set = terms_.child(task.term, 1);
      if (terms_.is_subsumed(set, unset)) {
        task.term = unset;
      } else if (terms_.is_subsumed(unset, set)) {
        task.term = with_bit(task);
      } else {
        tasks_.push(
            {task.cost + (order_ != SearchOrder::FewestNodes ? 1 : 0), task.tree, task.term});
        task.term = unset;
      }
    }
    return false;
  }

  bool add_state(const Task& task) {
    const Id state = count(found_);
    if (terms_.accepts(task.term)) {
      found_.push_back({task.term, task.cost, task.tree});
      return true;
    }
    if (std::any_of(maximal_.rbegin(), maximal_.rend(),
                    [&](Id other) { return terms_.is_subsumed(task.term, found_[other].state); }))
      return false;
    std::erase_if(maximal_, [&](Id other) {
      if (!terms_.is_subsumed(found_[other].state, task.term)) return false;
      // A worse state with a smaller tree may be part of the smallest one.
      found_[other].is_subsumed =
          order_ != SearchOrder::FewestNodes || found_[other].cost == task.cost;
      return true;
    });
    const std::uint64_t cost = is_greedy() ? terms_.rejecting_parts(task.term) : task.cost;
    found_.push_back({task.term, cost, task.tree});
    maximal_.push_back(state);
    terms_.allowance().budget().reached(found_.size());
    if (terms_.reading() == Reading::TreesUp) {
      schedule(state, 0);
    } else {
      tasks_.push({cost + 1, {state}});
    }
    return false;
  }

  AutomataTerms& terms_;
  SearchOrder order_;
  std::priority_queue<Task> tasks_;
  std::vector<bool> is_seen_;
  std::vector<Bit> bits_;
  std::vector<Found> found_;
  std::vector<Id> maximal_;
};

}  // namespace

std::optional<TrackPositions> accepted_tree(AutomataTerms& terms, LazyAutomaton automaton,
                                            SearchOrder order, const std::vector<Track>& wanted) {
  terms.allowance().budget().begin("searching for a model");
  TreeSearch search(terms, order);
  if (!search.run(automaton)) return std::nullopt;
  return search.positions(wanted);
}

}  // namespace hedgerow::logic

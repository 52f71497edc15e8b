#include "logic/automata/atoms.hpp"

#include <functional>

namespace hedgerow::logic {
namespace {

// Each atom is a function from the children's states and the bits of at most two tracks to a state.
// State 0 is the sink, and state 1 is the outside.
class AtomBuilder {
 public:
  using Step = std::function<Id(Id left, Id right, bool first, bool second)>;

  AtomBuilder(Reading reading, Allowance allowance) : reading_(reading), allowance_(allowance) {}

  // `holds` must be true of the bits at every position.
  TrackAutomaton everywhere(const std::vector<Track>& tracks, bool (*holds)(bool, bool)) const {
    return built(tracks, 1, [&](Id, Id, bool a, bool b) { return holds(a, b) ? 1U : 0U; });
  }

  // The same, and the first track has one position.
  TrackAutomaton once(const std::vector<Track>& tracks, bool (*holds)(bool, bool)) const {
    return built(tracks, 2, [&](Id left, Id right, bool a, bool b) {
      const Id state = left + right - (a ? 0 : 1);
      return state <= 2 && holds(a, b) ? state : 0;
    });
  }

  [[nodiscard]] TrackAutomaton boolean(Track track) const {
    return built({track}, 2, [&](Id left, Id, bool bit, bool) -> Id {
      if (reading_ == Reading::WordsDown) return bit || left == 2 ? 2 : 0;
      return bit ? 2 : 1;
    });
  }

  // In state 2, the node just read is in the set that is read first.
  [[nodiscard]] TrackAutomaton successor(Track children, Track parents, Id direction) const {
    return built(as_read(children, parents), 1, [&](Id left, Id right, bool child, bool parent) {
      if (direction == 1) std::swap(left, right);
      return right != 1 || (left == 2) != parent ? 0U : child ? 2U : 1U;
    });
  }

  // The state is 1 more than the number of the positions that were read.
  [[nodiscard]] TrackAutomaton above(Track upper, Track lower) const {
    return built(as_read(lower, upper), 3, [](Id left, Id right, bool first, bool second) -> Id {
      const Id below = left * right;
      if ((left != 1 && right != 1) || (first && below != 1) || (second && below != 2)) return 0;
      return below + (first || second ? 1 : 0);
    });
  }

  // `end` is `steps` below `start`, or below the root if that is kNone. In state 3 + k the first
  // of them was read k steps ago, and in state 2 both were.
  [[nodiscard]] TrackAutomaton path(Track end, Track start, const std::string& steps) const {
    if (start == kNone && reading_ == Reading::WordsDown) return numbered(end, steps);
    const bool from_root = start == kNone;
    const Step step = [&](Id left, Id right, bool first, bool second) -> Id {
      const Id below = left * right;
      if ((left != 1 && right != 1) || (first && below != 1)) return 0;
      if (below <= 2 && !first) return second || (from_root && below == 2) ? 0 : below;
      const Id taken = first ? 0 : below - 2;
      if (!first && steps[steps.size() - taken] != (left == 1 ? '1' : '0')) return 0;
      if (taken == steps.size()) return second || from_root ? 2 : 0;
      return second ? 0 : 3 + taken;
    };
    return built(from_root ? std::vector{end} : as_read(end, start), 2, step);
  }

  [[nodiscard]] TrackAutomaton built(const std::vector<Track>& tracks, Id accepting,
                                     const Step& step) const {
    TransitionTable table(allowance_.budget());
    const bool on_trees = reading_ == Reading::TreesUp;
    TupleTable<1> states;
    states.add({0});
    table.outside = states.add({1});
    const auto add_entry = [&](Id left, Id right) {
      const auto target = [&](bool first, bool second) {
        return states.add({step(states[left][0], states[right][0], first && !tracks.empty(),
                                second && tracks.size() > 1)});
      };
      const Bdd low = table.bdds.node(1, target(false, false), target(false, true));
      const Bdd high = table.bdds.node(1, target(true, false), target(true, true));
      table.rows[left].push_back({on_trees ? right : 0, table.bdds.node(0, low, high)});
    };
    for (Id state = 1; state < states.size(); ++state) {
      table.states.push_back({state, on_trees ? state : 0, states[state][0] == accepting});
      table.rows.emplace_back();
      add_entry(state, 1);
      if (!on_trees || state == 1) continue;
      add_entry(1, state);
      // In an atom with more states, one child must be in the outside state.
      if (state == 2) add_entry(2, 2);
    }
    table.right_count = on_trees ? states.size() : 1;
    return renamed({reading_, tracks, minimized(std::move(table), allowance_.budget())}, tracks,
                   allowance_);
  }

 private:
  [[nodiscard]] std::vector<Track> as_read(Track lower, Track upper) const {
    if (reading_ == Reading::WordsDown) std::swap(lower, upper);
    return {lower, upper};
  }

  // Reading down, state 2 + k is after k letters without the position.
  [[nodiscard]] TrackAutomaton numbered(Track track, const std::string& steps) const {
    const bool exists = steps.find('1') == std::string::npos;
    return built({track}, 2, [&](Id before, Id, bool here, bool) -> Id {
      if (before == 2) return here ? 0 : 2;
      const Id read = before == 1 ? 0 : before - 2;
      if (read == steps.size()) return here && exists ? 2 : 0;
      return here ? 0 : read + 3;
    });
  }

  Reading reading_;
  Allowance allowance_;
};

}  // namespace

TrackAutomaton constant_automaton(bool accepts, Reading reading, Allowance allowance) {
  return AtomBuilder(reading, allowance).built({}, accepts ? 1 : kNone, [&](Id, Id, bool, bool) {
    return accepts ? 1U : 0U;
  });
}

TrackAutomaton singleton_automaton(Track track, Reading reading, Allowance allowance) {
  return AtomBuilder(reading, allowance).once({track}, [](bool, bool) { return true; });
}

TrackAutomaton atom_automaton(const Formulas& formulas, Formula atom, const TrackOrder& order,
                              Reading reading, Allowance allowance) {
  const AtomBuilder build(reading, allowance);
  const FormulaNode node = formulas[atom];
  const auto track = [&](Variable variable) {
    return variable == kNone ? kNone : order.track(variable);
  };
  // A term with steps stands on a spare track, which is then quantified.
  const auto is_plain = [](const Position& term) {
    return term.from != kNone && term.steps.empty();
  };
  const auto track_for = [&](const Position& term, Track spare) {
    return is_plain(term) ? track(term.from) : spare;
  };
  const auto defining = [&](const Position& term, Track spare, const TrackAutomaton& body) {
    if (is_plain(term)) return body;
    const TrackAutomaton definition = build.path(spare, track(term.from), term.steps);
    return projection(intersection(body, definition, allowance), {&spare, 1}, allowance);
  };
  const auto implies = [](bool a, bool b) { return !a || b; };
  switch (node.shape) {
    case Shape::Boolean:
      return build.boolean(track(node.a));
    case Shape::Empty:
      return build.everywhere({track(node.a)}, implies);
    case Shape::Subset:
      return build.everywhere({track(node.a), track(node.b)}, implies);
    case Shape::SetEqual:
      return build.everywhere({track(node.a), track(node.b)},
                              [](bool a, bool b) { return a == b; });
    case Shape::Successor:
      return build.successor(track(node.a), track(node.b), node.c);
    case Shape::In: {
      const Position& term = formulas.position(node.a);
      return defining(term, kSpareTrack,
                      build.once({track_for(term, kSpareTrack), track(node.b)}, implies));
    }
    case Shape::Above: {
      const Position& upper = formulas.position(node.a);
      const Position& lower = formulas.position(node.b);
      const TrackAutomaton body =
          build.above(track_for(upper, kSpareTrack), track_for(lower, kSpareTrack + 1));
      return defining(upper, kSpareTrack, defining(lower, kSpareTrack + 1, body));
    }
    case Shape::Equal: {
      Position end = formulas.position(node.a);
      Position other = formulas.position(node.b);
      while (!end.steps.empty() && other.steps.ends_with(end.steps.back())) {
        end.steps.pop_back();
        other.steps.pop_back();
      }
      if (!is_plain(end)) std::swap(end, other);
      if (!is_plain(end)) return constant_automaton(false, reading, allowance);
      return build.path(track(end.from), track(other.from), other.steps);
    }
    default:
      return constant_automaton(node.shape == Shape::True, reading, allowance);
  }
}

}  // namespace hedgerow::logic

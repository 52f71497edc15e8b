// Every formula is read as an atom, a negation, or a conjunction under existential quantifiers.
//
// No product or projection may take more than a number of steps, which starts small and grows
// until the whole formula is done. So the cheap parts of a conjunction are multiplied first, and if
// they contradict each other the rest is never built. A part that is too large alone is tried
// within the product of the others, its care set. Take "A and B lie on the path to x" and a part
// that asks about the children of a node in both sets: alone it must tell apart all the ways to
// fill two subtrees, but within the care set one of them is always empty.
#include "logic/automata/compiler.hpp"

#include <cmath>

#include "logic/automata/atoms.hpp"

namespace hedgerow::logic {
namespace {

constexpr std::uint64_t kFirstSteps = 1 << 14;
constexpr std::uint64_t kStepsGrowth = 4;
// In one pass over a conjunction.
constexpr Id kMostFailures = 3;
// Hundreds of large operations would keep the lazy search from its turn.
constexpr std::uint64_t kOperationsPerCall = 12;
constexpr std::uint64_t kLargeOperation = 1 << 18;

// Unlike TooLarge, it says nothing about the subformula at hand.
struct CallIsOver : std::exception {};

std::size_t shared_tracks(const std::vector<Track>& a, const std::vector<Track>& b) {
  if (a.size() > b.size()) return shared_tracks(b, a);
  return static_cast<std::size_t>(
      std::count_if(a.begin(), a.end(), [&](Track track) { return contains(b, track); }));
}

// The factors with the bound track that is cheapest to get rid of, or else all `candidates`.
std::vector<Id> cheapest_bucket(const std::vector<TrackAutomaton>& factors,
                                const std::vector<Id>& candidates,
                                const std::vector<Track>& bound) {
  std::vector<std::pair<double, std::vector<Id>>> buckets(bound.size());
  for (const Id at : candidates) {
    for (const Track track : factors[at].tracks) {
      if (!contains(bound, track)) continue;
      auto& [cost, members] = buckets[position_of(bound, track)];
      cost += std::log2(static_cast<double>(factors[at].table->size + 2));
      members.push_back(at);
    }
  }
  std::erase_if(buckets, [](const auto& bucket) { return bucket.second.size() < 2; });
  return buckets.empty() ? candidates : std::min_element(buckets.begin(), buckets.end())->second;
}

// The smallest candidate, and the one whose tracks are most like its own: factors that share tracks
// constrain each other, while the states of unrelated ones multiply.
std::pair<Id, Id> next_factors(const std::vector<TrackAutomaton>& factors,
                               const std::vector<Id>& candidates) {
  const Id smallest = *std::min_element(candidates.begin(), candidates.end(), [&](Id a, Id b) {
    return factors[a].table->size < factors[b].table->size;
  });
  const std::vector<Track>& tracks = factors[smallest].tracks;
  std::tuple<double, std::uint64_t, Id> best{1, 0, kNone};
  for (const Id other : candidates) {
    if (other == smallest) continue;
    const auto shared = static_cast<double>(shared_tracks(tracks, factors[other].tracks));
    const auto all = static_cast<double>(tracks.size() + factors[other].tracks.size() + 1);
    best = std::min(best, {-shared / all, factors[other].table->size, other});
  }
  return {smallest, std::get<2>(best)};
}

}  // namespace

AutomatonCompiler::AutomatonCompiler(Formulas& formulas, Reading reading, Budget& budget,
                                     Quantifiers quantifiers)
    : formulas_(formulas),
      reading_(reading),
      budget_(budget),
      quantifiers_(quantifiers),
      patterns_(formulas) {}

std::optional<TrackAutomaton> AutomatonCompiler::compiled(Formula formula,
                                                          std::uint64_t most_steps) {
  plan_for(formula);
  last_start_ = most_steps > kUnlimited / (2 * kOperationsPerCall)
                    ? kUnlimited
                    : budget_.work() + kOperationsPerCall * std::max(most_steps, kLargeOperation);
  for (steps_ = std::min(kFirstSteps, most_steps);;) {
    try {
      if (auto automaton = alone(formula)) return automaton;
    } catch (const CallIsOver&) {
      return std::nullopt;
    }
    if (steps_ == most_steps) return std::nullopt;
    steps_ = steps_ > most_steps / kStepsGrowth ? most_steps : steps_ * kStepsGrowth;
  }
}

Allowance AutomatonCompiler::allowance() const {
  if (budget_.work() > last_start_) throw CallIsOver();
  return {budget_, steps_};
}

TrackAutomaton AutomatonCompiler::with_positions_of(Formula formula, TrackAutomaton automaton) {
  plan_for(formula);
  steps_ = last_start_ = kUnlimited;
  return with_positions(std::move(automaton), tracks_of(formulas_.free_variables(formula)));
}

TrackAutomaton AutomatonCompiler::with_positions(TrackAutomaton automaton,
                                                 const std::vector<Track>& tracks) {
  for (const Track track : tracks) {
    if (track >= kFirstSetTrack || contains(automaton.tracks, track)) continue;
    automaton =
        intersection(automaton, singleton_automaton(track, reading_, allowance()), allowance());
  }
  return automaton;
}

std::vector<Track> AutomatonCompiler::tracks_of(std::span<const Variable> variables) const {
  std::vector<Track> tracks;
  tracks.reserve(variables.size());
  for (const Variable variable : variables) tracks.push_back(order_.track(variable));
  return tracks;
}

std::optional<TrackAutomaton> AutomatonCompiler::alone(Formula formula) {
  const FormulaPattern& pattern = patterns_.of(formula);
  Known& known = known_[pattern.id];
  if (!known.automaton.table && known.failed_with >= steps_) return std::nullopt;
  const std::vector<Track> tracks = tracks_of(pattern.variables);
  if (known.automaton.table) {
    std::vector<Track> moved(known.automaton.tracks.size());
    for (Id at = 0; at < tracks.size(); ++at) {
      if (contains(known.automaton.tracks, known.tracks[at]))
        moved[position_of(known.automaton.tracks, known.tracks[at])] = tracks[at];
    }
    try {
      return renamed(known.automaton, moved, allowance());
    } catch (const TooLarge&) {
      return std::nullopt;
    }
  }
  try {
    known.automaton = built(formula);
    known.tracks = tracks;
    return known.automaton;
  } catch (const TooLarge&) {
    known.failed_with = steps_;
    return std::nullopt;
  }
}

// An equivalent formula that is no disjunction or equivalence, and no negated disjunction.
Formula AutomatonCompiler::unfolded(Formula formula) {
  const FormulaNode node = formulas_[formula];
  if (node.shape == Shape::Iff) {
    return unfolded(
        formulas_.all_of({formulas_.implies(node.a, node.b), formulas_.implies(node.b, node.a)}));
  }
  if (node.shape == Shape::Not && formulas_[node.a].shape == Shape::Or)
    return unfolded(formulas_.negation(unfolded(node.a)));
  if (node.shape != Shape::Or) return formula;
  std::vector<Formula> parts = formulas_.parts(formula);
  for (Formula& part : parts) part = formulas_.negation(part);
  return unfolded(formulas_.negation(formulas_.all_of(std::move(parts))));
}

TrackAutomaton AutomatonCompiler::without(TrackAutomaton kept, const TrackAutomaton& removed) {
  if (removed.is_empty()) return kept;
  return difference(with_positions(std::move(kept), removed.tracks), removed, allowance());
}

TrackAutomaton AutomatonCompiler::built(Formula formula) {
  formula = unfolded(formula);
  const FormulaNode node = formulas_[formula];
  if (node.shape < Shape::Not)
    return atom_automaton(formulas_, formula, order_, reading_, allowance());
  if (node.shape == Shape::Not) {
    const std::optional<TrackAutomaton> inner = alone(node.a);
    if (!inner) throw TooLarge();
    return without(constant_automaton(true, reading_, allowance()), *inner);
  }
  TrackAutomaton result = finished(conjunction_of(formula));
  unfinished_.erase(formula);
  return result;
}

// The automaton of `care` and `formula`.
TrackAutomaton AutomatonCompiler::within(const TrackAutomaton& care, Formula formula) {
  if (care.is_empty()) return care;
  if (const auto known = alone(formula)) return intersection(care, *known, allowance());
  formula = unfolded(formula);
  const FormulaNode node = formulas_[formula];
  if (node.shape < Shape::Not) throw TooLarge();
  if (node.shape == Shape::Not) return without(care, within(care, node.a));
  const Conjunction conjunction = conjunction_of(formula);
  if (shared_tracks(conjunction.bound, care.tracks) > 0) throw TooLarge();
  TrackAutomaton all = care;
  for (const TrackAutomaton& factor : conjunction.factors)
    all = intersection(all, factor, allowance());
  for (const Formula part : conjunction.waiting) all = within(all, part);
  return projection(all, conjunction.bound, allowance());
}

AutomatonCompiler::Conjunction& AutomatonCompiler::conjunction_of(Formula formula) {
  if (const auto known = unfinished_.find(formula); known != unfinished_.end())
    return known->second;
  if (const FormulaNode node = formulas_[formula];
      node.shape == Shape::Exists && quantifiers_ == Quantifiers::AsWritten)
    return unfinished_[formula] = {{}, {node.a}, {order_.track(node.b)}};
  Conjunction conjunction;
  Formula body = formula;
  for (; formulas_[body].shape == Shape::Exists; body = unfolded(formulas_[body].a))
    conjunction.bound.push_back(order_.track(formulas_[body].b));
  sort_unique(conjunction.bound);
  conjunction.waiting =
      formulas_[body].shape == Shape::And ? formulas_.parts(body) : std::vector{body};
  return unfinished_[formula] = std::move(conjunction);
}

// After any exception, `conjunction` still means the same.
TrackAutomaton AutomatonCompiler::finished(Conjunction& conjunction) {
  auto& [factors, waiting, bound] = conjunction;
  for (Id at = 0; at < waiting.size();) {
    const std::optional<TrackAutomaton> factor = alone(waiting[at]);
    if (!factor) {
      ++at;
      continue;
    }
    if (factor->is_empty()) return constant_automaton(false, reading_, allowance());
    factors.push_back(*factor);
    waiting.erase(waiting.begin() + at);
  }
  do {
    if (!multiply(conjunction)) return constant_automaton(false, reading_, allowance());
  } while (absorb_waiting(conjunction));
  if (!waiting.empty() || factors.size() > 1 || shared_tracks(bound, factors[0].tracks) > 0)
    throw TooLarge();
  return factors[0];
}

// The bound tracks that no waiting part has.
std::vector<Track> AutomatonCompiler::ready_tracks(const Conjunction& conjunction) const {
  std::vector<Track> ready = conjunction.bound;
  for (const Formula part : conjunction.waiting) {
    std::erase_if(ready, [&](Track track) {
      return contains(formulas_.free_variables(part), order_.variable(track));
    });
  }
  return ready;
}

// Projects away those of the `ready` tracks that only one factor has, as far as the steps allow.
void AutomatonCompiler::quantify(std::vector<TrackAutomaton>& factors, Id at,
                                 const std::vector<Track>& ready) {
  std::vector<Track> own;
  std::set_intersection(ready.begin(), ready.end(), factors[at].tracks.begin(),
                        factors[at].tracks.end(), std::back_inserter(own));
  for (Id other = 0; other < factors.size() && !own.empty(); ++other) {
    if (other != at)
      std::erase_if(own, [&](Track track) { return contains(factors[other].tracks, track); });
  }
  // One at a time, since minimizing in between usually keeps the subsets few.
  for (auto track = own.rbegin(); track != own.rend(); ++track) {
    try {
      factors[at] = projection(factors[at], {&*track, 1}, allowance());
    } catch (const TooLarge&) {
      return;
    }
  }
}

// Multiplies as many factors as the steps allow. False if their product is empty.
bool AutomatonCompiler::multiply(Conjunction& conjunction) {
  std::vector<TrackAutomaton>& factors = conjunction.factors;
  const std::vector<Track> ready = ready_tracks(conjunction);
  for (Id at = 0; at < factors.size(); ++at) {
    if (factors[at].is_empty()) return false;
    quantify(factors, at, ready);
  }
  // Those that were too large for a product are at the front, and are left out.
  for (Id failures = 0; failures < kMostFailures && failures + 1 < factors.size();) {
    budget_.tick(factors.size());
    std::vector<Id> candidates(factors.size() - failures);
    std::iota(candidates.begin(), candidates.end(), failures);
    const auto [small, large] = next_factors(factors, cheapest_bucket(factors, candidates, ready));
    try {
      factors[large] = intersection(factors[small], factors[large], allowance());
    } catch (const TooLarge&) {
      std::swap(factors[large], factors[failures++]);
      continue;
    }
    if (factors[large].is_empty()) return false;
    factors.erase(factors.begin() + small);
    quantify(factors, large > small ? large - 1 : large, ready);
  }
  return true;
}

// Tries each waiting part within the factor that has most of its variables, until one succeeds.
bool AutomatonCompiler::absorb_waiting(Conjunction& conjunction) {
  std::vector<Formula>& waiting = conjunction.waiting;
  for (Id at = 0; at < waiting.size() && at < kMostFailures; ++at) {
    std::vector<Track> tracks = tracks_of(formulas_.free_variables(waiting[at]));
    sort_unique(tracks);
    TrackAutomaton* care = nullptr;
    // A factor with under half of the variables says too little about the part.
    std::size_t most = tracks.size() / 2;
    for (TrackAutomaton& factor : conjunction.factors) {
      if (const std::size_t shared = shared_tracks(tracks, factor.tracks); shared > most) {
        most = shared;
        care = &factor;
      }
    }
    if (care == nullptr) continue;
    try {
      *care = within(*care, waiting[at]);
    } catch (const TooLarge&) {
      continue;
    }
    waiting.erase(waiting.begin() + at);
    return true;
  }
  return false;
}

}  // namespace hedgerow::logic

#include "schema/datatypes/counting_automaton.hpp"

#include <algorithm>

namespace hedgerow::schema {

CountingAutomaton::CountingAutomaton(const Regex& regex)
    : states_{{State::Kind::Final, kAbsent}},
      width_(1 + regex.counter_depth()),
      initial_(compile(regex, kFinal, kAbsent)) {}

std::uint32_t CountingAutomaton::add_state(const State& state) {
  states_.push_back(state);
  return static_cast<std::uint32_t>(states_.size() - 1);
}

std::uint32_t CountingAutomaton::compile(const Regex& regex, std::uint32_t next,
                                         std::uint32_t counter) {
  if (regex.kind == Regex::Kind::Characters)
    return add_state({State::Kind::Read, counter, next, kAbsent, &regex.characters});
  if (regex.kind == Regex::Kind::Repeat) return compile_repeat(regex, next, counter);
  if (regex.kind == Regex::Kind::Sequence) {
    for (auto part = regex.parts.rbegin(); part != regex.parts.rend(); ++part)
      next = compile(*part, next, counter);
    return next;
  }
  std::uint32_t first = kAbsent;
  for (const Regex& part : regex.parts) {
    const std::uint32_t branch = compile(part, next, counter);
    first = first == kAbsent ? branch : add_state({State::Kind::Fork, counter, first, branch});
  }
  return first;
}

std::uint32_t CountingAutomaton::compile_repeat(const Regex& regex, std::uint32_t next,
                                                std::uint32_t counter) {
  if (regex.max == 0) return next;
  const Regex& part = regex.parts[0];
  if (regex.is_counter()) {
    // Empty rounds make up any minimum, so they need not be counted.
    counters_.push_back({part.is_nullable() ? 0 : regex.min, regex.max,
                         counter == kAbsent ? 1 : counters_[counter].slot + 1, counter});
    counter = static_cast<std::uint32_t>(counters_.size() - 1);
  }
  const std::uint32_t head =
      add_state({regex.is_counter() ? State::Kind::Count : State::Kind::Fork, counter, next});
  const std::uint32_t body = compile(part, regex.max == 1 ? next : head, counter);
  states_[head].body = body;
  return regex.is_counter() || regex.min == 0 ? head : body;
}

std::vector<const CharacterSet*> CountingAutomaton::character_sets() const {
  std::vector<const CharacterSet*> sets;
  for (const State& state : states_) {
    if (state.kind == State::Kind::Read) sets.push_back(state.characters);
  }
  return sets;
}

bool CountingAutomaton::subsumes(std::span<const std::uint32_t> a,
                                 std::span<const std::uint32_t> b) const {
  if (a[0] != b[0]) return false;
  for (std::uint32_t at = states_[a[0]].counter; at != kAbsent; at = counters_[at].outer) {
    const std::uint32_t slot = counters_[at].slot;
    if (a[slot] != b[slot] && (a[slot] > b[slot] || a[slot] < counters_[at].min)) return false;
  }
  return true;
}

std::size_t CountingAutomaton::hash_of(std::span<const std::uint32_t> configuration) const {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  std::uint64_t hash = configuration[0] * kGoldenRatio;
  for (auto at = states_[configuration[0]].counter; at != kAbsent; at = counters_[at].outer)
    hash = (hash + std::min(configuration[counters_[at].slot], counters_[at].min)) * kGoldenRatio;
  return static_cast<std::size_t>(hash >> 32);
}

std::span<const std::uint32_t> CountingAutomaton::Stepper::found(std::uint32_t index) const {
  return std::span(found_).subspan(index * automaton_.width_, automaton_.width_);
}

void CountingAutomaton::Stepper::clear() {
  current_.assign(automaton_.width_, 0);
  found_.clear();
  is_subsumed_.clear();
  chain_.clear();
  buckets_.assign(16, kAbsent);
}

void CountingAutomaton::Stepper::link(std::uint32_t index) {
  std::uint32_t& bucket = buckets_[automaton_.hash_of(found(index)) & (buckets_.size() - 1)];
  chain_[index] = bucket;
  bucket = index;
}

void CountingAutomaton::Stepper::add(std::uint32_t state) {
  current_[0] = state;
  const std::size_t bucket = automaton_.hash_of(current_) & (buckets_.size() - 1);
  for (std::uint32_t other = buckets_[bucket]; other != kAbsent; other = chain_[other]) {
    if (automaton_.subsumes(found(other), current_)) return;
    if (automaton_.subsumes(current_, found(other))) is_subsumed_[other] = true;
  }
  const auto index = static_cast<std::uint32_t>(chain_.size());
  found_.insert(found_.end(), current_.begin(), current_.end());
  is_subsumed_.push_back(false);
  chain_.push_back(kAbsent);
  if (chain_.size() > buckets_.size()) {
    buckets_.assign(4 * buckets_.size(), kAbsent);
    for (std::uint32_t other = 0; other < index; ++other) link(other);
  }
  link(index);
}

void CountingAutomaton::Stepper::follow_empty_moves(std::uint32_t index) {
  const State& state = automaton_.states_[found(index)[0]];
  if (state.kind == State::Kind::Read || state.kind == State::Kind::Final) return;
  std::copy_n(found(index).begin(), current_.size(), current_.begin());
  if (state.kind == State::Kind::Fork) {
    add(state.body);
    add(state.next);
    return;
  }
  const Counter& counter = automaton_.counters_[state.counter];
  const std::uint32_t count = current_[counter.slot];
  if (count < counter.max) {
    const bool stops_counting = counter.max == Regex::kUnbounded && count == counter.min;
    current_[counter.slot] = stops_counting ? count : count + 1;
    add(state.body);
  }
  if (count >= counter.min) {
    current_[counter.slot] = 0;
    add(state.next);
  }
}

void CountingAutomaton::Stepper::close_into(Configurations& set) {
  for (std::uint32_t index = 0; index < chain_.size(); ++index) {
    if (!is_subsumed_[index]) follow_empty_moves(index);
  }
  kept_.clear();
  for (std::uint32_t index = 0; index < chain_.size(); ++index) {
    const State::Kind kind = automaton_.states_[found(index)[0]].kind;
    if (!is_subsumed_[index] && (kind == State::Kind::Read || kind == State::Kind::Final))
      kept_.push_back(index);
  }
  std::sort(kept_.begin(), kept_.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::lexicographical_compare(found(a).begin(), found(a).end(), found(b).begin(),
                                        found(b).end());
  });
  set.clear();
  for (const std::uint32_t index : kept_)
    set.insert(set.end(), found(index).begin(), found(index).end());
}

void CountingAutomaton::Stepper::start(Configurations& set) {
  clear();
  add(automaton_.initial_);
  close_into(set);
}

void CountingAutomaton::Stepper::step(Configurations& set, char32_t c) {
  clear();
  for (std::size_t at = 0; at < set.size(); at += current_.size()) {
    const State& state = automaton_.states_[set[at]];
    if (state.kind != State::Kind::Read || !state.characters->contains(c)) continue;
    std::copy_n(&set[at], current_.size(), current_.begin());
    add(state.next);
  }
  close_into(set);
}

}  // namespace hedgerow::schema

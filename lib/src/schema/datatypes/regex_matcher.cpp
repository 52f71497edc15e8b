#include "schema/datatypes/regex_matcher.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "schema/datatypes/counting_automaton.hpp"
#include "schema/datatypes/minterms.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// A repeated set tells no more characters apart, and a set tells the same as its complement. One
// that has the code point 0 is negated, as in [^a], and so would touch nearly every minterm.
Minterms minterms_of(const CountingAutomaton& automaton) {
  const auto precedes = [](const CharacterSet& a, const CharacterSet& b) {
    const auto ends = [](CharacterSet::Range range) { return std::pair(range.first, range.last); };
    return std::ranges::lexicographical_compare(a.ranges(), b.ranges(), {}, ends, ends);
  };
  std::set<CharacterSet, decltype(precedes)> distinct(precedes);
  std::vector<const CharacterSet*> sets;
  for (const CharacterSet* set : automaton.character_sets()) {
    const auto [kept, is_new] =
        set->contains(0) ? distinct.insert(set->complement()) : distinct.insert(*set);
    if (is_new) sets.push_back(&*kept);
  }
  return Minterms(sets);
}

char32_t take_code_point(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const char32_t c = lead < 0x80 ? lead : xml::first_character(text);
  text.remove_prefix(lead < 0x80 ? 1 : xml::character_size(text));
  return c;
}

}  // namespace

// States are never changed or dropped, so a known transition is followed without a lock.
class RegexMatcher::LazyDfa {
 public:
  LazyDfa(const Regex& regex, std::size_t room)
      : automaton_(regex), minterms_(minterms_of(automaton_)), room_(room) {
    Configurations set;
    stepper_.start(set);
    initial_ = state_for(std::move(set));
  }

  bool matches(std::string_view text) {
    State* state = initial_;
    while (!text.empty()) {
      const std::string_view rest = text;
      const char32_t c = take_code_point(text);
      State* next = state->next[minterms_.class_of(c)].load(std::memory_order_acquire);
      if (next == nullptr) {
        if (state->set->empty()) return false;
        next = add_transition(*state, c);
        if (next == nullptr) return simulate(*state->set, rest);
      }
      state = next;
    }
    return CountingAutomaton::is_final(*state->set);
  }

 private:
  using Configurations = CountingAutomaton::Configurations;
  struct State {
    const Configurations* set = nullptr;
    std::vector<std::atomic<State*>> next;
  };

  State* state_for(Configurations set) {
    constexpr std::size_t kOverhead = 128;
    const auto [entry, is_new] = states_.try_emplace(std::move(set));
    if (is_new) {
      entry->second = {&entry->first, std::vector<std::atomic<State*>>(minterms_.size())};
      room_ -= std::min(room_, kOverhead + entry->first.capacity() * sizeof(std::uint32_t) +
                                   minterms_.size() * sizeof(void*));
    }
    return &entry->second;
  }

  // Null if the target is new and there is no room for it.
  State* add_transition(State& state, char32_t c) {
    const std::lock_guard lock(mutex_);
    Configurations set = *state.set;
    stepper_.step(set, c);
    if (room_ == 0 && !states_.contains(set)) return nullptr;
    State* target = state_for(std::move(set));
    state.next[minterms_.class_of(c)].store(target, std::memory_order_release);
    return target;
  }

  [[nodiscard]] bool simulate(Configurations set, std::string_view text) const {
    CountingAutomaton::Stepper stepper(automaton_);
    while (!text.empty() && !set.empty()) stepper.step(set, take_code_point(text));
    return CountingAutomaton::is_final(set);
  }

  CountingAutomaton automaton_;
  Minterms minterms_;
  State* initial_ = nullptr;
  // It guards the members below.
  std::mutex mutex_;
  CountingAutomaton::Stepper stepper_{automaton_};
  std::map<Configurations, State> states_;
  std::size_t room_;
};

RegexMatcher::RegexMatcher(Regex regex, std::size_t cache_bytes)
    : regex_(std::move(regex)), cache_bytes_(cache_bytes) {}

RegexMatcher::~RegexMatcher() = default;

bool RegexMatcher::matches(std::string_view text) const {
  if (!is_compiled_.load(std::memory_order_acquire)) {
    const std::lock_guard lock(mutex_);
    if (!dfa_) dfa_ = std::make_unique<LazyDfa>(regex_, cache_bytes_);
    is_compiled_.store(true, std::memory_order_release);
  }
  return dfa_->matches(text);
}

}  // namespace hedgerow::schema

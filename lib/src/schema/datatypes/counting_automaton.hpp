// A regular expression as Thompson's automaton with counters, which are never unrolled.
//
// A configuration is a state with a count for each counter around it. After "aaa", the expression
// (a{1,9}){1,9} can go on with the counts (outer, inner) = (1,4), (2,1), (2,2), (2,3), (3,1), (3,2)
// or (4,1). Once a count has reached its minimum, a smaller one allows all that a larger one does.
// So only (1,4) and (2,1) are kept, and the sets stay small however large the maxima are.
#pragma once

#include <span>

#include "schema/datatypes/regex_syntax.hpp"

namespace hedgerow::schema {

class CountingAutomaton {
 public:
  /// A set of configurations, sorted, one after another. Each is a state and then its counts.
  using Configurations = std::vector<std::uint32_t>;

  /// `regex` must outlive the automaton.
  explicit CountingAutomaton(const Regex& regex);

  /// The sets on its transitions.
  [[nodiscard]] std::vector<const CharacterSet*> character_sets() const;
  [[nodiscard]] static bool is_final(const Configurations& set) {
    return !set.empty() && set[0] == kFinal;
  }

  /// Takes steps. It holds the working memory, so each thread needs its own.
  class Stepper {
   public:
    explicit Stepper(const CountingAutomaton& automaton) : automaton_(automaton) {}
    void start(Configurations& set);
    /// Replaces `set` by its successors. It is empty if there are none.
    void step(Configurations& set, char32_t c);

   private:
    void clear();
    void add(std::uint32_t state);
    void link(std::uint32_t index);
    void follow_empty_moves(std::uint32_t index);
    void close_into(Configurations& set);
    [[nodiscard]] std::span<const std::uint32_t> found(std::uint32_t index) const;

    const CountingAutomaton& automaton_;
    // The configuration that is being made.
    std::vector<std::uint32_t> current_;
    Configurations found_;
    std::vector<bool> is_subsumed_;
    // A hash table with chains, in which configurations that may subsume each other collide.
    std::vector<std::uint32_t> buckets_;
    std::vector<std::uint32_t> chain_;
    std::vector<std::uint32_t> kept_;
  };

 private:
  static constexpr std::uint32_t kFinal = 0;
  static constexpr std::uint32_t kAbsent = std::numeric_limits<std::uint32_t>::max();

  struct Counter {
    std::uint32_t min;
    std::uint32_t max;
    // The place of its count in a configuration.
    std::uint32_t slot;
    std::uint32_t outer;
  };
  // Read goes to `next` on a character. Fork goes to both `next` and `body`. So does Count, as far
  // as its counter allows.
  struct State {
    enum class Kind : std::uint8_t { Final, Read, Fork, Count };
    Kind kind;
    // The innermost counter around it, or a Count's own.
    std::uint32_t counter;
    std::uint32_t next = kAbsent;
    std::uint32_t body = kAbsent;
    const CharacterSet* characters = nullptr;
  };

  std::uint32_t add_state(const State& state);
  // The state from which `regex` leads to `next`.
  std::uint32_t compile(const Regex& regex, std::uint32_t next, std::uint32_t counter);
  std::uint32_t compile_repeat(const Regex& regex, std::uint32_t next, std::uint32_t counter);
  [[nodiscard]] bool subsumes(std::span<const std::uint32_t> a,
                              std::span<const std::uint32_t> b) const;
  [[nodiscard]] std::size_t hash_of(std::span<const std::uint32_t> configuration) const;

  std::vector<State> states_;
  std::vector<Counter> counters_;
  std::size_t width_;
  std::uint32_t initial_;
};

}  // namespace hedgerow::schema

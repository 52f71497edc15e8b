// What is known of one pair of patterns: the cheapest counterexample for each cause.
#pragma once

#include "schema/words/short_words.hpp"

namespace hedgerow::schema::word_inclusion {

/// Why the right pattern refuses a word. This only tells counterexamples apart.
struct Cause {
  enum class Kind : std::uint8_t { Unexpected, Missing };

  Kind kind;
  Id letter;

  static Cause unexpected(Id letter) { return {Kind::Unexpected, letter}; }
  static Cause missing(Id letter) { return {Kind::Missing, letter}; }
  /// The word ends where `rest` is still needed.
  static Cause early_end(LetterPatterns& patterns, Id rest);
  bool operator==(const Cause&) const = default;
};

struct Counterexample {
  Cause cause;
  std::uint64_t cost;
  ContentWord word;
};

class Counterexamples {
 public:
  static constexpr std::size_t kMost = 200;

  explicit Counterexamples(LetterPatterns& patterns) : patterns_(&patterns) {}

  /// From now on, only modest effort is left. A word that could not be written is a doubt.
  void add(Cause cause, MaybeWord word);
  /// Adds those of a smaller problem, as `complete` turns them into words of this one.
  template <class Complete>
  void add_all(const Counterexamples& others, Complete complete) {
    if (!others.doubt_.empty()) doubt(others.doubt_);
    for (const Counterexample& other : others.all_) {
      if (all_.size() < kMost) add(other.cause, complete(other.word));
    }
  }
  void add_all(const Counterexamples& others);
  void doubt(const std::string& reason);
  /// Whether to stop looking, in which case inclusion is no longer claimed.
  bool must_stop();

  /// Whether a word of this cause and cost would be kept.
  [[nodiscard]] bool lacks(Cause cause, std::uint64_t cost) const;
  [[nodiscard]] bool proves_inclusion() const { return all_.empty() && doubt_.empty(); }
  [[nodiscard]] const std::vector<Counterexample>& all() const { return all_; }
  [[nodiscard]] WordDifference difference() const;

 private:
  LetterPatterns* patterns_;
  std::vector<Counterexample> all_;
  std::string doubt_;
};

}  // namespace hedgerow::schema::word_inclusion

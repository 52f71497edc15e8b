// Patterns whose leaves are letters: their alphabets, measures and derivatives.
#pragma once

#include <unordered_map>

#include "schema/grammar/derivatives.hpp"
#include "schema/words/word_inclusion.hpp"

namespace hedgerow::schema::word_inclusion {

/// Leaves, sorted.
using Alphabet = std::span<const Id>;

/// Sums and products stop here.
inline constexpr std::uint64_t kEndless = std::uint64_t{1} << 62;

inline std::uint64_t capped_sum(std::uint64_t first, std::uint64_t second) {
  return std::min(first + second, kEndless);
}
inline std::uint64_t capped_product(std::uint64_t first, std::uint64_t second) {
  return second != 0 && first > kEndless / second ? kEndless : first * second;
}

/// The steps taken so far, and the step at which the work in hand is to be given up.
class Effort {
 public:
  /// What a side issue may take, such as more counterexamples after the first.
  static constexpr std::uint64_t kModest = 600'000;
  /// What one pair of patterns may take.
  static constexpr std::uint64_t kMost = 16'000'000;

  explicit Effort(Budget& budget) : budget_(budget) {}

  void spend(std::uint64_t steps) {
    spent_ += steps;
    budget_.tick(steps);
  }
  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] std::uint64_t left() const { return deadline_ - std::min(deadline_, spent_); }
  void renew() { deadline_ = spent_ + kMost; }
  void limit_to(std::uint64_t steps) { deadline_ = std::min(deadline_, spent_ + steps); }

  /// Undoes the limits that are set during its life.
  class Scope {
   public:
    explicit Scope(Effort& effort) : effort_(effort), deadline_(effort.deadline_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { effort_.deadline_ = deadline_; }

   private:
    Effort& effort_;
    std::uint64_t deadline_;
  };

 private:
  Budget& budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t deadline_ = 0;
};

/// Of a pattern's words.
struct Measures {
  /// The cost and the length of the cheapest one.
  std::pair<std::uint64_t, std::uint64_t> cheapest;
  std::uint64_t shortest = 0;
  std::uint64_t longest = 0;
};

class LetterPatterns : public Patterns {
 public:
  explicit LetterPatterns(Budget& budget) : effort(budget) {}
  LetterPatterns(const LetterPatterns&) = delete;
  LetterPatterns& operator=(const LetterPatterns&) = delete;
  ~LetterPatterns() = default;

  /// A child has the name kNone.
  Id add_letter(Id name, std::uint64_t cost);
  [[nodiscard]] Id name(Id letter) const { return letters_[(*this)[letter].b].name; }

  [[nodiscard]] bool is(Id id, PatternKind kind) const { return (*this)[id].kind == kind; }
  [[nodiscard]] bool has(Id id, Pattern::Has what) const { return ((*this)[id].has & what) != 0; }
  [[nodiscard]] bool nullable(Id id) const { return (*this)[id].nullable; }
  [[nodiscard]] bool is_letter(Id id) const {
    return is(id, PatternKind::Element) || is(id, PatternKind::Attribute);
  }
  /// Whether it is a letter or a choice of letters.
  [[nodiscard]] bool is_one_letter(Id id) const;

  /// The parts that `kind` (Choice, Interleave or Group) joins to `id`. That may be just `id`.
  [[nodiscard]] std::vector<Id> parts(Id id, PatternKind kind) const;
  Id join(std::span<const Id> parts, PatternKind kind);
  /// The first part of a group and its rest. The rest of any other pattern is Empty.
  [[nodiscard]] std::pair<Id, Id> head_and_tail(Id id) const;
  /// An interleave with `part` in place of its operand number `at`.
  Id with_part(Id id, std::size_t at, Id part);
  /// What is left of a Repeat.
  Id after_one_round(Id id);

  /// The span stays valid.
  Alphabet alphabet(Id id);
  std::vector<Id> letters_named(Id id, Id name);
  /// The letters that are words by themselves.
  std::vector<Id> one_letter_words(Id id);
  Measures measures(Id id);
  std::uint64_t cost(Id id) { return measures(id).cheapest.first; }

  /// What may go with the attribute `letter`, or follow the child `letter`.
  Id derivative(Id id, Id letter);
  bool matches(Id id, const ContentWord& word);
  [[nodiscard]] bool repeats_a_name(const ContentWord& word) const;

  /// The words that have none of `letters`.
  Id without(Id id, Alphabet letters);
  /// The words that have only `letters`.
  Id restricted(Id id, Alphabet letters);
  /// All words, with the letters that are not among `letters` erased.
  Id projected(Id id, Alphabet letters);

  Effort effort;

 private:
  struct Letter {
    Id name;
    std::uint64_t cost;
  };

  [[nodiscard]] Measures measure(Id id) const;

  std::vector<Letter> letters_;
  Derivatives derivatives_{*this};
  SequenceTable<Id> alphabets_;
  std::vector<Id> alphabet_of_;
  std::vector<Measures> measures_;
};

/// Puts `replacement` in place of some letters, and remembers its results.
class Substitution {
 public:
  enum class Of : std::uint8_t { These, Others };

  Substitution(LetterPatterns& patterns, Of which, Alphabet letters, Id replacement);
  Id operator()(Id id);

 private:
  LetterPatterns& patterns_;
  Of which_;
  Alphabet letters_;
  Id replacement_;
  std::uint8_t affected_ = 0;
  std::unordered_map<Id, Id> results_;
};

/// Of two sorted lists, in which an item may be repeated.
std::vector<Id> shared_items(std::span<const Id> first, std::span<const Id> second);
std::vector<Id> other_items(std::span<const Id> all, std::span<const Id> dropped);

}  // namespace hedgerow::schema::word_inclusion
